import type { Corpus } from '../../index/corpus/corpus';
import { rangeOf, referenceTo, startTagOf, type Cursor } from '../../index/outlines/outline';
import type { Reference } from '../../index/outlines/reference';
import { discriminanceOf, type Discriminance } from '../../method/kernel/weights';
import { isMarkup } from '../../syntax/formats/format';
import { nameOfNode } from '../../syntax/formats/notation';
import type { Range } from '../../syntax/trees/positions';
import { tagOf } from '../../syntax/trees/tree';
import { holdersOfShapes, type Depth, type Holders } from './shapes';

export interface ClassShare {
  readonly name: string;
  readonly holders: number;
  readonly size: number;
}

export interface SubtreeFacts {
  /** The tag under the cursor. */
  readonly range: Range;
  /** How a sentence names the node. */
  readonly name: string;
  readonly size: number;
  readonly isMarkup: boolean;
  /** In all trees of this file. */
  readonly inThisFile: number;
  /** Set if no other document has the subtree. The counts below are then those of its shape down to this depth. */
  readonly depth?: Depth;
  readonly holders: number;
  /** Whether any of the holders is another document. */
  readonly isShared: boolean;
  readonly documents: number;
  readonly shares: readonly ClassShare[];
  /** None with fewer than two classes. */
  readonly mark?: Discriminance;
  readonly reference: Reference;
}

export function factsAt(
  corpus: Corpus,
  { outline, node, offset }: Cursor,
  { seekShapes }: { readonly seekShapes: boolean },
): SubtreeFacts {
  const { document, tree } = outline;
  const vertex = outline.vertices[node];
  const own = document.file.guest ? 0 : 1;
  const { depth, total, byClass } = closestHolders(corpus, vertex, seekShapes ? own : -1);
  const shares = sharesOf(corpus, byClass);
  const { closeStart, end } = tree.spans;
  const onClosingTag = offset >= closeStart[node] && closeStart[node] < end[node];
  return {
    range: onClosingTag ? rangeOf(outline, closeStart[node], end[node]) : startTagOf(outline, node),
    name: nameOfNode(document.format, tagOf(tree, node)),
    size: corpus.dag.size[vertex],
    isMarkup: isMarkup(document.format),
    inThisFile: document.file.documents.reduce((sum, other) => sum + other.countOf(vertex), 0),
    depth,
    holders: total,
    isShared: total > own,
    documents: corpus.documentCount,
    shares,
    mark: discriminanceAmong(shares),
    reference: referenceTo(corpus, document, vertex),
  };
}

/** The holders of a subtree, or else of its most exact shape that has more than `tooFew`, or else of its label. */
function closestHolders(corpus: Corpus, vertex: number, tooFew: number): Holders & { depth?: Depth } {
  let holders: Holders = { total: corpus.origins.holderCount(vertex), byClass: corpus.classes.holdersOf(vertex) };
  if (holders.total > tooFew) return holders;
  for (holders of holdersOfShapes(corpus, vertex)) if (holders.total > tooFew) break;
  return holders;
}

export function sharesOf({ classes: { names, sizes } }: Corpus, holdersByClass: readonly number[]): ClassShare[] {
  return holdersByClass.map((holders, at) => ({ name: names[at], holders, size: sizes[at] }));
}

export function discriminanceAmong(shares: readonly ClassShare[]): Discriminance | undefined {
  return shares.length < 2 ? undefined : discriminanceOf(shares.map(({ holders, size }) => holders / size));
}
