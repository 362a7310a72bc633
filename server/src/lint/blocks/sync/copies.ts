/** Finds the block that the user points at, and another page's copy of it. */
import { groupBy } from '../../../base/groups';
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import { blocksOf, selectorOf, type PageBlocks } from '../../../index/pages/page-blocks';
import { pageOf } from '../../../syntax/addresses/addresses';
import { overlap, type Span } from '../../../syntax/edits/edits';
import { isWebPage } from '../../../syntax/formats/content';
import type { WrittenPage } from '../../../syntax/formats/content-model';
import { contains, lineageOf, nodesUnder } from '../../../syntax/trees/lineage';
import { offsetAt } from '../../../syntax/trees/positions';
import { localName, rootOf, tagOf } from '../../../syntax/trees/tree';
import { counterpartOf } from '../votes/counterparts';

/** A page, or an earlier version of one, with its items. */
export interface ItemizedPage extends WrittenPage, PageBlocks {}

/** An element of a page, with the items in it. */
export interface BlockElement {
  readonly page: ItemizedPage;
  readonly node: number;
  readonly items: readonly Item[];
}

/** A position in a file, counted from 0. Without `character`, the whole line is meant. */
export interface Spot {
  readonly line: number;
  readonly character?: number;
}

/** These elements are blocks by their tag alone, whatever class a page gives them. */
const BLOCK_TAGS = new Set(['head', 'header', 'nav', 'footer', 'aside']);
const PAGE_TAGS = new Set(['html', 'body', 'main']);

export function itemized(page: WrittenPage): ItemizedPage {
  return { ...page, ...blocksOf(page) };
}

/**
 * Finds the block that the user means by a spot. That is the outermost block whose start tag is there, or else the
 * innermost block around the spot, or else a named element that starts there.
 */
export function blockAt(page: ParsedPage, spot: Spot): BlockElement | undefined {
  const { tree } = page;
  const { start, openEnd, end } = tree.spans;
  const span = spanAt(page, spot);
  const blockNodes = new Set(page.blocks.filter(({ kind }) => kind !== 'scripts').map(({ node }) => node));
  const isBlock = (node: number): boolean => blockNodes.has(node) || BLOCK_TAGS.has(localName(tagOf(tree, node)));
  const isNamed = (node: number): boolean => !isWebPage(page) || selectorOf(tree, node).includes('.');
  const around = nodesUnder(page, rootOf(tree))
    .filter(
      (node) => node !== rootOf(tree) && !PAGE_TAGS.has(localName(tagOf(tree, node))) && start[node] < openEnd[node],
    )
    .filter((node) => overlap(span, { start: start[node], end: end[node] }))
    .sort((a, b) => start[a] - start[b]);
  const starting = around.filter((node) => span.start < openEnd[node]);
  const node = starting.find(isBlock) ?? around.findLast(isBlock) ?? starting.find(isNamed);
  return node === undefined ? undefined : copyAt(page, node);
}

/**
 * The text that a spot covers. A cursor in a line's indentation or at its end stands for the nearest character that is
 * not blank.
 */
function spanAt({ lineStarts, text }: ParsedPage, { line, character }: Spot): Span {
  const [start, end] = [0, Infinity].map((column) => offsetAt(lineStarts, { line, character: column }));
  if (character === undefined) return { start, end: end + 1 };
  const written = text.slice(start, end);
  const offset = start + Math.max(written.search(/\S|$/), Math.min(character, written.trimEnd().length - 1));
  return { start: offset, end: offset + 1 };
}

/**
 * Finds a page's copy of a block: of the elements with the block's name, the one most like it. The result is `absent`
 * if the page has no such element, and `unlike` if none of them shares enough items with the block.
 */
export function copyOf(block: BlockElement, page: ItemizedPage): BlockElement | 'absent' | 'unlike' {
  const { tree } = block.page;
  const selector = selectorOf(tree, block.node);
  const namesakes = candidatesIn(page, block, (node) => selectorOf(page.tree, node) === selector);
  const nodes =
    namesakes.length === 0 && BLOCK_TAGS.has(localName(tagOf(tree, block.node)))
      ? candidatesIn(page, block)
      : namesakes;
  const peers = candidatesIn(block.page, block, (node) => selectorOf(tree, node) === selector);
  // If both pages have equally many elements of that name, their order tells a menu from its twin for small screens.
  const ranked = peers.length === namesakes.length ? namesakes[peers.indexOf(block.node)] : undefined;
  const isNamed = namesakes.length > 0 && (selector.includes('.') || BLOCK_TAGS.has(selector) || !isWebPage(page));
  const alike = byLikeness(block, page, nodes).filter(({ copy, shared }) => {
    const sizes = [block.items.length, copy.items.length];
    // If either side has no items, only a name that occurs once can identify the copy. Otherwise more than half of the
    // items must be shared: of the smaller side for a named element, and of the larger side for a plain `<div>`.
    if (sizes.includes(0)) return isNamed && namesakes.length === 1 && Math.max(...sizes) <= 1;
    return 2 * shared > (isNamed ? Math.min(...sizes) : Math.max(...sizes));
  });
  return (
    (alike.find(({ copy }) => copy.node === ranked) ?? alike.at(0))?.copy ?? (nodes.length > 0 ? 'unlike' : 'absent')
  );
}

