import { childVertices, type Vertices } from '../../../method/dag/vertices';

/** Larger subtrees would take too long to compare. */
const LARGEST_COMPARED = 2000;
const MOST_COMPARED = 200;

/** Whether one of `candidates` is a changed copy of a subtree: much the same size, with `share` of its parent-child pairs. */
export function hasNearCopy(dag: Vertices, vertex: number, candidates: Int32Array, share: number): boolean {
  const size = dag.size[vertex];
  if (size > LARGEST_COMPARED) return false;
  const pairs = pairsOf(dag, vertex);
  return candidates
    .filter((other) => dag.label[other] === dag.label[vertex] && dag.size[other] <= 2 * size + 8)
    .slice(0, MOST_COMPARED)
    .some((other) => {
      let shared = 0;
      for (const [pair, count] of pairsOf(dag, other)) shared += Math.min(count, pairs.get(pair) ?? 0);
      return shared >= share * (size - 1);
    });
}

/** How often each pair of a parent's and a child's label occurs in a subtree. */
function pairsOf(dag: Vertices, root: number): Map<number, number> {
  const pairs = new Map<number, number>();
  const pending = [root];
  for (const parent of pending) {
    for (const child of childVertices(dag, parent)) {
      const pair = dag.label[parent] * dag.labels.length + dag.label[child];
      pairs.set(pair, (pairs.get(pair) ?? 0) + 1);
      pending.push(child);
    }
  }
  return pairs;
}

/** How many values one list has that the other has not, and the other way round, whatever their order. */
export function distanceOf(a: Int32Array, b: Int32Array): number {
  const [first, second] = [a.toSorted(), b.toSorted()];
  let shared = 0;
  for (let [at, other] = [0, 0]; at < first.length && other < second.length;) {
    const order = first[at] - second[other];
    if (order === 0) shared++;
    if (order <= 0) at++;
    if (order >= 0) other++;
  }
  return first.length + second.length - 2 * shared;
}
