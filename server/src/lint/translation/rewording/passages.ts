/** Divides a document's text into passages, which are the pieces that are translated one by one. */
import { hashString } from '../../../base/hash';
import { contentOf, hasRole, ownTextOf, textOf } from '../../../syntax/formats/content';
import type { ParsedTree } from '../../../syntax/formats/content-model';
import { contains } from '../../../syntax/trees/lineage';
import { childrenOf, localName, rootOf, tagOf } from '../../../syntax/trees/tree';
import { catalogueOf, messagesIn, needsTranslating } from '../catalogues/messages';

/**
 * A passage is a segment's text without that of the segments inside it, or a page's title, or a message of a catalogue.
 */
export interface Passage {
  readonly node: number;
  readonly tag: string;
  /** For a message or a title, the name that it has in every language. It is empty for a segment. */
  readonly key: string;
  readonly text: string;
  /** A hash of the key and the words. White space, markup, punctuation and addresses do not change it. */
  readonly hash: number;
}

/** Matches the metadata that readers see and translators translate, in a page's head or front matter. */
const TITLE_TAGS = /^(?:title|description):?$/;
const WEB_ADDRESSES = /\b(?:[a-z][a-z\d+.-]{1,10}:\/\/|mailto:)[!-~]+/gi;
/**
 * Matches white space and punctuation. It spares underscores, which are part of names in code, and signs before a
 * digit, as in `1.5` or `-1`.
 */
const NO_WORDS = /[^\p{L}\p{M}\p{N}_\p{Sm}\p{Sc}.,-]+|[.,-](?!\d)/gu;
/** A message or a title may hold tags as text. */
const TAGS = /<\/?[a-z][^<>]*>/gi;
/**
 * Each level may read all the text below it, so the depth is limited, to the same value as in the comparison of
 * segments.
 */
const MOST_DEPTH = 100;

/** Returns the passages in the order of the text. */
export function passagesOf(page: ParsedTree): Passage[] {
  const passageOf = (node: number, key: string, written: string): Passage[] => {
    const text = key === '' ? written : written.replace(TAGS, '').trim();
    const words = normalizedWordsOf(text);
    return words === ''
      ? []
      : [{ node, tag: localName(tagOf(page.tree, node)), key, text, hash: hashString(`${key} ${words}`) }];
  };
  const catalogue = catalogueOf(page);
  if (catalogue) {
    return [...messagesIn(catalogue).values()].filter(needsTranslating).flatMap(({ node, key, entries }) => {
      const text = entries
        .flatMap(({ texts, original }) => (texts.some((one) => one.text) ? texts : (original ?? [])))
        .map((one) => one.text)
        .join(' / ');
      return passageOf(node, key, text);
    });
  }
  const content = contentOf(page);
  const titles = titlesOf(page);
  const passages = titles.flatMap((node) => passageOf(node, tagOf(page.tree, node), textOf(page, node)));
  const pending = [{ node: rootOf(page.tree), depth: 0 }];
  for (let next; (next = pending.pop());) {
    const { node, depth } = next;
    const segments = depth < MOST_DEPTH ? content.segments(page, node, content.holdsRunningText(page, node)) : [];
    passages.push(...passageOf(node, '', textBeside(page, node, segments, titles)));
    for (const segment of segments.toReversed()) pending.push({ node: segment, depth: depth + 1 });
  }
  return passages;
}

/**
 * Reduces a text to what a translator has to heed: its words in lower case, run together, without punctuation or web
 * addresses.
 */
export function normalizedWordsOf(text: string): string {
  return (text.includes(':') ? text.replace(WEB_ADDRESSES, '') : text).replace(NO_WORDS, '').toLowerCase();
}

/**
 * Finds a page's title and description. They are children of the root's first child, which is the head or the front
 * matter.
 */
function titlesOf(page: ParsedTree): number[] {
  const { tree } = page;
  const root = rootOf(tree);
  const first = childrenOf(tree, root).at(0);
  if (first === undefined || contentOf(page).segments(page, root, false).includes(first)) return [];
  return childrenOf(tree, first).filter(
    (node) => TITLE_TAGS.test(tagOf(tree, node)) && hasRole(page, node, 'metadata'),
  );
}

/** Returns a node's text without that of the segments in it. */
function textBeside(page: ParsedTree, node: number, segments: readonly number[], titles: readonly number[]): string {
  if (segments.length === 0) return textOf(page, node);
  const isSegment = new Set(segments);
  const addsText = (child: number): boolean =>
    !isSegment.has(child) && !titles.some((title) => contains(page, child, title)) && textOf(page, child, 1) !== '';
  if (!childrenOf(page.tree, node).some(addsText)) return ownTextOf(page, node);
  // The words in inline markup must keep their place among the others, so the segments are cut out of the whole text.
  let text = textOf(page, node);
  for (const segment of segments.toReversed()) {
    const inner = textOf(page, segment);
    const at = text.lastIndexOf(inner);
    if (at >= 0) text = text.slice(0, at) + text.slice(at + inner.length);
  }
  return text.replace(/\s+/g, ' ').trim();
}
