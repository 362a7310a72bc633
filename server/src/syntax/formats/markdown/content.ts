import { childrenOf, tagOf } from '../../trees/tree';
import type { ContentModel, ParsedTree } from '../content-model';
import { CODE_ELEMENTS } from '../markup/elements';
import { NO_CONTENT } from '../no-content';
import { addressesOf, referenceOf } from './addresses';
import { DEFINITION, FRONT_MATTER, headingLevelOf, isKeyLabel, MODULE_CODE } from './labels';
import { linksOf } from './links';
import { isInline, isWrittenAsTag, markdownText, ownMarkdownText, titleOf } from './text';

/** The nodes that are no segments, because a reader of the page does not see them and each language has its own. */
const UNSEEN = new Set([...CODE_ELEMENTS, FRONT_MATTER, DEFINITION, MODULE_CODE, 'link', 'meta', 'source']);
const TEXT_HOLDERS = new Set(['p', 'td', 'th', 'summary', 'dt']);

export const markdownContent: ContentModel = {
  ...NO_CONTENT,
  text: markdownText,
  ownText: ownMarkdownText,
  hasOwnText: (page, node) => ownMarkdownText(page, node) !== '',
  segments: segmentsOf,
  title: (page, node) => (headingLevelOf(tagOf(page.tree, node)) > 0 ? titleOf(page, node) : undefined),
  holdsRunningText: ({ tree }, node) => TEXT_HOLDERS.has(tagOf(tree, node)),
  reference: referenceOf,
  addresses: addressesOf,
  links: linksOf,
  lacksLayout: true,
  isOnProse,
  hasRole({ tree }, node, role) {
    const label = tagOf(tree, node);
    if (role === 'metadata') return label === FRONT_MATTER || isKeyLabel(label);
    return role === 'code' && (label === MODULE_CODE || CODE_ELEMENTS.has(label));
  },
  hasTemplateMarks: ({ text }, { start, end }) => /\{[{%]/.test(text.slice(start, end)),
};

/**
 * The children of a node that are segments. Markdown's syntax tells them from running text, so this needs no hint from
 * the caller.
 */
export function segmentsOf(page: ParsedTree, node: number): number[] {
  const { tree } = page;
  const { start, openEnd } = tree.spans;
  const label = tagOf(tree, node);
  if (UNSEEN.has(label) || (TEXT_HOLDERS.has(label) && !isWrittenAsTag(page, node))) return [];
  const from = headingLevelOf(label) > 0 ? openEnd[node] : 0;
  return childrenOf(tree, node).filter((child) => {
    const inner = tagOf(tree, child);
    return start[child] >= from && !UNSEEN.has(inner) && !isInline(inner);
  });
}

/**
 * Whether an offset is on prose. A paragraph or a cell has no tag to point at, so its first word stands for it, and the
 * rest is prose.
 */
function isOnProse(page: ParsedTree, node: number, offset: number): boolean {
  const { tree, text } = page;
  const label = tagOf(tree, node);
  if (isWrittenAsTag(page, node)) return false;
  return isInline(label) || (TEXT_HOLDERS.has(label) && /\s/.test(text.slice(tree.spans.start[node], offset)));
}
