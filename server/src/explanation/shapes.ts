/** Who else has a subtree's shape, where nobody has the subtree. The index has no table of shapes: they are sought in the DAG. */
import type { Corpus } from '../corpus/corpus';
import { memoized } from '../corpus/memo';
import { slotOf } from '../dag/origins';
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

const holdersOfLabel = memoized((corpus, label: number) => holdersOfAny(corpus, withLabel(corpus.dag, label)));

/** Freed vertices may be among them, but have no holders. */
function withLabel({ label, limit }: Vertices, sought: number): number[] {
  const found: number[] = [];
  for (let vertex = 0; vertex < limit; vertex++) if (label[vertex] === sought) found.push(vertex);
  return found;
}

function withSameChildren({ dag, origins }: Corpus, model: number): number[] {
  const { childCount } = dag;
  const candidates = withLabel(dag, dag.label[model]).filter(
    (vertex) => childCount[vertex] === childCount[model] && origins.holderCount(vertex) > 0,
  );
  return withSameShape(dag, candidates, model, 1);
}

function withSameShape(dag: Vertices, candidates: readonly number[], model: number, depth: number): number[] {
  const [sum, spelling] = [labelSum(dag, model, depth), spell(dag, model, depth)];
  return candidates.filter((vertex) => labelSum(dag, vertex, depth) === sum && spell(dag, vertex, depth) === spelling);
}

/** Equal shapes have equal sums, and a sum is far quicker than a spelling. */
function labelSum(dag: Vertices, vertex: number, depth: number): number {
  let sum = dag.label[vertex] + 1;
  const start = dag.childStart[vertex];
  const end = depth > 0 ? start + dag.childCount[vertex] : start;
  for (let at = start; at < end; at++) sum += labelSum(dag, dag.children[at], depth - 1);
  return sum;
}

function spell(dag: Vertices, vertex: number, depth: number): string {
  if (depth === 0) return String(dag.label[vertex]);
  const children = Array.from(childVertices(dag, vertex), (child) => spell(dag, child, depth - 1));
  return `${dag.label[vertex]}(${(dag.order === 'unordered' ? children.sort() : children).join()})`;
}

function holdersOfAny({ origins, bySlot, classes }: Corpus, vertices: readonly number[]): Holders {
  const isHolder = new Uint8Array(bySlot.length);
  for (const vertex of vertices) {
    const found = origins.of(vertex);
    for (let at = 0; at < found.length; at++) isHolder[slotOf(found[at])] = 1;
  }
  const counts = new Map<string | undefined, number>();
  let total = 0;
  for (let slot = 0; slot < isHolder.length; slot++) {
    if (isHolder[slot] === 0) continue;
    const className = bySlot[slot]?.className;
    counts.set(className, (counts.get(className) ?? 0) + 1);
    total++;
  }
  return { total, byClass: classes.names.map((name) => counts.get(name) ?? 0) };
}