/**
 * Finds the block in an earlier version of its page. If the edit changed its name or most of its items, it is found by
 * its position.
 */
export function earlierCopyOf(block: BlockElement, page: ItemizedPage): BlockElement | undefined {
  const copy = copyOf(block, page);
  if (typeof copy !== 'string') return copy;
  const [before, now] = [page, block.page].map((one) => candidatesIn(one, block));
  return before.length === now.length ? copyAt(page, before[now.indexOf(block.node)]) : undefined;
}

/**
 * Whether most of a copy's links lead to other existing pages than the block's do. Each release of a manual, for
 * example, has the same menu with links to its own pages, and must be left alone. `addresses` are those of all pages.
 */
export function leadsToOtherPages(block: BlockElement, copy: BlockElement, addresses: ReadonlySet<string>): boolean {
  const pairs = [...counterpartsOf(block, copy)].map((pair) => pair.map(({ address }) => pageOf(address)));
  const internal = pairs.filter(([original]) => addresses.has(original));
  const redirected = internal.filter(([original, other]) => original !== other && addresses.has(other));
  return isMost(redirected.length, internal.length);
}

export function copyAt(page: ItemizedPage, node: number): BlockElement {
  return { page, node, items: page.items.filter((item) => contains(page, node, item.node)) };
}

/**
 * A page's elements that have the block's tag, in the order of the text. A footer may repeat the header's menu, so a
 * candidate must be inside a footer if the block is, and outside if it is not.
 */
function candidatesIn(
  page: ItemizedPage,
  block: BlockElement,
  isWanted: (node: number) => boolean = () => true,
): number[] {
  const { tree } = page;
  const [tag, inFooter] = [tagOf(block.page.tree, block.node), isInFooter(block.page, block.node)];
  return nodesUnder(page, rootOf(tree))
    .filter((node) => tagOf(tree, node) === tag && isWanted(node) && isInFooter(page, node) === inFooter)
    .reverse();
}

function isInFooter(page: WrittenPage, node: number): boolean {
  return lineageOf(page, node).some((at) => localName(tagOf(page.tree, at)) === 'footer');
}

/**
 * Sorts candidates, the one most like the block first. If a wrapper and its content have the same items, the one nearer
 * to the block's size wins.
 */
function byLikeness(
  block: BlockElement,
  page: ItemizedPage,
  nodes: readonly number[],
): { copy: BlockElement; shared: number }[] {
  const sizeGap = ({ node }: BlockElement): number => Math.abs(page.tree.size[node] - block.page.tree.size[block.node]);
  return nodes
    .map((node) => copyAt(page, node))
    .map((copy) => ({ copy, shared: counterpartsOf(block, copy).size }))
    .sort(
      (a, b) =>
        a.copy.items.length - 2 * a.shared - (b.copy.items.length - 2 * b.shared) || sizeGap(a.copy) - sizeGap(b.copy),
    );
}

/** Maps each of the block's items to the item that stands for it in the copy. */
function counterpartsOf(block: BlockElement, copy: BlockElement): Map<Item, Item> {
  const counterparts = new Map<Item, Item>();
  const byId = groupBy(copy.items, ({ id }) => id);
  for (const item of block.items) {
    const same = byId.get(item.id)?.shift();
    if (same) counterparts.set(item, same);
  }
  const spare = [...byId.values()].flat();
  for (const item of block.items) {
    const found = counterparts.has(item) ? undefined : counterpartOf(item, spare);
    if (found) counterparts.set(item, spare.splice(spare.indexOf(found), 1)[0]);
  }
  return counterparts;
}

/**
 * Finds the page's other blocks that have most of this one's links, such as a menu for small screens. Of nested ones,
 * only the outermost is given.
 */
export function twinsOf(block: BlockElement): number[] {
  const { page } = block;
  const links = new Set(block.items.filter(({ kind }) => kind === 'link').map(({ id }) => id));
  const twins = page.blocks.filter(({ node, kind, first, end }) => {
    if (kind === 'scripts' || contains(page, node, block.node) || contains(page, block.node, node)) return false;
    return isMost(page.items.slice(first, end).filter(({ id }) => links.has(id)).length, links.size);
  });
  return twins
    .map(({ node }) => node)
    .filter((node, _, all) => !all.some((other) => other !== node && contains(page, other, node)));
}

/** Whether `count` links are more than half of `total`. A single link is never enough, since it may match by chance. */
function isMost(count: number, total: number): boolean {
  return count > 1 && 2 * count > total;
}
