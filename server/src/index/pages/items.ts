/** The things that a block holds and that a reader would miss: links, resources and short labels. */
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
  /** Empty for a resource. */
  readonly text: string;
  /** Resolved. Empty for a label. */
  readonly address: string;
  /** The attribute that gives the address, if it has one. */
  readonly attribute?: string;
  /** Whether the address is written from the site's root, with a leading slash. */
  readonly isFromRoot?: boolean;
  /** A hash of the kind, the text and the address, by which other pages know it. */
  readonly id: number;
}

const LONGEST_LABEL = 100;
const LONGEST_LINK_TEXT = 200;
/** A link around more elements than this goes by its address alone. */
const MOST_LINK_NODES = 200;
/** Markup longer than this cannot be a short label, whatever its indentation. */
const LONGEST_LABEL_MARKUP = 2000;
const TITLES = new Set(['title', 'h1']);

/** A link that says "Next" or the like. */
export function isPagerLink(page: ParsedTree, node: number): boolean {
  return localName(tagOf(page.tree, node)) === 'a' && PAGER_TEXT.test(textOf(page, node, LONGEST_LINK_TEXT));
}

/** The link or resource that an element is. `base` is what its address is relative to. */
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

/** The label that an element's own text is, if that is short and no title. */
export function labelAt(page: Page, node: number): Item | undefined {
  const { openEnd, closeStart } = page.tree.spans;
  const length = closeStart[node] - openEnd[node];
  if (length === 0 || length > LONGEST_LABEL_MARKUP || TITLES.has(localName(tagOf(page.tree, node)))) return undefined;
  const text = ownTextOf(page, node);
  if (text.length > LONGEST_LABEL || !/\p{L}.*[\p{L}\d]|\d{4}/u.test(text) || PAGER_TEXT.test(text)) return undefined;
  return { node, kind: 'label', text, address: '', id: hashString(text) };
}
