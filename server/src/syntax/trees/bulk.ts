/** What frames a very large element stands near its ends. Passing over the rest bounds the time that an edit takes. */
import type { Tree } from './tree';

const LARGEST_WITHOUT_BULK = 20_000;
const NODES_NEAR_AN_END = 2000;

export function hasBulk({ size }: Tree, node: number): boolean {
  return size[node] > LARGEST_WITHOUT_BULK;
}

/** Whether all of a child lies far from both ends of a very large parent. */
export function isInBulk(tree: Tree, parent: number, child: number): boolean {
  if (!hasBulk(tree, parent)) return false;
  const nodesBefore = child - tree.size[child] - (parent - tree.size[parent]);
  return nodesBefore >= NODES_NEAR_AN_END && parent - child > NODES_NEAR_AN_END;
}
