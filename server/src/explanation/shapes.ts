/** Who else has a subtree's shape, where nobody has the subtree. The index has no table of shapes, so this searches. */
import { IntList } from '../base/int-list';
import type { Corpus } from '../corpus/corpus';
import { memoized } from '../corpus/memo';
import { childVertices, type Vertices } from '../dag/vertices';

/** How many levels below a node are compared. At 0 only its label is. */
export type Depth = 0 | 1 | 2;

export interface Holders {
  readonly total: number;
  /** In the order of the classes' names. */
  readonly byClass: readonly number[];
}

/** The documents that have a node like `vertex` down to each depth that cuts something off it, the deepest first. */
export function* holdersOfShapes(corpus: Corpus, vertex: number): Generator<Holders & { depth: Depth }> {
  const { dag } = corpus;
  if (dag.height[vertex] > 1) {
    const alike = withSameChildren(corpus, vertex);
    if (dag.height[vertex] > 2) yield { depth: 2, ...holdersOfAny(corpus, withSameShape(dag, alike, vertex, 2)) };
    yield { depth: 1, ...holdersOfAny(corpus, alike) };
  }
  yield { depth: 0, ...holdersOfLabel(corpus, dag.label[vertex]) };
}

const holdersOfLabel = memoized((corpus, label: number) => holdersOfAny(corpus, verticesWith(corpus.dag, label)));

/** Freed vertices may be among them, but have no holders. */
function verticesWith({ label, childCount, limit }: Vertices, sought: number, children?: number): Int32Array {
  const found = new IntList();
  for (let vertex = 0; vertex < limit; vertex++) {
    if (label[vertex] === sought && (children === undefined || childCount[vertex] === children)) found.push(vertex);
  }
  return found.items.subarray(0, found.length);
}

function withSameChildren({ dag, origins }: Corpus, model: number): Int32Array {
  const candidates = verticesWith(dag, dag.label[model], dag.childCount[model]);
  const held = candidates.filter((vertex) => origins.holderCount(vertex) > 0);
  return withSameShape(dag, held, model, 1);
}

function withSameShape(dag: Vertices, candidates: Int32Array, model: number, depth: number): Int32Array {
  if (dag.order === 'ordered') return candidates.filter((vertex) => areAlikeInOrder(dag, vertex, model, depth));
  const [sum, spelling] = [labelSum(dag, model, depth), spell(dag, model, depth)];
  return candidates.filter((vertex) => labelSum(dag, vertex, depth) === sum && spell(dag, vertex, depth) === spelling);
}

function areAlikeInOrder(dag: Vertices, a: number, b: number, depth: number): boolean {
  const { label, children, childStart, childCount } = dag;
  if (label[a] !== label[b] || (depth > 0 && childCount[a] !== childCount[b])) return false;
  for (let at = 0; depth > 0 && at < childCount[a]; at++) {
    if (!areAlikeInOrder(dag, children[childStart[a] + at], children[childStart[b] + at], depth - 1)) return false;
  }
  return true;
}

/** Equal shapes have equal sums, and a sum is far quicker than a spelling. */
function labelSum(dag: Vertices, vertex: number, depth: number): number {
  let sum = dag.label[vertex] + 1;
  const start = dag.childStart[vertex];
  const end = depth > 0 ? start + dag.childCount[vertex] : start;
  for (let at = start; at < end; at++) sum += labelSum(dag, dag.children[at], depth - 1);
  return sum;
}

/** Without the order of siblings. */
function spell(dag: Vertices, vertex: number, depth: number): string {
  if (depth === 0) return String(dag.label[vertex]);
  const children = Array.from(childVertices(dag, vertex), (child) => spell(dag, child, depth - 1));
  return `${dag.label[vertex]}(${children.sort().join()})`;
}

function holdersOfAny({ origins, bySlot, classes }: Corpus, vertices: Int32Array): Holders {
  const slots = origins.holdersOfAny(vertices, bySlot.length);
  return { total: slots.length, byClass: classes.countAmong(slots) };
}
