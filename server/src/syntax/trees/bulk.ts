/**
 * The bulk of a very large element is all but the nodes near its two ends. Menus and footers stand near the ends, so
 * work that looks for them skips the bulk, which bounds the time that an edit takes.
 */
import type { Tree } from './tree';

/**
 * An element with more nodes than this has a bulk. The value is a round one, well above the size of an ordinary page.
 */
const LARGEST_WITHOUT_BULK = 20_000;
/** How many nodes at each end of a very large element are not bulk. This leaves room for a large menu. */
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
