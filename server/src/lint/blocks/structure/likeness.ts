import { childVertices, type Vertices } from '../../../method/dag/vertices';

/**
 * A subtree with more nodes than this is not compared. The limit only bounds time, since each candidate is walked in
 * full.
 */
const LARGEST_COMPARED = 2000;
/** At most this many candidates are compared with one subtree, which also only bounds time. */
const MOST_COMPARED = 200;
/**
 * A changed copy has at most `factor` times the original's nodes, plus `nodes`, which leave a small subtree room to
 * grow. A much larger subtree would contain the original's pairs by chance.
 */
const MOST_GROWTH = { factor: 2, nodes: 8 };

/** Whether one of `candidates` is a changed copy of a subtree: much the same size, with `share` of its parent-child pairs. */
export function hasNearCopy(dag: Vertices, vertex: number, candidates: Int32Array, share: number): boolean {
  const size = dag.size[vertex];
  if (size > LARGEST_COMPARED) return false;
  const pairs = pairsOf(dag, vertex);
  return candidates
    .filter(
      (other) =>
        dag.label[other] === dag.label[vertex] && dag.size[other] <= MOST_GROWTH.factor * size + MOST_GROWTH.nodes,
    )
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

/**
 * Counts the values that only one of two lists has, whatever their order. The distance of `[1, 2, 2]` and `[2, 3]` is
 * 3.
 */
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
