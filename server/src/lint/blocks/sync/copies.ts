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

/** From 0. Without a column, the whole line is meant. */
export interface Spot {
  readonly line: number;
  readonly character?: number;
}

/** These say what they are by their tag, whatever class a page gives them. */
const BLOCK_TAGS = new Set(['head', 'header', 'nav', 'footer', 'aside']);
const PAGE_TAGS = new Set(['html', 'body', 'main']);

export function itemized(page: WrittenPage): ItemizedPage {
  return { ...page, ...blocksOf(page) };
}

/** The outermost block whose start tag is at a spot, else the innermost around it, else a named element there. */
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

/** A cursor in a line's indentation or at its end means the character next to it. */
function spanAt({ lineStarts, text }: ParsedPage, { line, character }: Spot): Span {
  const [start, end] = [0, Infinity].map((column) => offsetAt(lineStarts, { line, character: column }));
  if (character === undefined) return { start, end: end + 1 };
  const written = text.slice(start, end);
  const offset = start + Math.max(written.search(/\S|$/), Math.min(character, written.trimEnd().length - 1));
  return { start: offset, end: offset + 1 };
}

/** Of the elements that go by the block's name, the one most like it. `unlike` if none is. */
export function copyOf(block: BlockElement, page: ItemizedPage): BlockElement | 'absent' | 'unlike' {
  const { tree } = block.page;
  const selector = selectorOf(tree, block.node);
  const namesakes = candidatesIn(page, block, (node) => selectorOf(page.tree, node) === selector);
  const nodes =
    namesakes.length === 0 && BLOCK_TAGS.has(localName(tagOf(tree, block.node)))
      ? candidatesIn(page, block)
      : namesakes;
  const peers = candidatesIn(block.page, block, (node) => selectorOf(tree, node) === selector);
  // Where both pages have as many, their order tells a menu from its twin for small screens.
  const ranked = peers.length === namesakes.length ? namesakes[peers.indexOf(block.node)] : undefined;
  const isNamed = namesakes.length > 0 && (selector.includes('.') || BLOCK_TAGS.has(selector) || !isWebPage(page));
  const alike = byLikeness(block, page, nodes).filter(({ copy, shared }) => {
    const sizes = [block.items.length, copy.items.length];
    // Without any items, only a name that occurs once can tell. A plain `<div>` has nothing but its items to go by.
    if (sizes.includes(0)) return isNamed && namesakes.length === 1 && Math.max(...sizes) <= 1;
    return 2 * shared > (isNamed ? Math.min(...sizes) : Math.max(...sizes));
  });
  return (
    (alike.find(({ copy }) => copy.node === ranked) ?? alike.at(0))?.copy ?? (nodes.length > 0 ? 'unlike' : 'absent')
  );
}

/** The block in an earlier version of its page. The edit may have changed its name, or most of its items. */
export function earlierCopyOf(block: BlockElement, page: ItemizedPage): BlockElement | undefined {
  const copy = copyOf(block, page);
  if (typeof copy !== 'string') return copy;
  const [before, now] = [page, block.page].map((one) => candidatesIn(one, block));
  return before.length === now.length ? copyAt(page, before[now.indexOf(block.node)]) : undefined;
}

/** Each release of a manual has the same menu, with links to its own pages. `addresses` are those of all pages. */
export function leadsToOtherPages(block: BlockElement, copy: BlockElement, addresses: ReadonlySet<string>): boolean {
  const pairs = [...counterpartsOf(block, copy)].map((pair) => pair.map(({ address }) => pageOf(address)));
  const internal = pairs.filter(([original]) => addresses.has(original));
  const redirected = internal.filter(([original, other]) => original !== other && addresses.has(other));
  return 2 * redirected.length > Math.max(2, internal.length);
}

export function copyAt(page: ItemizedPage, node: number): BlockElement {
  return { page, node, items: page.items.filter((item) => contains(page, node, item.node)) };
}

/** Those with the block's tag, in the order of the text. A footer may repeat the header's menu, and is another block. */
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

/** The most like the block first. Of a wrapper and what it wraps, the one of the block's size is. */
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

/** Leads from the block's items to those that stand for them in the copy. */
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

/** The page's other blocks that have most of this one's links, such as a menu for small screens. Outermost ones only. */
export function twinsOf(block: BlockElement): number[] {
  const { page } = block;
  const links = new Set(block.items.filter(({ kind }) => kind === 'link').map(({ id }) => id));
  const twins = page.blocks.filter(({ node, kind, first, end }) => {
    if (kind === 'scripts' || contains(page, node, block.node) || contains(page, block.node, node)) return false;
    return 2 * page.items.slice(first, end).filter(({ id }) => links.has(id)).length > Math.max(2, links.size);
  });
  return twins
    .map(({ node }) => node)
    .filter((node, _, all) => !all.some((other) => other !== node && contains(page, other, node)));
}
