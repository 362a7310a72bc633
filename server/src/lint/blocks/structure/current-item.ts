import type { Outline } from '../../../index/outlines/outline';
import { isCurrent } from '../../../syntax/formats/content';
import { childrenOf } from '../../../syntax/trees/tree';

/** Whether an element, or its last child, is marked as a menu's item for the page that it is on. */
export function isCurrentEntry(outline: Outline, node: number): boolean {
  return isCurrent(outline, node) || (outline.tree.size[node] > 1 && isCurrent(outline, node - 1));
}

/**
 * Whether a menu's current item may be built differently from the other items. It may not if the example's menu, which
 * is passed here, builds its current item just like another one.
 */
export function currentMayDiffer(outline: Outline, menu: number): boolean {
  const { tree, vertices } = outline;
  const items = childrenOf(tree, menu);
  const current = items.find((item) => isCurrentEntry(outline, item));
  return current === undefined || !items.some((item) => item !== current && vertices[item] === vertices[current]);
}
