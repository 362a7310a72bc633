/**
 * Decides whether we can be sure where an element begins and ends. An edit near a doubtful element could break the
 * page.
 */
import { spanOf } from '../../../edits/edits';
import { nodesUnder } from '../../../trees/lineage';
import { attributeOf, childrenOf, hasEndTag, hasStartTag, localName, NO_NODE, tagOf } from '../../../trees/tree';
import type { WrittenPage } from '../../content-model';
import type { Obstacle, Part } from '../../editor';
import { VOID_ELEMENTS } from '../elements';
import { startTagText } from '../start-tags';
import { controlDepthAfter, hasConditionalAttribute, isUnderCondition } from '../template-marks';

/** The HTML elements whose end tag may be left out. */
const OPTIONAL_END_TAGS = new Set('body colgroup dd dt head html li option p tbody td tfoot th thead tr'.split(' '));

const TEMPLATE_LOGIC = 'template logic stands in that place';

/** Where an element's markup ends. An element without an end tag does not include the white space before the next. */
export function endOf({ tree, text }: WrittenPage, node: number): number {
  let end = tree.spans.end[node];
  while (end > tree.spans.openEnd[node] && /\s/.test(text[end - 1])) end--;
  return end;
}

/** Whether an element has its end tag, or needs none. */
function isClosed(page: WrittenPage, node: number): boolean {
  const { tree } = page;
  const tag = tagOf(tree, node);
  if (hasEndTag(page.tree, node)) return true;
  if (page.format === 'html' && (VOID_ELEMENTS.has(tag) || OPTIONAL_END_TAGS.has(tag))) return true;
  return tree.spans.end[node] === tree.spans.openEnd[node] && startTagText(page, node).endsWith('/>');
}

function neverClosed(page: WrittenPage, node: number | undefined): Obstacle | undefined {
  return node === undefined ? undefined : `its <${localName(tagOf(page.tree, node))}> is never closed`;
}

export function doubtAboutElement(page: WrittenPage, node: number): Obstacle | undefined {
  return neverClosed(page, isClosed(page, node) ? undefined : node);
}

/** The reason why some consecutive siblings cannot be copied, moved or removed as a whole, if there is one. */
export function doubtAboutParts(page: WrittenPage, parts: readonly Part[]): Obstacle | undefined {
  const elements = parts.filter(({ node }) => node !== NO_NODE).map(({ node }) => node);
  if (!elements.every((node) => hasStartTag(page.tree, node))) return 'the element is not written out';
  const open = elements.flatMap((node) => nodesUnder(page, node)).find((node) => !isClosed(page, node));
  if (open !== undefined) return neverClosed(page, open);
  // An element with `v-if` may have its `v-else` beside it.
  const isGoverned =
    controlDepthAfter(page, spanOf(parts)) !== 0 || elements.some((node) => hasConditionalAttribute(page, node));
  return isGoverned ? TEMPLATE_LOGIC : doubtAboutPlace(page, parts[0].parent, parts[0].start);
}

/**
 * The reason why markup inserted at an offset might not be a plain child of `parent`, which a template shows whenever
 * it shows the parent.
 */
export function doubtAboutPlace(page: WrittenPage, parent: number, offset: number): Obstacle | undefined {
  if (parent === NO_NODE) return 'it is the root element';
  const { tree } = page;
  const { start, openEnd, closeStart } = tree.spans;
  const upTo = (end: number): number => controlDepthAfter(page, { start: openEnd[parent], end });
  // An element that the text only implies starts at its first child, which a condition may have come before.
  const isImpliedUnderCondition = !hasStartTag(page.tree, parent) && isUnderCondition(page, parent);
  if (upTo(offset) !== 0 || upTo(closeStart[parent]) !== 0 || isImpliedUnderCondition) return TEMPLATE_LOGIC;
  const next = childrenOf(tree, parent).find((child) => start[child] >= offset);
  const isOtherBranch =
    next !== undefined && ['v-else', 'v-else-if'].some((name) => attributeOf(tree, next, name) !== undefined);
  return isOtherBranch ? TEMPLATE_LOGIC : doubtAboutElement(page, parent);
}
