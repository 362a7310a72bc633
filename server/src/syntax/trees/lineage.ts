/** What lies in a node, and around it. */
import type { Tree } from './tree';

/** Whether a node is `ancestor`, or lies in it. */
export function contains({ tree }: { readonly tree: Tree }, ancestor: number, node: number): boolean {
  return node <= ancestor && node > ancestor - tree.size[ancestor];
}

/** A node, then each one around it up to the root. */
export function lineageOf({ parents }: { readonly parents: Int32Array }, node: number): number[] {
  const lineage: number[] = [];
  for (let at = node; at >= 0; at = parents[at]) lineage.push(at);
  return lineage;
}

/** A node, then all in it, from the last to the first. */
export function nodesUnder({ tree }: { readonly tree: Tree }, top: number): number[] {
  return Array.from({ length: tree.size[top] }, (_, back) => top - back);
}

export function countOfId({ tree: { attributes } }: { readonly tree: Tree }, id: string): number {
  return attributes?.names.filter((name, at) => name === 'id' && attributes.values[at] === id).length ?? 0;
}
