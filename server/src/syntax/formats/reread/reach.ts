/**
 * Finds the constructs by which one part of a file changes how a distant part is read. A file is read whole where an
 * edit involves any of them.
 */
import { rootOf, tagOf, type LocatedTree } from '../../trees/tree';
import type { ReadText } from './excerpt';

/**
 * Matches the opening of a template's control structure. Its branches are compared with each other, so an edit in one
 * can affect the rest.
 */
export const CONTROL_OPENING =
  /\{%|\{\{[-~]?\s*(?:[#^]|(?:if|range|with|block|define)\b)|<%|<\?(?:php|=)|@(?:if|unless|isset|for|foreach|forelse|while|switch|defer|let)\b/;
/**
 * Matches the beginning of a template mark. This matters in XML with a fault, which is read again without its marks.
 */
export const TEMPLATE_MARK = /\{[{#!]|@\*/;

const DELIMITER = /\{[{%#!]|[}%#!]\}|<[?%]|[?%]>|@\*|\*@/;
/** Matches the tags that the tree builder remembers, or whose attributes it gives to an earlier element. */
const REMEMBERED_TAG = /<\/?(?:html|head|body|form|frameset)(?![^\s/>])/i;
/**
 * The elements that may stay in the list of active formatting elements if they lack a start or end tag (the HTML
 * standard, section 13.2.4.3).
 */
const LISTED_TAGS = new Set(
  'a b big code em font i nobr s small strike strong tt u applet marquee object template'.split(' '),
);

export function hasFarReach(text: string, isHtml: boolean): boolean {
  return DELIMITER.test(text) || CONTROL_OPENING.test(text) || (isHtml && REMEMBERED_TAG.test(text));
}

/**
 * Whether the tags of these ancestors are all the context that the tree builder needs. That holds only in a whole page,
 * since a partial has rules of its own.
 */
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
