/**
 * Finds the blocks of one page. A block is a part that other pages may repeat: a menu, a footer, the head, the scripts.
 */
import { hashString, mix } from '../../base/hash';
import { languageOfPath } from '../../base/languages';
import { resolveAddress } from '../../syntax/addresses/addresses';
import { contentOf, hasRole, isWebPage } from '../../syntax/formats/content';
import type { Page } from '../../syntax/formats/content-model';
import { XML_ADDRESSES } from '../../syntax/formats/markup/addresses';
import { isLandmark, isLandmarkTag, LANDMARK_ROLES } from '../../syntax/formats/markup/roles';
import { isInBulk } from '../../syntax/trees/bulk';
import { nameOf, stemOf, type Name } from '../../syntax/trees/element-names';
import { attributeOf, localName, rootOf, tagOf, type Tree } from '../../syntax/trees/tree';
import { essentialsOf, type Essential } from './essentials';
import { addressedItemAt, labelAt, type Item } from './items';

/**
 * The kinds of block:
 * - `head`: a page's `<head>`
 * - `scripts`: the scripts of `<body>` outside its landmarks
 * - `landmark`: a menu, header, footer or side bar, or a named element in one
 * - `named`: any other element whose name, or whose tag among the children of `<body>`, occurs once
 */
export const BLOCK_KINDS = ['head', 'scripts', 'landmark', 'named'] as const;
export type BlockKind = (typeof BLOCK_KINDS)[number];

export interface Block {
  readonly node: number;
  readonly kind: BlockKind;
  /** Its tag and name, such as `ul.menu`. */
  readonly selector: string;
  /** A hash of the selector and the page's stated language. The copies of a block have the same key in every page. */
  readonly key: number;
  /** Whether the page has another block with its selector. */
  readonly hasTwin?: boolean;
  /** The block's items are `PageBlocks.items` from the index `first` up to, but not including, `end`. */
  readonly first: number;
  readonly end: number;
  /** The outermost landmark that contains this block, which may be the block itself. */
  readonly landmark?: Block;
}

export interface PageBlocks {
  /** A block comes before the blocks inside it. */
  readonly blocks: readonly Block[];
  readonly items: readonly Item[];
  /** The page's own resolved address. */
  readonly address: string;
  readonly essentials: Partial<Record<Essential, number>>;
  /** A 24-bit hash of the language that the page states, or 0 if it states English or none. */
  readonly language: number;
  readonly isWebPage: boolean;
}

/** Plain old pages write their menu as one of these, without a name, directly in `<body>`. */
const PLAIN_MENU_TAGS = new Set(['center', 'div', 'table', 'ul']);
/** A `<header>` or `<footer>` inside one of these elements belongs to that element, and is no landmark of the page. */
const CONTENT_TAGS = new Set(['article', 'dialog', 'blockquote', 'figure']);

/**
 * A block has at least this many items. The smallest menu worth checking has three, and a copy that lacks one must
 * still be found.
 */
const FEWEST_ITEMS = 2;
/**
 * A named element with more items than this is taken to wrap the page's content, and is no block. The value is a
 * generous guess at the longest menu: a lower one would miss long menus, and a higher one would index more of each
 * page's own links.
 */
const MOST_NAMED_ITEMS = 150;
/**
 * A landmark may hold a whole manual's table of contents, so its limit is far higher, and only bounds memory and time.
 */
const MOST_LANDMARK_ITEMS = 3000;
/** Only a page's first named blocks are kept. The limit bounds the memory for a page that names every element. */
const MOST_NAMED_BLOCKS = 40;

interface OpenBlock extends Block {
  end: number;
  key: number;
  hasTwin?: boolean;
  landmark?: OpenBlock;
}

interface Visit {
  readonly node: number;
  readonly landmark?: OpenBlock;
  readonly inHead?: boolean;
  readonly inLink?: boolean;
  readonly inContent?: boolean;
  /** Whether it is a child of `<body>`. */
  readonly isTopLevel?: boolean;
}

