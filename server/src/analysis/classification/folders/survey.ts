/** What names and counts say about whether folders are kinds of document. It trains nothing, and so comes first. */
import { groupBy } from '../../../base/groups';
import type { Corpus } from '../../../index/corpus/corpus';
import type { Document } from '../../../index/corpus/document';
import { vertexLabel } from '../../../method/dag/vertices';
import { areLanguages, isLanguageName, isLayoutName } from './names';

/** Fewer files say too little about a folder. */
export const SMALLEST_FOLDER = 8;
/** Of the files of one type, the share that must lie in folders that could be kinds. */
const LEAST_COVERED = 0.8;
/** Of XML files, the share that must have their folder's usual root element. */
const LEAST_SAME_ROOT = 0.85;
/** A position is usual in a folder if this many of its files, and this share of them, have it. */
const USUAL = { files: 3, share: 0.1 };

/** A folder that could be a kind, with one document for each file that lies in a usual position. */
export interface Folder {
  readonly name: string;
  readonly files: readonly Document[];
}

export type Obstacle = 'too few' | 'languages' | 'file types' | 'layout' | 'mixed roots';

export type Survey = { readonly folders: readonly Folder[] } | { readonly obstacle: Obstacle };

export function surveyFolders(corpus: Corpus): Survey {
  const nameOf = (document: Document): string => corpus.classing.placementByFolderOf(document).className ?? '';
  const foldersOf = (documents: readonly Document[]): Folder[] =>
    [...groupBy(documents, nameOf)].map(([name, files]) => ({ name, files }));
  if (areLanguages([...new Set(corpus.documents.map(nameOf))].filter(Boolean))) return { obstacle: 'languages' };
  const guessed = corpus.documents.filter((document) => document.index === 0 && isInGuessedFolder(corpus, document));
  const couldBeKind = ({ name, files }: Folder): boolean =>
    files.length >= SMALLEST_FOLDER && !isLayoutName(name) && !isLanguageName(name);

  // That icons differ from pages proves nothing, so only files of one type are compared. Drawings have no kinds.
  const documents = guessed.filter((document) => typeOf(document) !== 'svg');
  const files = groupedBy(documents, typeOf)
    .sort((a, b) => b.length - a.length)
    .find((ofType) => foldersOf(ofType).filter(couldBeKind).length > 1);
  if (!files) {
    const large = foldersOf(guessed).filter((folder) => folder.files.length >= SMALLEST_FOLDER);
    return { obstacle: large.length < 2 ? 'too few' : large.filter(couldBeKind).length < 2 ? 'layout' : 'file types' };
  }
  const folders = foldersOf(files).filter(couldBeKind);
  const covered = sumOf(folders, (folder) => folder.files.length);
  if (covered < LEAST_COVERED * files.length) return { obstacle: 'layout' };

  const rootOf = ({ format, root }: Document): string => (format === 'xml' ? vertexLabel(corpus.dag, root) : '');
  const withUsualRoot = sumOf(folders, (folder) => largestOf(groupedBy(folder.files, rootOf)));
  if (withUsualRoot < LEAST_SAME_ROOT * covered) return { obstacle: 'mixed roots' };

  const usual = folders.map(withUsualPositions).filter((folder) => folder.files.length > 0);
  return usual.length > 1 ? { folders: usual } : { obstacle: 'too few' };
}

/** Whether its folder gives a document its class, or would if the editor had not taken families instead. */
export function isInGuessedFolder(corpus: Corpus, document: Document): boolean {
  return corpus.classing.placementByFolderOf(document).classSource === 'folder';
}

/**
 * A file's type, its depth, and whether it is an index page. A file that differs from its folder in one of these is
 * meant to differ: the list of posts among the posts, a module's build file above its test data.
 */
export function positionOf(document: Document): string {
  const names = document.file.path.split('/');
  return `${typeOf(document)} ${names.length} ${/^_?(?:index|default)\./i.test(names[names.length - 1])}`;
}

function withUsualPositions({ name, files }: Folder): Folder {
  const least = Math.max(USUAL.files, USUAL.share * files.length);
  return { name, files: groupedBy(files, positionOf).flatMap((group) => (group.length >= least ? group : [])) };
}

function typeOf({ file: { path } }: Document): string {
  const dot = path.lastIndexOf('.');
  const extension = dot > path.lastIndexOf('/') ? path.slice(dot + 1).toLowerCase() : '';
  return extension === 'htm' ? 'html' : extension;
}

function groupedBy(documents: readonly Document[], keyOf: (document: Document) => string): Document[][] {
  return [...groupBy(documents, keyOf).values()];
}

function largestOf(groups: readonly Document[][]): number {
  return groups.reduce((most, { length }) => Math.max(most, length), 0);
}

function sumOf(folders: readonly Folder[], amountOf: (folder: Folder) => number): number {
  return folders.reduce((sum, folder) => sum + amountOf(folder), 0);
}
