import type { Outline } from '../../../index/outlines/outline';
import { isCurrent } from '../../../syntax/formats/content';
import { childrenOf } from '../../../syntax/trees/tree';

/** Whether an element, or its last child, is marked as a menu's item for the page that it is on. */
export function isCurrentEntry(outline: Outline, node: number): boolean {
  return isCurrent(outline, node) || (outline.tree.size[node] > 1 && isCurrent(outline, node - 1));
}

/** Whether the current item may have a structure of its own. Not if the typical menu builds it like another item. */
export function currentMayDiffer(outline: Outline, menu: number): boolean {
  const { tree, vertices } = outline;
  const items = childrenOf(tree, menu);
  const current = items.find((item) => isCurrentEntry(outline, item));
  return current === undefined || !items.some((item) => item !== current && vertices[item] === vertices[current]);
}