export function blocksOf(page: Page): PageBlocks {
  const { tree } = page;
  const [content, isWeb] = [contentOf(page), isWebPage(page)];
  const address = resolveAddress(page.path, '/');
  const about = { address, language: languageHashOf(page), isWebPage: isWeb };
  if (!isWeb && (content.lacksLayout || !mayHaveItems(tree)))
    return { blocks: [], items: [], essentials: {}, ...about };
  const root = rootOf(tree);
  const base = content.base(page);
  const [blocks, items, scripts]: [OpenBlock[], Item[], Item[]] = [[], [], []];
  /**
   * This is the stack of the walk. A block lies below its children, so it comes off, and is closed, after all that it
   * holds.
   */
  const pending: (Visit | OpenBlock)[] = [{ node: root }];
  for (let next; (next = pending.pop());) {
    if ('kind' in next) {
      next.end = items.length;
      continue;
    }
    const { node } = next;
    if (content.hasRole(page, node, 'pager')) continue;
    const block = node === root || next.inLink ? undefined : openBlock(page, next, items.length);
    if (block) {
      blocks.push(block);
      pending.push(block);
    }

    const landmark = block?.landmark ?? next.landmark;
    const isInBlock = landmark !== undefined || next.inHead;
    // Labels count only inside a landmark. Elsewhere a short text is part of the page's own content.
    const item = addressedItemAt(page, node, base) ?? (landmark && !next.inLink ? labelAt(page, node) : undefined);
    if (item) (item.kind === 'script' && !isInBlock ? scripts : items).push(item);

    const inHead = next.inHead || block?.kind === 'head';
    const inLink = next.inLink || (item?.kind === 'link' && isWeb);
    const inContent = next.inContent || CONTENT_TAGS.has(tagOf(tree, node));
    const isTopLevel = tagOf(tree, node) === 'body';
    for (let child = node - 1; child > node - tree.size[node]; child -= tree.size[child]) {
      if (!isInBulk(tree, node, child)) pending.push({ node: child, landmark, inHead, inLink, inContent, isTopLevel });
    }
  }
  const [first, end] = [items.length, items.length + scripts.length];
  const body = tree.size[root] > 1 ? root - 1 : root;
  blocks.push({ node: body, kind: 'scripts', selector: 'scripts', key: 0, first, end });
  const landmarks = blocks.filter(({ kind }) => kind === 'landmark');
  const essentials = isWeb ? essentialsOf(page, landmarks) : {};
  const all = items.concat(scripts);
  return { blocks: recognizableBlocks(page, blocks, all, about.language), items: all, essentials, ...about };
}

/**
 * Whether a tree has any address or landmark, without which it has no items. Most XML has neither, and is not walked.
 */
function mayHaveItems({ tags, attributes }: Tree): boolean {
  const givesItems = (name: string, at: number): boolean =>
    XML_ADDRESSES.includes(name) || (name === 'role' && LANDMARK_ROLES.has(attributes?.values[at] ?? ''));
  return (attributes?.names.some(givesItems) ?? false) || tags.some((tag) => isLandmarkTag(localName(tag)));
}

function openBlock(page: Page, { node, landmark, inContent, isTopLevel }: Visit, first: number): OpenBlock | undefined {
  const { tree } = page;
  if (tree.size[node] <= FEWEST_ITEMS) return undefined;
  const tag = localName(tagOf(tree, node));
  if (tag === 'head') return { node, kind: 'head', selector: tag, key: 0, first, end: first };
  if (tag === 'body' || tag === 'li') return undefined;
  const [name, isWeb] = [nameOf(tree, node), isWebPage(page)];
  // `hasRole` would work out the name a second time, which is slow for the many classes of a web page.
  const isOwnLandmark = isWeb ? isLandmark(tree, node, name, isWeb) : hasRole(page, node, 'landmark');
  // In XML, a tag says as much as a class does in HTML.
  const isNamed = name !== undefined || !isWeb;
  if (!isNamed && !isOwnLandmark && !(isTopLevel && PLAIN_MENU_TAGS.has(tag))) return undefined;
  const kind = landmark || (isOwnLandmark && !inContent) ? 'landmark' : 'named';
  const block: OpenBlock = { node, kind, selector: selectorWith(tag, name), key: 0, first, end: first, landmark };
  if (kind === 'landmark') block.landmark ??= block;
  return block;
}

