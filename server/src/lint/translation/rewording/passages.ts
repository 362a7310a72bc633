/** A document's text in the pieces that are translated one by one. */
import { hashString } from '../../../base/hash';
import { contentOf, hasRole, ownTextOf, textOf } from '../../../syntax/formats/content';
import type { ParsedTree } from '../../../syntax/formats/content-model';
import { contains } from '../../../syntax/trees/lineage';
import { childrenOf, localName, rootOf, tagOf } from '../../../syntax/trees/tree';
import { catalogueOf, messagesIn, needsTranslating } from '../catalogues/messages';

/** The words of a block without those of the blocks in it, a page's title, or a message. */
export interface Passage {
  readonly node: number;
  readonly tag: string;
  /** For a message or a title, the name that it has in every language. Empty for a block. */
  readonly key: string;
  readonly text: string;
  /** Of its key and its words. White space, markup, punctuation and addresses do not change it. */
  readonly hash: number;
}

/** What a page says of itself to its readers, in its head or its front matter. */
const TITLE_TAGS = /^(?:title|description):?$/;
const WEB_ADDRESSES = /\b(?:[a-z][a-z\d+.-]{1,10}:\/\/|mailto:)[!-~]+/gi;
/** An underscore is a part of a name in code, and punctuation before a digit is a part of the number. */
const NO_WORDS = /[^\p{L}\p{M}\p{N}_\p{Sm}\p{Sc}.,-]+|[.,-](?!\d)/gu;
/** A message or a title may hold tags as text. */
const TAGS = /<\/?[a-z][^<>]*>/gi;
/** Each level may read all that is below it. */
const MOST_DEPTH = 100;

/** In the order of the text. */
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

/** All that a translator would have to heed in a text, run together. */
export function normalizedWordsOf(text: string): string {
  return (text.includes(':') ? text.replace(WEB_ADDRESSES, '') : text).replace(NO_WORDS, '').toLowerCase();
}

/** They lie two levels down: in the head, or in the front matter. */
function titlesOf(page: ParsedTree): number[] {
  const { tree } = page;
  const root = rootOf(tree);
  const first = childrenOf(tree, root).at(0);
  if (first === undefined || contentOf(page).segments(page, root, false).includes(first)) return [];
  return childrenOf(tree, first).filter(
    (node) => TITLE_TAGS.test(tagOf(tree, node)) && hasRole(page, node, 'metadata'),
  );
}

/** A node's text without that of the blocks in it. */
function textBeside(page: ParsedTree, node: number, segments: readonly number[], titles: readonly number[]): string {
  if (segments.length === 0) return textOf(page, node);
  const isSegment = new Set(segments);
  const addsText = (child: number): boolean =>
    !isSegment.has(child) && !titles.some((title) => contains(page, child, title)) && textOf(page, child, 1) !== '';
  if (!childrenOf(page.tree, node).some(addsText)) return ownTextOf(page, node);
  // The words in inline markup must keep their place among the others, so the blocks are cut out of the whole.
  let text = textOf(page, node);
  for (const segment of segments.toReversed()) {
    const inner = textOf(page, segment);
    const at = text.lastIndexOf(inner);
    if (at >= 0) text = text.slice(0, at) + text.slice(at + inner.length);
  }
  return text.replace(/\s+/g, ' ').trim();
}
