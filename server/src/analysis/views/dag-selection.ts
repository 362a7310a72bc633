/** Which part of a large DAG to draw. Subtrees are numbered from 0, children before parents. */
import type { SparseRows } from '../../method/kernel/sparse';

/**
 * A DAG with up to this many subtrees is drawn whole. It is above `AT_FIRST`, since hiding just a few would not make
 * the picture clearer.
 */
const WHOLE_UP_TO = 90;
/** In a larger DAG this many subtrees are picked by weight, which leaves half of the picture for their neighbours. */
const HEAVIEST = 30;
/** A larger DAG starts with this many subtrees, about as many as a panel shows with legible labels. */
const AT_FIRST = 64;
/**
 * How many children and parents a click adds at most. They are few so that the picture stays recognisable, and favour
 * children, which show what a subtree is.
 */
const [MORE_CHILDREN, MORE_PARENTS] = [10, 4];

export interface Graph {
  /** Each subtree's distinct children, and the reverse. */
  readonly children: SparseRows;
  readonly parents: SparseRows;
  /** Every subtree, heaviest first. */
  readonly ranked: readonly number[];
  /** Its place in `ranked`. */
  readonly rankOf: Int32Array;
}

export function neighbours({ starts, columns }: SparseRows, subtree: number): Int32Array {
  return columns.subarray(starts[subtree], starts[subtree + 1]);
}

/**
 * Picks the heaviest subtrees of each class, and then their neighbours. Given a `root`, it also adds a path from each
 * of them up to it.
 */
export function selectHeaviest(
  graph: Graph,
  classOf: (subtree: number) => number | undefined,
  classSizes: readonly number[],
  root?: number,
): Set<number> {
  if (graph.ranked.length <= WHOLE_UP_TO) return new Set(graph.ranked);
  const shown = new Set(root === undefined ? [] : [root]);
  for (const subtree of apportion(graph.ranked, classOf, classSizes)) {
    if (shown.size >= AT_FIRST) break;
    if (root !== undefined) addAncestors(graph, shown, subtree);
    shown.add(subtree);
  }
  if (shown.size === 0) shown.add(graph.ranked[0]);
  // Each round adds one child to every subtree, so that one wide subtree does not take all the room. Parents get the
  // room that is left.
  const addOneEach = (edges: SparseRows): boolean => {
    const before = shown.size;
    for (const subtree of [...shown]) if (shown.size < AT_FIRST) addHeaviest(graph, shown, edges, subtree, 1);
    return shown.size > before;
  };
  while (addOneEach(graph.children) || addOneEach(graph.parents));
  return shown;
}

export function expand(graph: Graph, shown: Set<number>, subtree: number): void {
  shown.add(subtree);
  addHeaviest(graph, shown, graph.children, subtree, MORE_CHILDREN);
  addHeaviest(graph, shown, graph.parents, subtree, MORE_PARENTS);
}

/**
 * Shares the places among the classes as seats are shared among parties (Sainte-Laguë), with the square root of a class's
 * size as its votes. So a large class does not take them all, and nor do a hundred tiny ones.
 */
function apportion(
  ranked: readonly number[],
  classOf: (subtree: number) => number | undefined,
  classSizes: readonly number[],
): number[] {
  const taken = new Map<number, number>();
  const claims: { subtree: number; quotient: number }[] = [];
  for (const subtree of ranked) {
    const marked = classOf(subtree);
    if (marked === undefined) continue;
    const seats = taken.get(marked) ?? 0;
    taken.set(marked, seats + 1);
    if (seats < HEAVIEST) claims.push({ subtree, quotient: Math.sqrt(classSizes[marked] ?? 1) / (2 * seats + 1) });
  }
  return claims
    .sort((a, b) => b.quotient - a.quotient)
    .slice(0, HEAVIEST)
    .map(({ subtree }) => subtree);
}

/** Adds the ancestors that join a subtree to one that is already shown, unless that would overfill the picture. */
function addAncestors({ parents }: Graph, shown: Set<number>, subtree: number): void {
  const path: number[] = [];
  for (let above = neighbours(parents, subtree); above.length > 0 && !above.some((parent) => shown.has(parent));) {
    if (shown.size + path.push(above[above.length - 1]) > AT_FIRST) return;
    above = neighbours(parents, above[above.length - 1]);
  }
  for (const ancestor of path) shown.add(ancestor);
}

function addHeaviest(
  { rankOf, ranked }: Graph,
  shown: Set<number>,
  edges: SparseRows,
  from: number,
  most: number,
): void {
  const hidden = neighbours(edges, from).filter((subtree) => !shown.has(subtree));
  const ranks = hidden.map((subtree) => rankOf[subtree]).sort();
  for (const rank of ranks.subarray(0, most)) shown.add(ranked[rank]);
}
