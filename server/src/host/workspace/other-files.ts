/** What to tell someone whose folders hold no document. */
import fs from 'node:fs';
import { integer } from '../../base/figures';
import { extensionOf } from '../../base/paths';
import { CONFIG_FILE } from '../../index/config/config';
import { decode, formatOfName } from '../../syntax/formats';
import type { Format } from '../../syntax/formats/format';
import { FORMATS } from '../../syntax/formats/syntaxes';
import { borrowHead } from '../disk/borrowed-bytes';
import { NEVER_READ } from '../disk/file-filter';
import { attempt } from '../disk/files';
import { childPath } from '../disk/paths';
import type { Workspace } from './workspace';

/** The search stops after this many entries, so that the advice comes quickly in a huge folder. */
const MOST_FILES = 20_000;
/** The most extensions that a sentence lists, so that it stays readable. */
const MOST_LISTED = 6;

/** How a file in each format begins, the most telling first. */
const BEGINNINGS: readonly [RegExp, Format][] = [
  [/^\s*(?:<!doctype html|<html)/i, 'html'],
  [/^\s*<[?!a-z]/i, 'xml'],
  [/^\s*\(+[^\s()]+,|^\s*#NEXUS/i, 'newick'],
  [/^[.()]*\([.()]{5,}(?:\s|$)/m, 'dot-bracket'],
  [/^\s*\(/, 'brackets'],
];

/** The files that have one extension. */
interface FilesOfExtension {
  readonly extension: string;
  readonly paths: string[];
}

/** Sentences on the extensions that the folders do hold, and how to have them read. Empty if there are no such files. */
export function describeOtherFiles({ projects, corpus, finder }: Workspace, folders: readonly string[]): string {
  const tried = new Set(corpus.files.map(({ path }) => path));
  const unread = filesUnder(folders).filter((path) => !tried.has(path));
  const isOptional = (path: string): boolean => [...finder.optional.values()].some(({ paths }) => paths.has(path));
  const [optional, files] = [groupsOf(unread.filter(isOptional)), unread.filter((path) => !isOptional(path))];
  const isKnown = (path: string): boolean =>
    (formatOfName(path) ?? projects.find(({ filter }) => filter.mappedFormat(path))) !== undefined;
  const [excluded, unknown] = [groupsOf(files.filter(isKnown)), groupsOf(files.filter((path) => !isKnown(path)))];
  return [
    excluded.length > 0 &&
      `Left out by .gitignore, by "include" or "exclude" in ${CONFIG_FILE}, or by their content: ${listOf(excluded)}.`,
    optional.length > 0 && `Read only if "read" or "include" in ${CONFIG_FILE} asks for them: ${listOf(optional)}.`,
    unknown.length > 0 && `Files of no known format: ${listOf(unknown)}. ${adviceOn(unknown)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function adviceOn(groups: readonly FilesOfExtension[]): string {
  const guesses = groups.slice(0, MOST_LISTED).flatMap(({ extension, paths: [path] }) => {
    const head = attempt(() => decode(borrowHead(path))) ?? '';
    const format = BEGINNINGS.find(([beginning]) => beginning.test(head))?.[1];
    return extension && format ? `"*.${extension}": "${format}"` : [];
  });
  const mapping = `{ "formats": { ${guesses.length > 0 ? guesses.join(', ') : '"*.ext": "xml"'} } }`;
  return `To read some, map them in ${CONFIG_FILE}, as in ${mapping}. The formats are ${FORMATS.join(', ')}.`;
}

/**
 * Lists the files under some folders, without hidden ones. It goes level by level, so that in a large tree the files
 * near the top are found.
 */
function filesUnder(folders: readonly string[]): string[] {
  const files: string[] = [];
  const pending = [...folders];
  for (const folder of pending) {
    if (files.length + pending.length > MOST_FILES) break;
    for (const entry of attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (entry.name.startsWith('.') || NEVER_READ.has(entry.name)) continue;
      (entry.isDirectory() ? pending : files).push(childPath(folder, entry.name));
    }
  }
  return files.sort();
}

/** Groups files by their extension, with the largest group first. */
function groupsOf(paths: readonly string[]): FilesOfExtension[] {
  const groups = new Map<string, FilesOfExtension>();
  for (const path of paths) {
    // Globs heed the letter case, so the extension is kept as it is spelt.
    const name = path.slice(path.lastIndexOf('/') + 1);
    const extension = name.slice(name.length - extensionOf(name).length);
    if (!groups.get(extension)?.paths.push(path)) groups.set(extension, { extension, paths: [path] });
  }
  return [...groups.values()].sort((a, b) => b.paths.length - a.paths.length);
}

function listOf(groups: readonly FilesOfExtension[]): string {
  const listed = groups
    .slice(0, MOST_LISTED)
    .map(({ extension, paths }) => `${extension ? `.${extension}` : 'no extension'} (${integer(paths.length)})`);
  return [...listed, ...(groups.length > MOST_LISTED ? ['and others'] : [])].join(', ');
}
