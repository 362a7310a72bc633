import type { Corpus } from '../corpus/corpus';
import { nameOfNode } from '../formats/notation';
import { discriminanceOf, type Discriminance } from '../kernel/weights';
import type { Range } from '../trees/positions';
import { tagOf } from '../trees/tree';
import { rangeOf, referenceTo, startTagOf, type Cursor } from '../source/outline';
import type { Reference } from '../source/reference';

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
  readonly height: number;
  /** In all trees of this file. */
  readonly inThisFile: number;
  readonly holders: number;
  readonly documents: number;
  /** Whether this file is left out of those counts. */
  readonly isGuest: boolean;
  readonly shares: readonly ClassShare[];
  /** None with fewer than two classes. */
  readonly mark?: Discriminance;
  readonly reference: Reference;
}

export function factsAt(corpus: Corpus, { outline, node, offset }: Cursor): SubtreeFacts {
  const { document, tree } = outline;
  const vertex = outline.vertices[node];
  const shares = sharesOf(corpus, vertex);
  const { closeStart, end } = tree.spans;
  const onClosingTag = offset >= closeStart[node] && closeStart[node] < end[node];
  return {
    range: onClosingTag ? rangeOf(outline, closeStart[node], end[node]) : startTagOf(outline, node),
    name: nameOfNode(document.format, tagOf(tree, node)),
    size: corpus.dag.size[vertex],
    height: corpus.dag.height[vertex],
    inThisFile: document.file.documents.reduce((sum, other) => sum + other.countOf(vertex), 0),
    holders: corpus.origins.holderCount(vertex),
    documents: corpus.documentCount,
    isGuest: document.file.guest ?? false,
    shares,
    mark: discriminanceAmong(shares),
    reference: referenceTo(corpus, document, vertex),
  };
}

export function sharesOf({ classes }: Corpus, vertex: number): ClassShare[] {
  const { names, sizes } = classes;
  return classes.holdersOf(vertex).map((holders, at) => ({ name: names[at], holders, size: sizes[at] }));
}

export function discriminanceAmong(shares: readonly ClassShare[]): Discriminance | undefined {
  return shares.length < 2 ? undefined : discriminanceOf(shares.map(({ holders, size }) => holders / size));
}
