/** Tells which elements a page has in its markup but never shows. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { lineageOf } from '../../syntax/trees/lineage';
import { attributeOf } from '../../syntax/trees/tree';

const HIDING_STYLE = /display\s*:\s*none|visibility\s*:\s*hidden/i;
/** Bootstrap's classes, which hide an element and show it again on screens of some width. */
const HIDING_CLASS = /(?:^|\s)d-none(?:\s|$)/;
const SHOWING_CLASS = /(?:^|\s)d-(?:sm|md|lg|xx?l)-(?!none)/;

/**
 * Whether a node or one of its ancestors is always hidden. A hiding style or attribute counts only on a page without
 * scripts, since a script may undo it, as with tabs and submenus.
 */
export function isHidden(page: ParsedPage, node: number): boolean {
  const { tree } = page;
  const isStatic = !tree.tags.includes('script');
  return lineageOf(page, node).some((at) => {
    const [classes, style] = ['class', 'style'].map((name) => attributeOf(tree, at, name) ?? '');
    if (HIDING_CLASS.test(classes) && !SHOWING_CLASS.test(classes)) return true;
    return isStatic && (HIDING_STYLE.test(style) || attributeOf(tree, at, 'hidden') !== undefined);
  });
}