/**
 * An element's tag and name, such as `ul.menu`. Digits are dropped, so that `post-17` and `post-18` get the same
 * selector.
 */
export function selectorOf(tree: Tree, node: number): string {
  return selectorWith(localName(tagOf(tree, node)), nameOf(tree, node));
}

function selectorWith(tag: string, name: Name | undefined): string {
  const stem = stemOf(name);
  return stem ? `${tag}.${stem}` : tag;
}

/**
 * Keeps the blocks that can be recognized in other pages, and gives each its key. A selector must be unique in the
 * page, except for landmarks and for two lists of links, which are told apart by their order.
 */
function recognizableBlocks(
  page: Page,
  blocks: readonly OpenBlock[],
  items: readonly Item[],
  language: number,
): Block[] {
  const totals = new Map<string, number>();
  for (const { selector } of blocks) totals.set(selector, (totals.get(selector) ?? 0) + 1);
  const seen = new Map<string, number>();
  let named = 0;
  return blocks.filter((block) => {
    const { kind, selector, first, end, landmark } = block;
    const most = kind === 'named' ? MOST_NAMED_ITEMS : MOST_LANDMARK_ITEMS;
    if (end - first < (kind === 'head' || kind === 'scripts' ? 1 : FEWEST_ITEMS) || end - first > most) return false;
    block.hasTwin = totals.get(selector) !== 1;
    if (landmark !== block && block.hasTwin && !(totals.get(selector) === 2 && isListOfLinks(items.slice(first, end))))
      return false;
    if (kind === 'named' && (wrapsPage(page, block, blocks) || ++named > MOST_NAMED_BLOCKS)) return false;
    const repeat = seen.get(selector) ?? 0;
    seen.set(selector, repeat + 1);
    block.key = keyInLanguage(mix(hashString(selector), repeat), language);
    return true;
  });
}

/**
 * Whether all items, or all but one, are links with text. A page may have such a list twice, as a menu for large
 * screens and one for small ones. Any other element that repeats is content.
 */
function isListOfLinks(items: readonly Item[]): boolean {
  return (
    items.filter(({ kind, text }) => kind === 'link' && text !== '').length >= Math.max(FEWEST_ITEMS, items.length - 1)
  );
}

/**
 * Whether a block is more than half of the page and contains a landmark. Such a wrapper also holds the page's own
 * content.
 */
function wrapsPage({ tree }: Page, { node }: Block, blocks: readonly Block[]): boolean {
  const isInside = (other: Block): boolean => other.node < node && other.node > node - tree.size[node];
  return 2 * tree.size[node] > tree.size[rootOf(tree)] && blocks.some((other) => other.landmark && isInside(other));
}

/**
 * The key that a block has in a language, given the `key` that it has in English. Each language has keys of its own, so
 * that a French menu is never compared with an English one.
 */
export function keyInLanguage(key: number, language: number): number {
  return (key + language) | 0;
}

/**
 * English and no stated language both give 0, since many English pages state none. The hash has 24 bits, so that the
 * index can pack it into one number with the page's traits.
 */
function languageHashOf(page: Page): number {
  const stated = statedLanguageOf(page);
  return stated === '' || stated === 'en' ? 0 : hashString(stated) >>> 8;
}

/** The language that a page's path suggests, and the one that it states. */
export function languageOf(page: Page): string {
  const stated = statedLanguageOf(page);
  return `${languageOfPath(page.path) ?? ''} ${stated === 'en' ? '' : stated}`;
}

/** The language that a page states, without its region: `pt` for `pt-BR`. It is empty if the page states none. */
export function statedLanguageOf({ tree }: Page): string {
  const root = rootOf(tree);
  const stated = attributeOf(tree, root, 'lang') ?? attributeOf(tree, root, 'xml:lang') ?? '';
  return stated.trim().toLowerCase().split(/[-_]/)[0];
}
