/** What makes one part of a file change how a distant part is read. Where any of it occurs, the file is read whole. */
import { rootOf, tagOf, type LocatedTree } from '../../trees/tree';
import type { ReadText } from './excerpt';

/** Opens a block of a template, whose branches are compared with each other. */
export const TEMPLATE_BLOCK =
  /\{%|\{\{[-~]?\s*(?:[#^]|(?:if|range|with|block|define)\b)|<%|<\?(?:php|=)|@(?:if|unless|isset|for|foreach|forelse|while|switch|defer|let)\b/;
/** Begins a mark. XML that has a fault is read again without its marks. */
export const TEMPLATE_MARK = /\{[{#!]|@\*/;

const DELIMITER = /\{[{%#!]|[}%#!]\}|<[?%]|[?%]>|@\*|\*@/;
/** The tree builder remembers these, or gives their attributes to an earlier element. */
const REMEMBERED_TAG = /<\/?(?:html|head|body|form|frameset)(?![^\s/>])/i;
/** One that lacks a tag may still be in the list of active formatting elements (section 13.2.4.3). */
const LISTED_TAGS = new Set(
  'a b big code em font i nobr s small strike strong tt u applet marquee object template'.split(' '),
);

export function hasFarReach(text: string, isHtml: boolean): boolean {
  return DELIMITER.test(text) || TEMPLATE_BLOCK.test(text) || (isHtml && REMEMBERED_TAG.test(text));
}

/** Whether these ancestors' tags are all that the tree builder needs to know. A partial has rules of its own. */
export function isPlainHtmlContext({ trees: [tree], text }: ReadText, ancestors: readonly number[]): boolean {
  const isPage = /<(?:!doctype|html)[\s>]/i.test(text.slice(0, tree.spans.openEnd[rootOf(tree)]));
  return isPage && ancestors.length > 1 && ancestors.every((node) => tagOf(tree, node) !== 'template');
}

/** Whether an element that starts before `offset` may be opened again further on. */
export function leavesHtmlStateBehind({ tags, tag, spans }: LocatedTree, offset = Infinity): boolean {
  const isListed = tags.map((name) => LISTED_TAGS.has(name));
  const { start, openEnd, closeStart, end } = spans;
  for (let node = 0; node < tag.length; node++) {
    if (!isListed[tag[node]] || start[node] > offset) continue;
    if (start[node] === openEnd[node] || closeStart[node] === end[node]) return true;
  }
  return false;
}
