/** The things that a block holds and that a reader would miss: links, resources and short labels. */
import { hashString, mix } from '../../base/hash';
import { resolveAddress } from '../../syntax/addresses/addresses';
import { hasTemplateMarks, startTagText, writtenAttributesOf } from '../../syntax/formats/markup/start-tags';
import { ownTextOf, textOf, type Markup } from '../../syntax/formats/markup/text';
import { attributeOf, attributesStart, localName, rootOf, tagOf, type Tree } from '../../syntax/trees/tree';

export type ItemKind = 'link' | 'stylesheet' | 'script' | 'image' | 'icon' | 'label';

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

/** An XML or HTML document. */
export interface Page extends Markup {
  readonly isHtml: boolean;
  /** From the site's root, with a leading slash. */
  readonly path: string;
}

const LONGEST_LABEL = 100;
const LONGEST_LINK_TEXT = 200;
/** A link around more elements than this goes by its address alone. */
const MOST_LINK_NODES = 200;
/** Markup longer than this cannot be a short label, whatever its indentation. */
const LONGEST_LABEL_MARKUP = 2000;
export const XML_ADDRESSES = ['href', 'xlink:href', 'src', 'url'];

const PAGE_SPECIFIC_NAMES = /breadcrumb|paginat|(^|[\s_-])(pager|prev|previous|next)($|[\s_-])/i;
const PAGER_TEXT = /^\P{L}*(prev|previous|next|older|newer)( page| posts?| chapter)?(\P{L}*$|\s*:)/iu;
const TITLES = new Set(['title', 'h1']);

/** HTML, or XHTML that is read as XML. */
export function isWebPage({ tree, isHtml }: Page): boolean {
  return isHtml || localName(tagOf(tree, rootOf(tree))) === 'html';
}

/** Whether an element differs from page to page on purpose: breadcrumbs, and links to the previous and next page. */
export function isPageSpecific(tree: Tree, node: number): boolean {
  const { attributes } = tree;
  for (let at = attributesStart(tree, node); attributes && at < attributes.end[node]; at++) {
    const name = attributes.names[at];
    const isName = name === 'class' || name === 'id' || name === 'rel' || name === 'aria-label';
    // A class of `<body>`, such as `has-breadcrumb`, describes the page.
    if (isName && PAGE_SPECIFIC_NAMES.test(attributes.values[at])) return !/^(html|body|main)$/.test(tagOf(tree, node));
  }
  return false;
}

/** A link that says "Next" or the like. */
export function isPagerLink(page: Markup, node: number): boolean {
  return localName(tagOf(page.tree, node)) === 'a' && PAGER_TEXT.test(textOf(page, node, LONGEST_LINK_TEXT));
}

/** The link or resource that an element is. `base` is what its address is relative to. */
export function addressedItemAt(page: Page, node: number, base: string): Item | undefined {
  const [kind, attribute] = addressedKindOf(page, node) ?? [];
  if (!kind || !attribute) return undefined;
  const written = addressOf(page, node, attribute);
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

/** The HTML reader blanks a template's marks, so an address that has one is taken from the text. */
export function addressOf(page: Page, node: number, attribute: string): string {
  const value = attributeOf(page.tree, node, attribute) ?? '';
  if (!value.includes('  ') || !hasTemplateMarks(startTagText(page, node))) return value;
  return writtenAttributesOf(page, node).find(({ name }) => name === attribute)?.value ?? value;
}

function addressedKindOf(page: Page, node: number): [ItemKind, attribute: string] | undefined {
  const { tree } = page;
  const has = (name: string): boolean => attributeOf(tree, node, name) !== undefined;
  const tag = localName(tagOf(tree, node));
  if (tag === 'a' && isWebPage(page)) return has('href') || !has('name') ? ['link', 'href'] : undefined;
  if ((tag === 'script' || tag === 'img') && has('src')) return [tag === 'img' ? 'image' : 'script', 'src'];
  if (tag === 'link' && has('rel') && has('href')) {
    const rel = attributeOf(tree, node, 'rel') ?? '';
    return /stylesheet/i.test(rel) ? ['stylesheet', 'href'] : /icon/i.test(rel) ? ['icon', 'href'] : undefined;
  }
  // A component such as `<router-link>`.
  if (/link$/i.test(tag) && has('to')) return ['link', 'to'];
  const attribute = page.isHtml ? undefined : XML_ADDRESSES.find(has);
  return attribute === undefined ? undefined : [/image|graphic|logo/i.test(tag) ? 'image' : 'link', attribute];
}
