/** Scripts and style sheets work only in their order, which includes those written in the page itself. */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { holdsCode } from '../../../syntax/formats/markup/text';
import { attributeOf, childrenOf, tagOf } from '../../../syntax/trees/tree';
import type { Anchor } from './siblings';

/** Moves a resource's anchor behind the inline code that it follows in the source, and before all else that may need it. */
export function inLoadOrder(source: ParsedPage, node: number, target: ParsedPage, anchor: Anchor): Anchor {
  const earlier = childrenOf(source.tree, source.parents[node]).filter((other) => other < node);
  const earlierCode = new Set(earlier.map((other) => inlineCodeAt(source, other)).filter(Boolean));
  const earlierIds = new Set(source.items.filter((item) => item.node < node).map(({ id }) => id));
  const siblings = childrenOf(target.tree, target.parents[anchor.node]);
  const comesEarlier = (sibling: number): boolean =>
    earlierCode.has(inlineCodeAt(target, sibling)) ||
    target.items.some((item) => item.node === sibling && earlierIds.has(item.id));
  let at = siblings.indexOf(anchor.node);
  if (anchor.side === 'after') while (at + 1 < siblings.length && comesEarlier(siblings[at + 1])) at++;
  else while (at > 0 && isLoaded(target, siblings[at - 1]) && !comesEarlier(siblings[at - 1])) at--;
  return { node: siblings[at], side: anchor.side };
}

/** Whether a script that loads by itself is followed by inline code that the target lacks, as a tracker is by its settings. */
export function needsInlineCode(source: ParsedPage, node: number, target: ParsedPage): boolean {
  const next = childrenOf(source.tree, source.parents[node]).find((other) => other > node);
  const code =
    next === undefined || attributeOf(source.tree, node, 'async') === undefined ? '' : inlineCodeAt(source, next);
  return code !== '' && !target.text.replace(/\s+/g, '').includes(code);
}

function isLoaded({ tree }: ParsedPage, node: number): boolean {
  return (
    holdsCode(tree, node) || (tagOf(tree, node) === 'link' && /stylesheet/i.test(attributeOf(tree, node, 'rel') ?? ''))
  );
}

function inlineCodeAt({ tree, text }: ParsedPage, node: number): string {
  return holdsCode(tree, node)
    ? text.slice(tree.spans.openEnd[node], tree.spans.closeStart[node]).replace(/\s+/g, '')
    : '';
}
