/** Who else has a subtree's shape, where nobody has the subtree. The index has no table of shapes, so this searches. */
import { IntList } from '../../base/int-list';
import type { Corpus } from '../../index/corpus/corpus';
import { memoized } from '../../index/corpus/memo';
import { childVertices, type Vertices } from '../../method/dag/vertices';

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
    const alike = withSameShape(corpus, withLabel(corpus, dag.label[vertex]), vertex, 1);
    if (dag.height[vertex] > 2) yield { depth: 2, ...holdersOfAny(corpus, withSameShape(corpus, alike, vertex, 2)) };
    yield { depth: 1, ...holdersOfAny(corpus, alike) };
  }
  yield { depth: 0, ...holdersOfLabel(corpus, dag.label[vertex]) };
}

const holdersOfLabel = memoized((corpus, label: number) => holdersOfAny(corpus, withLabel(corpus, label)));

/** Freed vertices may be among them, but have no holders. */
function withLabel({ dag }: Corpus, sought: number): Int32Array {
  const [labels, found] = [dag.label.subarray(0, dag.limit), new IntList()];
  for (let vertex = -1; (vertex = labels.indexOf(sought, vertex + 1)) >= 0;) found.push(vertex);
  return found.toArray();
}

/** Of the candidates, those that some document holds. */
function withSameShape({ dag, origins }: Corpus, candidates: Int32Array, model: number, depth: number): Int32Array {
  const isAlike = shapeTestFor(dag, model, depth);
  const { childCount } = dag;
  const found = new IntList();
  for (let at = 0; at < candidates.length; at++) {
    const vertex = candidates[at];
    if (childCount[vertex] === childCount[model] && origins.holderCount(vertex) > 0 && isAlike(vertex))
      found.push(vertex);
  }
  return found.toArray();
}

function shapeTestFor(dag: Vertices, model: number, depth: number): (vertex: number) => boolean {
  if (dag.order === 'ordered') return (vertex) => areAlikeInOrder(dag, vertex, model, depth);
  const [sum, spelling] = [labelSum(dag, model, depth), spell(dag, model, depth)];
  return (vertex) => labelSum(dag, vertex, depth) === sum && spell(dag, vertex, depth) === spelling;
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
