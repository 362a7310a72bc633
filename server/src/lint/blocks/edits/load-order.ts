/** Scripts and style sheets work only in their order, which includes those written in the page itself. */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { contentOf, hasRole } from '../../../syntax/formats/content';
import { childrenOf } from '../../../syntax/trees/tree';
import type { Neighbour } from './insert-items';

/**
 * Adjusts the place for a copied script or style sheet, so that it comes after the code that precedes it in `source`,
 * and before any other code, which may need it.
 */
export function inLoadOrder(source: ParsedPage, node: number, target: ParsedPage, anchor: Neighbour): Neighbour {
  const earlier = childrenOf(source.tree, source.parents[node]).filter((other) => other < node);
  const earlierCode = new Set(earlier.map((other) => inlineCodeAt(source, other)).filter(Boolean));
  const earlierIds = new Set(source.items.filter((item) => item.node < node).map(({ id }) => id));
  const siblings = childrenOf(target.tree, target.parents[anchor.node]);
  const comesEarlier = (sibling: number): boolean =>
    earlierCode.has(inlineCodeAt(target, sibling)) ||
    target.items.some((item) => item.node === sibling && earlierIds.has(item.id));
  let at = siblings.indexOf(anchor.node);
  if (anchor.side === 'after') while (at + 1 < siblings.length && comesEarlier(siblings[at + 1])) at++;
  else while (at > 0 && isCodeOrStylesheet(target, siblings[at - 1]) && !comesEarlier(siblings[at - 1])) at--;
  return { node: siblings[at], side: anchor.side };
}

function isCodeOrStylesheet(page: ParsedPage, node: number): boolean {
  return hasRole(page, node, 'code') || contentOf(page).reference(page, node)?.kind === 'stylesheet';
}

function inlineCodeAt(page: ParsedPage, node: number): string {
  const { tree, text } = page;
  return hasRole(page, node, 'code')
    ? text.slice(tree.spans.openEnd[node], tree.spans.closeStart[node]).replace(/\s+/g, '')
    : '';
}
