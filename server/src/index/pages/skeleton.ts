/** What a document and its translation have in common: the elements that stand outside running text. */
import { hashString, mix } from '../../base/hash';
import { hasOwnText, ownTextOf, type Markup } from '../../syntax/formats/markup/text';
import { AMPERSAND, LESS_THAN, SPACE } from '../../syntax/formats/scan';
import { childrenOf, localName, NO_NODE, rootOf, tagOf } from '../../syntax/trees/tree';

export interface MarkupPage extends Markup {
  readonly isHtml: boolean;
}

const XHTML = '{http://www.w3.org/1999/xhtml}';
const setOf = (names: string): ReadonlySet<string> => new Set(names.split(' '));

/** HTML's elements that break a line of text, and so are blocks wherever they stand. */
const HTML_BLOCKS = setOf(
  'address article aside blockquote body caption center dd details dialog div dl dt fieldset figcaption figure footer ' +
    'form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre section summary table tbody td tfoot th ' +
    'thead tr ul',
);
/** Those that only dress up words, or that readers do not see. Each language has its own fonts and `hreflang`s. */
const HTML_NON_BLOCKS = setOf(
  'abbr b bdi bdo big br cite code data del dfn em font head i ins kbd link mark meta noscript q ruby s samp script ' +
    'small span strike strong style sub sup template time tt u var wbr',
);
/** Those whose content is running text even if all of it lies in links. */
const HTML_TEXT_HOLDERS = setOf('a button caption dd dt h1 h2 h3 h4 h5 h6 label legend li p pre summary svg td th');

const ENTITY_REFERENCES = /&[\p{L}_][\p{L}\d_.:-]*;/gu;

/** A hash of the pairs of a block's tag and its parent's, in any order. Where two are equal, no block is missing. */
export function skeletonHashOf(page: MarkupPage): number {
  return skeletonHashesOf(page)[rootOf(page.tree)];
}

/** The same for each block of a page, by node. */
export function skeletonHashesOf(page: MarkupPage): Int32Array {
  const { tree } = page;
  const tagHashes = tree.tags.map(hashString);
  const blocks = [rootOf(tree)];
  const parents = [NO_NODE];
  for (const node of blocks) {
    if (tree.size[node] === 1) continue;
    for (const child of blocksIn(page, node, holdsRunningText(page, node))) {
      blocks.push(child);
      parents.push(node);
    }
  }
  const hashes = new Int32Array(tree.size.length);
  for (let at = blocks.length - 1; at > 0; at--) {
    const pair = mix(mix(0, tagHashes[tree.tag[parents[at]]]), tagHashes[tree.tag[blocks[at]]]);
    hashes[parents[at]] += hashes[blocks[at]] + pair;
  }
  return hashes;
}

/** Whether an element has words of its own, among which the translator arranges the markup. */
export function holdsRunningText(page: MarkupPage, node: number): boolean {
  const html = htmlTagOf(page, node);
  if (html !== undefined) return HTML_TEXT_HOLDERS.has(html) || hasOwnText(page, node);
  if (!hasOwnText(page, node)) return false;
  return startsWithWord(page, node) || /\S/.test(ownTextOf(page, node).replace(ENTITY_REFERENCES, ''));
}

/** Most paragraphs do, which saves putting their text together. */
function startsWithWord({ tree, text }: MarkupPage, node: number): boolean {
  let at = tree.spans.openEnd[node];
  while (text.charCodeAt(at) <= SPACE) at++;
  const code = text.charCodeAt(at);
  return code < 0x80 && code !== LESS_THAN && code !== AMPERSAND;
}

/** XML manuals put entities between blocks, for a heading or a warning that many pages share. */
export function countEntitiesIn(page: MarkupPage, node: number): number {
  return ownTextOf(page, node).match(ENTITY_REFERENCES)?.length ?? 0;
}

/** The children of an element that a translation should have too. */
export function blocksIn(page: MarkupPage, node: number, inRunningText: boolean): number[] {
  return childrenOf(page.tree, node).filter((child) => {
    const html = htmlTagOf(page, child);
    if (html === undefined) return !inRunningText || isLaidOutAsBlock(page, child);
    if (HTML_BLOCKS.has(html) || (!inRunningText && !HTML_NON_BLOCKS.has(html))) return true;
    return html !== 'head' && wrapsHtmlBlock(page, child);
  });
}

/** XML does not say what is a block. But a list or a table in a paragraph has a line break before its first child. */
function isLaidOutAsBlock(page: MarkupPage, node: number): boolean {
  const { size, spans } = page.tree;
  if (size[node] <= 2) return false;
  const opening = page.text.slice(spans.openEnd[node], spans.openEnd[node] + 80);
  return /^[ \t]*[\r\n]/.test(opening) && !holdsRunningText(page, node);
}

function wrapsHtmlBlock(page: MarkupPage, node: number): boolean {
  const { tree } = page;
  return tree.size[node] > 1 && childrenOf(tree, node).some((child) => HTML_BLOCKS.has(htmlTagOf(page, child) ?? ''));
}

function htmlTagOf({ tree, isHtml }: MarkupPage, node: number): string | undefined {
  const tag = tagOf(tree, node);
  return isHtml || tag.startsWith(XHTML) ? localName(tag) : undefined;
}
