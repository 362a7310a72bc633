/** Finds the blocks that were edited in one page, and that other pages still have as they were. */
import { haveSameItems } from '../../../base/arrays';
import { Corpus } from '../../../index/corpus/corpus';
import { compareDocuments, Document } from '../../../index/corpus/document';
import {
  findBlock,
  ownTargetOf,
  targetsById,
  unpackBlocks,
  type PackedBlock,
  type PackedBlocks,
} from '../../../index/pages/packed-blocks';
import type { BlockKind } from '../../../index/pages/page-blocks';
import { haveSameFormat } from '../../../syntax/formats/content';
import { provenanceOf } from '../../links/provenance';
import type { EarlierText } from '../sync/plan';
import {
  changesLackedBy,
  deviationOf,
  hasOldOrder,
  hasSameLinks,
  hasSameRest,
  isKnownByLinks,
  isShownAsCurrent,
  itemChangesOf,
  type ItemChanges,
  type Items,
} from './item-changes';

/** A page as it was. */
export interface EarlierVersion extends EarlierText {
  readonly blocks: PackedBlocks;
}

export interface UnfinishedEdit {
  /** The block's key then and now. They differ if the edit renamed it. */
  readonly keys: { readonly before: number; readonly after: number };
  readonly kind: BlockKind;
  readonly changes: ItemChanges;
  /** The ids of the changes that some page has yet to make. */
  readonly lacked: ReadonlySet<number>;
  /** The pages that still have the old block, sorted by id. There is always at least one. */
  readonly behind: readonly Document[];
}

/** The pages whose copies of a block have the same items. */
interface IdenticalCopies {
  readonly items: Items;
  readonly documents: Document[];
}

/**
 * A block that is no landmark counts as shared only if this many pages had it alike. Two pages often have the same
 * `<head>` or named element by chance. For a menu or a footer two are enough, since those are shared by design.
 */
const FEWEST_ALIKE = 3;

/**
 * Finds a document's unfinished edits from the index alone. If nested blocks hold the same edit, each of them is
 * listed.
 */
export function unfinishedEditsOf(corpus: Corpus, document: Document, earlier: PackedBlocks): UnfinishedEdit[] {
  if (haveSameItems(earlier, document.blocks) || !isKeptByHand(corpus, document)) return [];
  const [old, blocks] = [earlier, document.blocks].map(unpackBlocks);
  const fresh = blocks.filter(({ key }) => !old.some((block) => block.key === key));
  return old.flatMap((before) => {
    const after = blocks.find(({ key }) => key === before.key) ?? successorOf(before, fresh);
    // The scripts of `<body>` stand in no one element, and are mostly each page's own.
    if (!after || after.content === before.content || before.kind === 'scripts') return [];
    const changes = itemChangesOf(targetsById(before), targetsById(after), ownTargetOf(document.blocks));
    const found = changes && pagesBehind(corpus, document, before, changes);
    return found ? { keys: { before: before.key, after: after.key }, kind: before.kind, changes, ...found } : [];
  });
}

function pagesBehind(
  corpus: Corpus,
  document: Document,
  block: PackedBlock,
  changes: ItemChanges,
): Pick<UnfinishedEdit, 'behind' | 'lacked'> | undefined {
  const [behind, lacked] = [[] as Document[], new Set<number>()];
  const counts = { sameLinks: 0, same: 1, followed: 0 };
  const variants = identicalCopiesOf(corpus, block.key);
  const isLeft = ({ items }: IdenticalCopies): boolean =>
    changesLackedBy(items, changes).length > 0 || hasOldOrder(items, changes);
  if (!variants.some(isLeft)) return undefined;
  for (const { items, documents } of variants) {
    const deviation = deviationOf(items, changes);
    const [ids, isUnordered] = [changesLackedBy(items, changes), hasOldOrder(items, changes)];
    const goesByLinks = block.kind === 'landmark' && isKnownByLinks(items, changes);
    if (![...changes.before.keys()].some((id) => items.has(id))) continue;
    for (const other of documents) {
      const page = ownTargetOf(other.blocks);
      if (other === document || !hasSameLinks(deviation, changes, page) || !isPeer(corpus, document, other)) continue;
      if (goesByLinks) counts.sameLinks++;
      if (!(goesByLinks && changes.isOfLinks) && !hasSameRest(deviation)) continue;
      counts.same++;
      const own = ids.filter((id) => !isShownAsCurrent(id, items, changes, page));
      if (own.length > 0 || isUnordered) behind.push(other);
      else counts.followed++;
      for (const id of own) lacked.add(id);
    }
  }
  // If most pages with these links differ in their labels or pictures, those are each page's own, such as a heading or
  // a date.
  if (behind.length === 0 || 2 * (counts.same - 1) <= counts.sameLinks) return undefined;
  if (block.kind !== 'landmark' && counts.same < FEWEST_ALIKE) return undefined;
  // A script or style sheet that only one page adds or drops is taken to serve that page's own content.
  const isReplacement = changes.gained.length > 0 && changes.lost.length > 0;
  if (block.kind === 'head' && !isReplacement && counts.followed === 0) return undefined;
  return { behind: behind.sort(compareDocuments), lacked };
}

function isPeer(corpus: Corpus, document: Document, other: Document): boolean {
  return other.file.folder === document.file.folder && haveSameFormat(other, document) && isKeptByHand(corpus, other);
}

function isKeptByHand(corpus: Corpus, document: Document): boolean {
  const provenance = provenanceOf(corpus, document);
  return provenance !== 'generated' && provenance !== 'vendored' && document.file.documents.length === 1;
}

/**
 * Finds a block that the edit has renamed: of the blocks with a new key, the innermost that has most of the old block's
 * items.
 */
function successorOf(block: PackedBlock, fresh: readonly PackedBlock[]): PackedBlock | undefined {
  const ids = targetsById(block);
  const keepsMost = (other: PackedBlock): boolean =>
    2 * [...targetsById(other).keys()].filter((id) => ids.has(id)).length > ids.size;
  return fresh.findLast((other) => other.kind === block.kind && keepsMost(other));
}

/**
 * Caches the copies of each block, grouped by their items. Without it, an edit of all pages would compare each page
 * with each other.
 */
const copiesByHolders = new WeakMap<ReadonlySet<Document>, { revision: number; variants: IdenticalCopies[] }>();

function identicalCopiesOf(corpus: Corpus, key: number): IdenticalCopies[] {
  const holders = corpus.blocks.holdersOf(key)?.documents;
  if (!holders) return [];
  const known = copiesByHolders.get(holders);
  if (known?.revision === corpus.revision) return known.variants;
  const byContent = new Map<number, IdenticalCopies>();
  for (const document of holders) {
    const block = findBlock(document.blocks, key);
    if (block && !byContent.get(block.content)?.documents.push(document))
      byContent.set(block.content, { items: targetsById(block), documents: [document] });
  }
  const variants = [...byContent.values()];
  copiesByHolders.set(holders, { revision: corpus.revision, variants });
  return variants;
}
