/** The text of XML and HTML elements. Trees do not keep it, so it is read from between their tags. */
import { decodeHTML } from 'entities/decode';
import { childrenOf, localName, tagOf, type LocatedTree } from '../../trees/tree';
import type { ParsedTree, TextOptions } from '../content-model';
import type { SourceText } from '../format';
import { CR, LESS_THAN, LF, SPACE, TAB } from '../scan';
import { CODE_ELEMENTS } from './elements';

/**
 * Matches a CDATA section, whose content is text, or what is not text: a comment, an instruction, or a tag that the
 * reader dropped.
 */
const NON_TEXT = /<!\[CDATA\[([^]*?)(?:\]\]>|$)|<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<[!/a-z][^<>]*>/gi;
/** The elements that a browser shows apart from the text beside them, even with no space around them. */
const BREAKING_TAGS = /^(br|dd|div|dt|h[1-6]|li|p|td|th|title)$/;
/** White space that is not already a single space. */
const LOOSE_SPACE = /\s\s+|[^\S ]/g;

/** Whether an element holds code, and no text for readers. */
export function holdsCode(tree: LocatedTree, node: number): boolean {
  return CODE_ELEMENTS.has(localName(tagOf(tree, node)));
}

/** The text directly in an element, without that of its children, on one line. */
export function ownElementText({ tree, text }: ParsedTree, node: number): string {
  if (holdsCode(tree, node)) return '';
  const { start, openEnd, closeStart, end } = tree.spans;
  let own = '';
  let from = openEnd[node];
  for (const child of childrenOf(tree, node)) {
    own += `${spacedTextBetween(text, from, start[child])} `;
    from = Math.max(from, end[child]);
  }
  return onOneLine(own + spacedTextBetween(text, from, closeStart[node]));
}

/** Whether any text stands directly in an element. */
export function hasOwnElementText({ tree, text }: ParsedTree, node: number): boolean {
  if (holdsCode(tree, node)) return false;
  const { start, openEnd, closeStart, end } = tree.spans;
  let to = closeStart[node];
  for (let child = node - 1; child > node - tree.size[node]; child -= tree.size[child]) {
    if (showsText(text, end[child], to)) return true;
    to = start[child];
  }
  return showsText(text, openEnd[node], to);
}

function showsText(text: SourceText, start: number, end: number): boolean {
  let at = start;
  while (at < end && text.charCodeAt(at) <= SPACE) at++;
  return at < end && (text.charCodeAt(at) !== LESS_THAN || textBetween(text, at, end).trim() !== '');
}

/**
 * All the text in an element, on one line. It may stop once it has `enough` characters.
 * `apart` puts a space between two elements that touch, as the fields of a record do.
 */
export function elementText(
  { tree, text }: ParsedTree,
  node: number,
  enough = Infinity,
  { apart }: TextOptions = {},
): string {
  const { start, openEnd, closeStart, end } = tree.spans;
  let all = '';
  let from = openEnd[node];
  // A negative entry is the end tag of the node `~entry`.
  const pending = holdsCode(tree, node) ? [] : [~node, ...childrenOf(tree, node).reverse()];
  for (let next; all.length <= enough && (next = pending.pop()) !== undefined;) {
    const piece = spacedTextBetween(text, from, next < 0 ? closeStart[~next] : start[next]);
    all += all === '' || all.endsWith(' ') ? piece.trimStart() : piece;
    const isBreak = (apart && next >= 0 && piece === '') || BREAKING_TAGS.test(tagOf(tree, next < 0 ? ~next : next));
    if (all !== '' && !all.endsWith(' ') && isBreak) all += ' ';
    if (next < 0 || holdsCode(tree, next)) {
      from = Math.max(from, end[next < 0 ? ~next : next]);
    } else {
      from = Math.max(from, openEnd[next]);
      pending.push(~next);
      for (let child = next - 1; child > next - tree.size[next]; child -= tree.size[child]) pending.push(child);
    }
  }
  return all.trimEnd();
}

/** The text that a stretch of markup shows, with its character references decoded. */
export function textBetween(text: SourceText, start: number, end: number): string {
  const raw = start < end ? text.slice(start, end) : '';
  const bare = raw.includes('<')
    ? raw.replace(NON_TEXT, (_, data?: string) => data?.replaceAll('&', '&amp;') ?? '')
    : raw;
  return bare.includes('&') ? decodeHTML(bare) : bare;
}

/**
 * Like `textBetween`, with one space for each run of white space. Most stretches are only indentation, and need no
 * decoding.
 */
function spacedTextBetween(text: SourceText, start: number, end: number): string {
  let at = start;
  while (at < end && isIndentation(text.charCodeAt(at))) at++;
  if (at >= end) return start < end ? ' ' : '';
  return textBetween(text, at > start ? at - 1 : at, end).replace(LOOSE_SPACE, ' ');
}

function isIndentation(code: number): boolean {
  return code === SPACE || code === LF || code === CR || code === TAB;
}

export function onOneLine(text: string): string {
  return text.replace(LOOSE_SPACE, ' ').trim();
}
