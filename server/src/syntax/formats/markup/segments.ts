/** Tells segments, such as paragraphs, lists and tables, from the elements that only mark up running text. */
import { attributeOf, childrenOf, localName, rootOf, tagOf } from '../../trees/tree';
import type { ParsedTree } from '../content-model';
import { AMPERSAND, LESS_THAN, SPACE } from '../scan';
import { hasOwnElementText, ownElementText } from './text';

const XHTML = '{http://www.w3.org/1999/xhtml}';
const setOf = (names: string): ReadonlySet<string> => new Set(names.split(' '));

/** The HTML elements that break a line of text, and so are segments wherever they stand. */
const HTML_SEGMENTS = setOf(
  'address article aside blockquote body caption center dd details dialog div dl dt fieldset figcaption figure footer ' +
    'form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre section summary table tbody td tfoot th ' +
    'thead tr ul',
);
/**
 * The HTML elements that only style words, or that readers do not see. They are no segments, since each language has
 * its own fonts and `hreflang`s.
 */
const HTML_NON_SEGMENTS = setOf(
  'abbr b bdi bdo big br cite code data del dfn em font head i ins kbd link mark meta noscript q ruby s samp script ' +
    'small span strike strong style sub sup template time tt u var wbr',
);
/** The HTML elements whose content is running text, even if all of it lies in links. */
const HTML_TEXT_HOLDERS = setOf('a button caption dd dt h1 h2 h3 h4 h5 h6 label legend li p pre summary svg td th');

const ENTITY_REFERENCES = /&[\p{L}_][\p{L}\d_.:-]*;/gu;

/** Whether an element has words of its own, among which the translator arranges the markup. */
export function hasRunningText(page: ParsedTree, node: number): boolean {
  const html = htmlTagOf(page, node);
  if (html !== undefined) return HTML_TEXT_HOLDERS.has(html) || hasOwnElementText(page, node);
  if (!hasOwnElementText(page, node)) return false;
  return startsWithWord(page, node) || /\S/.test(ownElementText(page, node).replace(ENTITY_REFERENCES, ''));
}

/**
 * Whether an element's content starts with plain text. That of most paragraphs does, which saves putting their whole
 * text together.
 */
function startsWithWord({ tree, text }: ParsedTree, node: number): boolean {
  let at = tree.spans.openEnd[node];
  while (text.charCodeAt(at) <= SPACE) at++;
  const code = text.charCodeAt(at);
  return code < 0x80 && code !== LESS_THAN && code !== AMPERSAND;
}

/** The children of an element that a translation should have too. */
export function segmentsOf(page: ParsedTree, node: number, inRunningText: boolean): number[] {
  const { size } = page.tree;
  const segments: number[] = [];
  for (let child = node - 1; child > node - size[node]; child -= size[child]) {
    if (isSegment(page, child, inRunningText)) segments.push(child);
  }
  return segments.reverse();
}

function isSegment(page: ParsedTree, node: number, inRunningText: boolean): boolean {
  const html = htmlTagOf(page, node);
  if (html === undefined) return !inRunningText || isLaidOutAsSegment(page, node);
  if (HTML_SEGMENTS.has(html) || (!inRunningText && !HTML_NON_SEGMENTS.has(html))) return true;
  return html !== 'head' && wrapsHtmlSegment(page, node);
}

/**
 * Guesses whether an XML element in running text is a segment, which only a schema could say. A list or a table in a
 * paragraph has a line break before its first child.
 */
function isLaidOutAsSegment(page: ParsedTree, node: number): boolean {
  const { size, spans } = page.tree;
  if (size[node] <= 2) return false;
  const opening = page.text.slice(spans.openEnd[node], spans.openEnd[node] + 80);
  return /^[ \t]*[\r\n]/.test(opening) && !hasRunningText(page, node);
}

function wrapsHtmlSegment(page: ParsedTree, node: number): boolean {
  const { tree } = page;
  return tree.size[node] > 1 && childrenOf(tree, node).some((child) => HTML_SEGMENTS.has(htmlTagOf(page, child) ?? ''));
}

function htmlTagOf({ tree, format }: ParsedTree, node: number): string | undefined {
  const tag = tagOf(tree, node);
  return format === 'html' || tag.startsWith(XHTML) ? localName(tag) : undefined;
}

/** Matches the root of a DITA map. Its entries are empty elements that only their keys and addresses tell apart. */
const MAP_ROOT = /^(?:map|bookmap|subjectScheme)$/;

export function mapKeysOf({ tree }: ParsedTree): ((node: number) => string | undefined) | undefined {
  if (!MAP_ROOT.test(tagOf(tree, rootOf(tree)))) return undefined;
  return (node) => {
    const key = attributeOf(tree, node, 'keys') ?? attributeOf(tree, node, 'keyref');
    const address = attributeOf(tree, node, 'href');
    // Only the file's name is compared, since a translation reaches its topics by other paths. It also has its own
    // addresses on the web.
    return key ?? (address?.includes('://') ? undefined : address?.slice(address.lastIndexOf('/') + 1));
  };
}
