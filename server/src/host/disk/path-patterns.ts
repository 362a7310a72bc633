/** Expands patterns such as `plants\*.html` as a Unix shell does. The shells of Windows leave that to each program. */
import fs from 'node:fs';
import nodePath from 'node:path';
import { comparablePath } from '../../base/paths';
import { exactMatcherOf } from '../../index/config/globs';
import { NEVER_READ } from './file-filter';
import { attempt } from './files';
import { IGNORES_CASE } from './paths';

const WILDCARD = /[*?]|\[.+\]|\{.*,.*\}/s;
const SEPARATOR = nodePath.sep === '/' ? '/' : /[\\/]/;

/** A path that exists is no pattern, whichever characters its name has. */
export function isPattern(path: string): boolean {
  return WILDCARD.test(path) && !fs.existsSync(path);
}

/** The files and folders that match, sorted. They are relative if the pattern is. */
export function pathsMatching(pattern: string): string[] {
  const { root } = nodePath.parse(pattern);
  const parts = pattern.slice(root.length).split(SEPARATOR);
  let matches = [root || '.'];
  for (const part of parts) matches = matches.flatMap((folder) => matchesIn(folder, part));
  return [...new Set(matches)].sort();
}

/** `part` is what stands between two separators. It is empty after a final one, which only folders match. */
function matchesIn(folder: string, part: string): string[] {
  if (part === '**') return foldersFrom(folder);
  const literal = nodePath.join(folder, part || nodePath.sep);
  if (fs.existsSync(literal)) return [literal];
  if (!WILDCARD.test(part)) return [];
  // To a shell these are plain characters, as in `copy (2)*.html`, but the matcher would read a group.
  const matches = exactMatcherOf(`/${comparablePath(part, IGNORES_CASE).replace(/[()|]/g, '\\$&')}`);
  return entriesOf(folder)
    .filter(({ name }) => (part.startsWith('.') || !isHidden(name)) && matches(comparablePath(name, IGNORES_CASE)))
    .map(({ name }) => nodePath.join(folder, name));
}

/** A folder and all below it. Links are not followed, since they may form a cycle. */
function foldersFrom(top: string): string[] {
  const folders = [top];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const isSearched = entry.isDirectory() && !isHidden(entry.name) && !NEVER_READ.has(entry.name);
      if (isSearched) folders.push(nodePath.join(folder, entry.name));
    }
  }
  return folders;
}

function entriesOf(folder: string): fs.Dirent[] {
  return attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
}

function isHidden(name: string): boolean {
  return name.startsWith('.');
}
