/** The text of Markdown's nodes. Trees do not keep it, so it is read from between their signs. */
import { decodeHTMLStrict } from 'entities/decode';
import { childrenOf, tagOf } from '../../trees/tree';
import type { ParsedTree } from '../content-model';
import { ownScalarText } from '../data/content';
import { CODE_ELEMENTS } from '../markup/elements';
import { onOneLine } from '../markup/text';
import { DEFINITION, FRONT_MATTER, headingLevelOf, isKeyLabel, isMarkLabel, MODULE_CODE, ROOT } from './labels';
import { unescaped, withoutTitleEnd } from './spelling';

const WITHOUT_TEXT = new Set([...CODE_ELEMENTS, 'img', FRONT_MATTER, DEFINITION, MODULE_CODE]);
/** The nodes that have only Markdown's signs between their children, unless they are written as tags. */
const WITHOUT_OWN_TEXT = new Set(['ul', 'ol', 'blockquote', 'table', 'tr']);
const INLINE = new Set(
  'a abbr b bdi big br cite code del dfn em font i img input ins kbd mark q s samp small span strike strong sub sup time tt u var wbr'.split(
    ' ',
  ),
);
/** Matches what is not text: a comment, an unpaired closing mark, or the signs that continue a quotation. */
const NON_TEXT =
  /<!--[^]*?(?:-->|$)|\{\/\*[^]*?(?:\*\/\}|$)|<\/[\w.:-]+>|\{\{[<%] *\/[^{}]*\}\}|(?<=[\r\n])[ \t]*(?:>[ \t>]*|:{3,})/g;

export function isInline(label: string): boolean {
  return INLINE.has(label);
}

/** Whether a node is written as a tag, and not with Markdown's signs. */
export function isWrittenAsTag({ tree, text }: ParsedTree, node: number): boolean {
  const [start, label] = [tree.spans.start[node], tagOf(tree, node)];
  if (text.charCodeAt(start) !== 0x3c || label === ROOT) return false;
  const opening = text.slice(start + 1, start + label.length + 2);
  return opening.slice(0, -1).toLowerCase() === label.toLowerCase() && /[\s/>]$/.test(opening);
}

export function ownMarkdownText(page: ParsedTree, node: number): string {
  if (isKeyLabel(tagOf(page.tree, node))) return ownScalarText(page, node);
  return onOneLine(stretchesOf(page, node).join(' '));
}

/** All the text in a node, on one line. It may stop once it has `enough` characters. */
export function markdownText(page: ParsedTree, top: number, enough = Infinity): string {
  const { tree } = page;
  if (isKeyLabel(tagOf(tree, top))) return ownScalarText(page, top);
  let all = '';
  const pending: (number | string)[] = [top];
  for (let next; all.length <= enough && (next = pending.pop()) !== undefined;) {
    if (typeof next === 'string') {
      const piece = next.replace(/\s+/g, ' ');
      all += all === '' || all.endsWith(' ') ? piece.trimStart() : piece;
    } else if (!WITHOUT_TEXT.has(tagOf(tree, next))) {
      const [stretches, children] = [stretchesOf(page, next), childrenOf(tree, next)];
      for (let at = children.length; at > 0; at--) {
        const label = tagOf(tree, children[at - 1]);
        const space = isInline(label) && label !== 'br' ? '' : ' ';
        pending.push(space + (stretches.at(at) ?? ''), children[at - 1], space);
      }
      pending.push(stretches.at(0) ?? '');
    }
  }
  return all.trimEnd();
}

/** The words of a heading, without its section. */
export function titleOf(page: ParsedTree, heading: number): string {
  const { start, openEnd } = page.tree.spans;
  if (isWrittenAsTag(page, heading)) return markdownText(page, heading);
  const inner = childrenOf(page.tree, heading).filter((child) => start[child] < openEnd[heading]);
  const stretches = stretchesOf(page, heading).slice(0, inner.length + 1);
  return onOneLine(stretches.map((own, at) => (at > 0 ? markdownText(page, inner[at - 1]) : '') + own).join(''));
}

/**
 * The text before each child of a node, and after the last. The list is empty for a kind of node that has no text of
 * its own.
 */
function stretchesOf(page: ParsedTree, node: number): string[] {
  const { tree, text } = page;
  const { start, openEnd, closeStart, end } = tree.spans;
  const [label, isTag] = [tagOf(tree, node), isWrittenAsTag(page, node)];
  if (WITHOUT_TEXT.has(label) || (!isTag && WITHOUT_OWN_TEXT.has(label))) return [];
  const isHeading = !isTag && headingLevelOf(label) > 0;
  const isCode = !isTag && (label === 'code' || label === 'pre');
  let from = isTag ? openEnd[node] : textStartOf(page, node);
  return [...childrenOf(tree, node), undefined].map((child) => {
    const to = child === undefined ? closeStart[node] : start[child];
    let written = from < to ? text.slice(from, to) : '';
    if (isHeading && from <= openEnd[node] && to >= openEnd[node]) {
      written = withoutTitleEnd(text.slice(from, openEnd[node]));
    }
    if (child !== undefined) from = Math.max(from, end[child]);
    return isCode ? written : unescaped(written.replace(NON_TEXT, ''), decodeHTMLStrict);
  });
}

/**
 * Where a node's text starts. That is after its opening sign, or at its very start if it has no sign, as a paragraph
 * has none.
 */
function textStartOf({ tree, text }: ParsedTree, node: number): number {
  const { start, openEnd, closeStart, end } = tree.spans;
  const label = tagOf(tree, node);
  const level = headingLevelOf(label);
  if (level > 0) return start[node] + (text.charCodeAt(start[node]) === 0x23 ? level : 0);
  if (isMarkLabel(label)) return openEnd[node];
  const isFenced = label === 'pre' && /^(?:```|~~~)/.test(text.slice(start[node], start[node] + 3));
  const isBare = label === 'a' ? closeStart[node] === end[node] : /^(?:p|td|th|pre)$/.test(label) && !isFenced;
  return isBare ? start[node] : openEnd[node];
}
