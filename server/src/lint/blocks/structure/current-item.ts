import type { Outline } from '../../../index/outlines/outline';
import { attributeOf, childrenOf, type Tree } from '../../../syntax/trees/tree';
import { classNamesOf } from '../../../syntax/trees/view';

/** Whether an element, or its last child, says that it is a menu's item for the page it is in. */
export function isCurrent(tree: Tree, node: number): boolean {
  const marks = (at: number): boolean =>
    attributeOf(tree, at, 'aria-current') !== undefined ||
    classNamesOf(tree, at).some((name) => /(^|[-_])(active|current|selected)($|[-_])/.test(name));
  return marks(node) || (tree.size[node] > 1 && marks(node - 1));
}

/** Whether the current item may have a structure of its own. Not if the typical menu builds it like another item. */
export function currentMayDiffer({ tree, vertices }: Outline, menu: number): boolean {
  const items = childrenOf(tree, menu);
  const current = items.find((item) => isCurrent(tree, item));
  return current === undefined || !items.some((item) => item !== current && vertices[item] === vertices[current]);
}
