/**
 * Items are the things in a block that a reader would miss: links, resources (scripts, style sheets, images and icons),
 * and labels, which are short texts outside links, such as "© 2024 Acme".
 */
import { hashString, mix } from '../../base/hash';
import { resolveAddress } from '../../syntax/addresses/addresses';
import { contentOf, ownTextOf, textOf } from '../../syntax/formats/content';
import type { ElementReference, Page, ParsedTree } from '../../syntax/formats/content-model';
import { PAGER_TEXT } from '../../syntax/formats/markup/roles';
import { localName, tagOf } from '../../syntax/trees/tree';

export type ItemKind = ElementReference['kind'] | 'label';

export interface Item {
  readonly node: number;
  readonly kind: ItemKind;
  /** The words of a link or a label. A resource has the empty string. */
  readonly text: string;
  /** The address, resolved so that it reads the same from every folder. A label has the empty string. */
  readonly address: string;
  /** The attribute that gives the address, if it has one. */
  readonly attribute?: string;
  /** Whether the address is written from the site's root, with a leading slash. */
  readonly isFromRoot?: boolean;
  /** A hash of the kind, the text and the address. The same item has the same id in every page. */
  readonly id: number;
}

/**
 * A label has at most this many characters, which is about a line. Longer text is prose, which each page words for
 * itself.
 */
const LONGEST_LABEL = 100;
/**
 * A link's text is cut after this many characters. That tells links apart, and bounds the work for a link around a
 * whole teaser.
 */
const LONGEST_LINK_TEXT = 200;
/**
 * A link around more elements than this wraps content, which no menu entry does, so it is known by its address alone.
 */
const MOST_LINK_NODES = 200;
/**
 * An element with more characters of markup than this is not searched for a label, which saves reading large
 * containers. The limit is twenty times the longest label, to leave room for indentation and icons.
 */
const LONGEST_LABEL_MARKUP = 2000;
const TITLES = new Set(['title', 'h1']);

/** Whether an element is a link that says "Next", "Previous" or the like. Such a link differs from page to page. */
export function isPagerLink(page: ParsedTree, node: number): boolean {
  return localName(tagOf(page.tree, node)) === 'a' && PAGER_TEXT.test(textOf(page, node, LONGEST_LINK_TEXT));
}

/** The item for an element that is a link or a resource. `base` is the address that relative addresses start from. */
export function addressedItemAt(page: Page, node: number, base: string): Item | undefined {
  const reference = contentOf(page).reference(page, node);
  if (!reference) return undefined;
  const { kind, attribute, value: written } = reference;
  const address = resolveAddress(written, base);
  const hasText = kind === 'link' && page.tree.size[node] <= MOST_LINK_NODES;
  const text = hasText ? textOf(page, node, LONGEST_LINK_TEXT).slice(0, LONGEST_LINK_TEXT) : '';
  if (PAGER_TEXT.test(text) || address.startsWith('data:')) return undefined;
  const id = mix(hashString(kind + text), hashString(address));
  return { node, kind, text, address, attribute, isFromRoot: written.startsWith('/'), id };
}

/** The label for an element's own text, if that text is short, has a word or a year, and is not the page's title. */
export function labelAt(page: Page, node: number): Item | undefined {
  const { openEnd, closeStart } = page.tree.spans;
  const length = closeStart[node] - openEnd[node];
  if (length === 0 || length > LONGEST_LABEL_MARKUP || TITLES.has(localName(tagOf(page.tree, node)))) return undefined;
  const text = ownTextOf(page, node);
  if (text.length > LONGEST_LABEL || !/\p{L}.*[\p{L}\d]|\d{4}/u.test(text) || PAGER_TEXT.test(text)) return undefined;
  return { node, kind: 'label', text, address: '', id: hashString(text) };
}

export function isScriptOrStylesheet({ kind }: Item): boolean {
  return kind === 'script' || kind === 'stylesheet';
}

/**
 * Reduces a text to its lower-case letters and digits, so that "Sign-in" equals "Sign in". A text without any stays as
 * it is.
 */
export function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '') || text;
}
