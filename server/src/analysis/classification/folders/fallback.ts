/** What the editor takes for classes where the user has not said: the folders, the top families, or nothing. */
import { groupBy } from '../../../base/groups';
import type { FoundClasses, Traits } from '../../../index/classes/class-rules';
import { familyOf, type FamilyClasses } from '../../../index/classes/family-classes';
import { isUnsorted } from '../../../index/classes/folder-classes';
import type { Corpus } from '../../../index/corpus/corpus';
import type { Document } from '../../../index/corpus/document';
import { isInGuessedFolder, SMALLEST_FOLDER } from './survey';
import type { FolderVerdict } from './verdict';

export interface Fallback {
  readonly source: FoundClasses['fallback'];
  /** Why, as a sentence. */
  readonly reason: string;
}

/** Folders and families that agree on this share of the documents are the same classes, with a few files misplaced. */
const LEAST_AGREEMENT = 0.9;

/**
 * Keeps the folders as classes where their layout alone shows that they are meant so. Nothing then has to be trained
 * or clustered.
 */
export function fallbackByLayout(corpus: Corpus, documents: readonly Document[]): Fallback | undefined {
  const isSortedByHand = ({ split, file }: Document): boolean =>
    split !== undefined || isUnsorted(file.path.slice(file.folder?.length));
  if (!documents.some(isSortedByHand) || foldersOf(corpus, documents).size < 2) return undefined;
  return {
    source: 'folder',
    reason: 'A folder of unsorted files, or a split, shows that the folders are meant as classes.',
  };
}

/** Whether families say more than no classes would: there are two, and they hold half of the documents. */
export function areUsable(documents: readonly Traits[], families: FamilyClasses): boolean {
  const names = documents.flatMap(({ kind, memberKey }) => familyOf(families, kind, memberKey) ?? []);
  return new Set(names).size > 1 && 2 * names.length >= documents.length;
}

/**
 * Chooses the source of classes for a workspace whose folders are not clear kinds. `families` are those found among
 * `documents`, if they are usable.
 */
export function chooseFallback(
  corpus: Corpus,
  documents: readonly Document[],
  verdict: FolderVerdict,
  families: FamilyClasses | undefined,
): Fallback {
  const folders = foldersOf(corpus, documents);
  const unclear =
    folders.size < 2 ? 'No folders divide the documents.' : `The folders are not clear kinds: ${verdict.reason}.`;
  if (!families) {
    // Folders that a model cannot tell apart may still be classes. Folders named for languages or parts of a project are not.
    const areNoClasses = folders.size < 2 || (verdict.obstacle !== undefined && verdict.obstacle !== 'too few');
    const wouldMislead = areNoClasses && foldersOf(corpus, corpus.documents).size > 1;
    return {
      source: wouldMislead ? 'nothing' : 'folder',
      reason: `${unclear} The documents fall into no clear families.`,
    };
  }
  if (folders.size < 2) return { source: 'family', reason: unclear };

  const family = (document: Document): string => familyNameOf(corpus, families, document);
  const folder = (document: Document): string => folderOf(corpus, document);
  const members = documents.filter((document) => family(document) !== '');
  const agreeing = Math.min(inMajority(groupBy(members, family), folder), inMajority(groupBy(members, folder), family));
  if (agreeing >= LEAST_AGREEMENT * members.length && verdict.obstacle !== 'languages') {
    return { source: 'folder', reason: 'Each folder holds one family of documents.' };
  }
  // Clusters of so few documents are weaker evidence than their owner's folders. Root elements are not.
  if (documents.length < 2 * SMALLEST_FOLDER && families.dividedKinds.size > 0) {
    return { source: 'folder', reason: 'There are too few documents to tell better classes.' };
  }
  return { source: 'family', reason: unclear };
}

function familyNameOf({ classing }: Corpus, families: FamilyClasses, document: Document): string {
  const { kind, memberKey } = classing.traitsOf(document);
  return familyOf(families, kind, memberKey) ?? '';
}

function folderOf(corpus: Corpus, document: Document): string {
  return isInGuessedFolder(corpus, document) ? (corpus.classing.placementByFolderOf(document).className ?? '') : '';
}

/** The classes that the folders give, or would give. */
export function foldersOf(corpus: Corpus, documents: readonly Document[]): Set<string> {
  const folders = new Set(documents.map((document) => folderOf(corpus, document)));
  folders.delete('');
  return folders;
}

/** How many documents have the commonest name of their group. Those with an empty name never count. */
function inMajority(groups: ReadonlyMap<string, Document[]>, nameOf: (document: Document) => string): number {
  let count = 0;
  for (const group of groups.values()) {
    count += [...groupBy(group, nameOf)].reduce(
      (most, [name, { length }]) => (name ? Math.max(most, length) : most),
      0,
    );
  }
  return count;
}
