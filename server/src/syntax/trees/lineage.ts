/** Finds the descendants and ancestors of a node. */
import type { LocatedTree, Tree } from './tree';

/** Whether a node is `ancestor`, or lies in it. */
export function contains({ tree }: { readonly tree: Tree }, ancestor: number, node: number): boolean {
  return node <= ancestor && node > ancestor - tree.size[ancestor];
}

/** Lists a node, and then each of its ancestors up to the root. */
export function lineageOf({ parents }: { readonly parents: Int32Array }, node: number): number[] {
  const lineage: number[] = [];
  for (let at = node; at >= 0; at = parents[at]) lineage.push(at);
  return lineage;
}

/** Lists a node, and then all its descendants in reverse post-order. */
export function nodesUnder({ tree }: { readonly tree: Tree }, top: number): number[] {
  return Array.from({ length: tree.size[top] }, (_, back) => top - back);
}

export function countOfId({ tree: { attributes } }: { readonly tree: Tree }, id: string): number {
  return attributes?.names.filter((name, at) => name === 'id' && attributes.values[at] === id).length ?? 0;
}

/** The nodes that lie wholly in a stretch of the text, in the order in which they open. */
export function nodesWithin({ spans }: LocatedTree, from: number, to: number): number[] {
  const { start, end } = spans;
  const nodes: number[] = [];
  for (let node = 0; node < start.length; node++) {
    if (start[node] >= from && start[node] < end[node] && end[node] <= to) nodes.push(node);
  }
  return nodes.sort((a, b) => start[a] - start[b] || b - a);
}
