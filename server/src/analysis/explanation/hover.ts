import type { Corpus } from '../../index/corpus/corpus';
import type { Depth } from '../../index/corpus/shape-counts';
import { rangeOf, referenceTo, startTagOf, type Cursor } from '../../index/outlines/outline';
import type { Reference } from '../../index/outlines/reference';
import { vertexLabel } from '../../method/dag/vertices';
import { repeatsDefinition } from '../../method/kernel/class-guess';
import { discriminanceOf, type Discriminance } from '../../method/kernel/weights';
import { isMarkup } from '../../syntax/formats/syntaxes';
import { nameOfNode } from '../../syntax/formats/notation';
import type { Range } from '../../syntax/trees/positions';
import { rootOf, tagOf } from '../../syntax/trees/tree';
import { guessOf } from './marks';
import { holdersOfShape, holdersOfShapes, type Holders } from './shapes';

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
  /** How often the subtree occurs in all the trees of this file. */
  readonly inThisFile: number;
  /** Set if no other document has the subtree. The counts below are then those of its shape down to this depth. */
  readonly depth?: Depth;
  readonly holders: number;
  /** Whether any of the holders is another document. */
  readonly isShared: boolean;
  readonly documents: number;
  readonly shares: readonly ClassShare[];
  /**
   * Which class the subtree marks. It is missing with fewer than two classes, or if it would only repeat how the class
   * was defined.
   */
  readonly mark?: Discriminance;
  /**
   * The same figures for all nodes with this label, whatever they contain. It is missing if the counts above are those
   * already.
   */
  readonly label?: Pick<SubtreeFacts, 'shares' | 'mark'>;
  /** Set on the root of a document that has its class by its content. */
  readonly givesClass?: ClassShare;
  readonly reference: Reference;
}

export function factsAt(corpus: Corpus, { outline, node, offset }: Cursor): SubtreeFacts {
  const { document, tree } = outline;
  const vertex = outline.vertices[node];
  const own = document.file.guest ? 0 : 1;
  const { depth, total, byClass } = closestHolders(corpus, vertex, own);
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
    mark: markAmong(corpus, vertex, shares),
    label: depth === 0 || shares.length < 2 ? undefined : labelFactsOf(corpus, vertex),
    givesClass:
      node === rootOf(tree) && document.classSource === 'content'
        ? shares.find(({ name }) => name === document.className)
        : undefined,
    reference: referenceTo(corpus, document, vertex),
  };
}

function labelFactsOf(corpus: Corpus, vertex: number): SubtreeFacts['label'] {
  const shares = sharesOf(corpus, holdersOfShape(corpus, vertex, 0).byClass);
  return { shares, mark: markAmong(corpus, vertex, shares) };
}

function markAmong(corpus: Corpus, vertex: number, shares: readonly ClassShare[]): Discriminance | undefined {
  const mark = discriminanceAmong(shares);
  const guess = mark && guessOf(corpus, shares[mark.classIndex].name);
  return repeatsDefinition(guess, vertexLabel(corpus.dag, vertex)) ? undefined : mark;
}

/**
 * Counts the documents that hold a subtree. If there are no more than `tooFew`, it tries the subtree's shape at ever
 * smaller depths, down to its bare label, until there are more.
 */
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
