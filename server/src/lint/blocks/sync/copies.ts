/** Finds the block that the user points at, and another page's copy of it. */
import { contains, lineageOf, nodesUnder, type ParsedPage } from '../../../index/outlines/parsed-page';
import { isWebPage, type Item } from '../../../index/pages/items';
import { selectorOf } from '../../../index/pages/page-blocks';
import { pageOf } from '../../../syntax/addresses/addresses';
import { positionAt } from '../../../syntax/trees/positions';
import { localName, rootOf, tagOf } from '../../../syntax/trees/tree';
import { counterpartOf } from '../votes/counterparts';

/** An element of a page, with the items in it. */
export interface Part {
  readonly page: ParsedPage;
  readonly node: number;
  readonly items: readonly Item[];
}

/** Another page's copy of the source's block. */
export interface TargetCopy extends Part {
  /** By the source's item, the one that stands for it here. */
  readonly counterparts: ReadonlyMap<Item, Item>;
}

const LANDMARK_TAGS = new Set(['head', 'header', 'nav', 'footer', 'aside']);
const PAGE_TAGS = new Set(['html', 'body', 'main']);

/** The outermost block whose start tag is on a line (from 0), else the innermost around it, else a named element there. */
export function blockOnLine(page: ParsedPage, line: number): Part | undefined {
  const { tree, lineStarts } = page;
  const { start, openEnd, end } = tree.spans;
  const lineOf = (offset: number): number => positionAt(lineStarts, offset).line;
  const blockNodes = new Set(page.blocks.filter(({ kind }) => kind !== 'scripts').map(({ node }) => node));
  const isBlock = (node: number): boolean => blockNodes.has(node) || LANDMARK_TAGS.has(localName(tagOf(tree, node)));
  const isNamed = (node: number): boolean => !isWebPage(page) || selectorOf(tree, node).includes('.');
  const around = nodesUnder(page, rootOf(tree))
    .filter((node) => node !== rootOf(tree) && !PAGE_TAGS.has(tagOf(tree, node)) && start[node] < openEnd[node])
    .filter((node) => lineOf(start[node]) <= line && line <= lineOf(end[node] - 1))
    .sort((a, b) => start[a] - start[b]);
  const starting = around.filter((node) => line <= lineOf(openEnd[node] - 1));
  const node = starting.find(isBlock) ?? around.findLast(isBlock) ?? starting.find(isNamed);
  return node === undefined ? undefined : partAt(page, node);
}

/** Of the elements that go by the block's name, the one most like it. `unlike` if none is. */
export function copyOf(source: Part, page: ParsedPage): TargetCopy | 'absent' | 'unlike' {
  const namesakes = namesakesIn(page, source);
  const tag = tagOf(source.page.tree, source.node);
  // The name may be what the user has just changed.
  const nodes =
    namesakes.length > 0
      ? namesakes
      : page.blocks.map(({ node }) => node).filter((node) => tagOf(page.tree, node) === tag);
  const peers = namesakesIn(source.page, source);
  // Where both pages have as many, their order tells a menu from its twin for small screens.
  const rank = peers.length === namesakes.length ? peers.indexOf(source.node) : -1;
  const [best] = nodes
    .map((node, at) => {
      const part = partAt(page, node);
      const counterparts = counterpartsOf(source, part);
      const distance = source.items.length + part.items.length - 2 * counterparts.size;
      return { copy: { ...part, counterparts }, distance, isSameRank: at === rank };
    })
    .filter(({ copy }) => isAlike(source, copy, namesakes.length))
    .sort((a, b) => Number(b.isSameRank) - Number(a.isSameRank) || a.distance - b.distance);
  return best?.copy ?? (namesakes.length > 0 ? 'unlike' : 'absent');
}

/** Each release of a manual has the same menu, with links to its own pages. `addresses` are those of all pages. */
export function leadsToOtherPages({ counterparts }: TargetCopy, addresses: ReadonlySet<string>): boolean {
  const pairs = [...counterparts].map((pair) => pair.map(({ address }) => pageOf(address)));
  const internal = pairs.filter(([theirs]) => addresses.has(theirs));
  return (
    2 * internal.filter(([theirs, ours]) => theirs !== ours && addresses.has(ours)).length >
    Math.max(2, internal.length)
  );
}

function partAt(page: ParsedPage, node: number): Part {
  return { page, node, items: page.items.filter((item) => contains(page, node, item.node)) };
}

/** In the order of the text. A footer may repeat the header's menu under the same name, and is another block. */
function namesakesIn(page: ParsedPage, source: Part): number[] {
  const { tree } = page;
  const [tag, selector] = [tagOf(source.page.tree, source.node), selectorOf(source.page.tree, source.node)];
  const inFooter = isInFooter(source.page, source.node);
  return nodesUnder(page, rootOf(tree))
    .filter((node) => tagOf(tree, node) === tag && selectorOf(tree, node) === selector)
    .filter((node) => isInFooter(page, node) === inFooter)
    .reverse();
}

function isInFooter(page: ParsedPage, node: number): boolean {
  return lineageOf(page, node).some((at) => localName(tagOf(page.tree, at)) === 'footer');
}

function counterpartsOf(source: Part, target: Part): Map<Item, Item> {
  const counterparts = new Map<Item, Item>();
  const spare = [...target.items];
  const finders = [
    (item: Item): Item | undefined => spare.find(({ id }) => id === item.id),
    (item: Item): Item | undefined => counterpartOf(item, spare),
  ];
  for (const find of finders) {
    for (const item of source.items) {
      const found = counterparts.has(item) ? undefined : find(item);
      if (found) counterparts.set(item, spare.splice(spare.indexOf(found), 1)[0]);
    }
  }
  return counterparts;
}

/** Most of one must be in the other. Without any items, only a name that occurs once can tell. */
function isAlike(source: Part, { items, counterparts }: TargetCopy, namesakes: number): boolean {
  if (source.items.length + items.length === 0) return namesakes === 1;
  return 2 * counterparts.size > Math.min(source.items.length, items.length);
}
