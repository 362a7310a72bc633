/** Plans how a page gets the items that it lacks: which markup of a good copy, and between which neighbours. */
import { addToGroup, groupBy } from '../../../base/groups';
import { itemsIn, type ParsedPage } from '../../../index/outlines/parsed-page';
import { isScriptOrStylesheet, type Item } from '../../../index/pages/items';
import { selectorOf } from '../../../index/pages/page-blocks';
import { align } from '../../../syntax/alignment/alignment';
import { contentOf, editorOf, textOf } from '../../../syntax/formats/content';
import type { Obstacle, Part, PlannedEdit } from '../../../syntax/formats/editor';
import { lineageOf, nodesUnder } from '../../../syntax/trees/lineage';
import { childrenOf, NO_NODE, tagOf } from '../../../syntax/trees/tree';
import { reportedBlockOf, shortfallOf, type BlockCopy, type ItemDifference } from '../votes/item-differences';
import { inLoadOrder } from './load-order';

/**
 * How strongly two items attract each other when two copies are aligned. Only the order of the scores is meant: the
 * surer match wins.
 */
const SCORES = { sameItem: 3, counterpart: 2, sameText: 1 };

/** A place beside an element. */
export interface Neighbour {
  readonly node: number;
  readonly side: 'before' | 'after';
}

/** One element of the example to copy into the checked page. It brings one or more of the missing items. */
export interface Insertion {
  readonly pairing: Pairing;
  readonly node: number;
  /** All items in the element, which may be more than the missing ones. */
  readonly items: readonly Item[];
  readonly differences: readonly ItemDifference[];
  /** Where the element goes. It is undefined if the checked page has no place for it. */
  readonly anchor?: Neighbour;
}

/** The block of the page to mend (`checked`), lined up item by item with a good copy of it (`example`). */
export interface Pairing {
  readonly checked: BlockCopy;
  readonly example: BlockCopy;
  readonly exampleItems: readonly Item[];
  readonly checkedItems: readonly Item[];
  /** Maps an item of the example to the checked page's item in the same place. */
  readonly matches: ReadonlyMap<Item, Item>;
  /** Maps each item of the example that the checked page lacks to the difference that reports it. */
  readonly missing: ReadonlyMap<Item, ItemDifference>;
  /** Maps an element of the example to the items in it. */
  readonly itemsByNode: ReadonlyMap<number, readonly Item[]>;
  /**
   * The ids of the items that the checked page has at least as often as the example, counted in the outermost landmark.
   */
  readonly completeIds: ReadonlySet<number>;
}

/** Plans the insertions for the missing items. `differences` must be all the differences of one reported block. */
export function insertionsFor(differences: readonly ItemDifference[]): Insertion[] {
  const missing = differences.filter(({ kind }) => kind === 'missing');
  const planned = new Set<ItemDifference>();
  const insertions: Insertion[] = [];
  const added = new Map<number, number>();
  for (const first of missing) {
    if (planned.has(first)) continue;
    const together = missing.filter((other) => other.checked.block === first.checked.block && !planned.has(other));
    const pairing = pairCopies(first, together, differences, added);
    const done = new Set<Item>();
    for (const item of pairing.missing.keys()) {
      if (done.has(item)) continue;
      const { node, anchor: nearest } = placeInsertion(pairing, item);
      const anchor =
        nearest && isScriptOrStylesheet(item)
          ? inLoadOrder(pairing.example.page, node, pairing.checked.page, nearest)
          : nearest;
      const brought = itemsUnder(pairing, node);
      for (const one of brought) done.add(one);
      for (const { id } of brought) added.set(id, (added.get(id) ?? 0) + 1);
      const covered = [...new Set(brought.flatMap((one) => pairing.missing.get(one) ?? []))];
      for (const difference of covered) planned.add(difference);
      insertions.push({ pairing, node, items: brought, differences: covered, anchor });
    }
  }
  return insertions;
}

function pairCopies(
  { checked, example }: ItemDifference,
  missing: readonly ItemDifference[],
  all: readonly ItemDifference[],
  added: ReadonlyMap<number, number>,
): Pairing {
  // A picture that a block repeats, such as a bullet, comes with every entry, so it is of no use for lining up the
  // copies.
  const pictures = itemsIn(example.page, example.block)
    .filter(({ kind }) => kind === 'image')
    .map(({ id }) => id);
  const isBullet = ({ id }: Item): boolean =>
    pictures.indexOf(id) !== pictures.lastIndexOf(id) && !missing.some(({ usual }) => usual.id === id);
  const [items, checkedItems] = [example, checked].map(({ page, block }) =>
    itemsIn(page, block).filter((item) => !isBullet(item)),
  );
  const counterparts = new Map(all.flatMap(({ counterpart, usual }) => (counterpart ? [[counterpart, usual.id]] : [])));
  const wanted = new Map(missing.map((difference) => [difference.usual.id, difference]));
  const score = (a: Item, b: Item): number =>
    a.id === b.id
      ? SCORES.sameItem
      : counterparts.get(a) === b.id
        ? SCORES.counterpart
        : SCORES.sameText * Number(a.text !== '' && a.text === b.text && !wanted.has(b.id));
  const aligned = align(checkedItems, items, score, (a, b) => a.id === b.id);
  const matches = new Map(aligned.flatMap((pair) => (pair.left && pair.right ? [[pair.right, pair.left]] : [])));
  const isShort = (item: Item, at: number): boolean =>
    items.slice(0, at).filter(({ id }) => id === item.id).length + (added.get(item.id) ?? 0) <
    shortfallOf(checked, example, item);
  const entries = items.flatMap((item, at) => {
    const difference = wanted.get(item.id);
    return difference && isShort(item, at) ? [[item, difference] as const] : [];
  });
  const itemsByNode = new Map<number, Item[]>();
  for (const item of items) for (const node of lineageOf(example.page, item.node)) addToGroup(itemsByNode, node, item);
  const [checkedById, exampleById] = [checked, example].map((copy) =>
    groupBy(itemsIn(copy.page, reportedBlockOf(copy)), ({ id }) => id),
  );
  const completeIds = new Set(
    [...checkedById].flatMap(([id, same]) => (same.length >= (exampleById.get(id)?.length ?? 0) ? id : [])),
  );
  return {
    checked,
    example,
    exampleItems: items,
    checkedItems,
    matches,
    missing: new Map(entries),
    itemsByNode,
    completeIds,
  };
}

function itemsUnder({ itemsByNode }: Pairing, node: number): readonly Item[] {
  return itemsByNode.get(node) ?? [];
}

/** Whether all that an element holds is missing, or lies in an item that is. */
export function isAllMissing(pairing: Pairing, node: number): boolean {
  const { example, missing } = pairing;
  const isMissingItem = (at: number): boolean =>
    itemsUnder(pairing, at).some((item) => item.node === at && missing.has(item));
  return itemsUnder(pairing, node).every(
    (item) => missing.has(item) || lineageOf(example.page, item.node).some(isMissingItem),
  );
}

/**
 * Chooses the element to copy for a missing item, and its place. It is the largest element around the item that holds
 * nothing that the checked page has already, such as the item's `<li>` or its whole submenu.
 */
function placeInsertion(pairing: Pairing, item: Item): { node: number; anchor?: Neighbour } {
  const { example, matches, completeIds } = pairing;
  if (example.block.kind === 'scripts') return { node: item.node, anchor: anchorAmongScripts(pairing, item) };
  const lineage = lineageOf(example.page, item.node);
  // Nodes are numbered in post-order, so a node below the block has a lower number. The item may also be the block
  // itself.
  const isNew = (node: number): boolean =>
    node < example.block.node &&
    namesakeOf(pairing, node) === undefined &&
    itemsUnder(pairing, node).every(
      (one) =>
        (!matches.has(one) && (pairing.missing.has(one) || !completeIds.has(one.id))) ||
        (one.kind === 'image' && isAllMissing(pairing, node)),
    );
  let level = 0;
  while (isNew(lineage[level + 1]) && isAllMissing(pairing, lineage[level + 1])) level++;
  for (let wider = level; ; wider++) {
    const anchor = anchorFor(pairing, lineage[wider]);
    if (anchor) return { node: lineage[wider], anchor };
    if (!isNew(lineage[wider + 1])) return { node: lineage[level] };
  }
}

/**
 * Finds the checked page's element with the same name as the example's `node`, if that name occurs once in each block.
 */
function namesakeOf({ checked, example }: Pairing, node: number): number | undefined {
  if (node === example.block.node) return checked.block.node;
  const selector = selectorOf(example.page.tree, node);
  if (!selector.includes('.') || tagOf(example.page.tree, node) === 'li') return undefined;
  const [inChecked, inExample] = [checked, example].map(({ page, block }) =>
    nodesUnder(page, block.node).filter((other) => selectorOf(page.tree, other) === selector),
  );
  return inChecked.length === 1 && inExample.length === 1 ? inChecked[0] : undefined;
}

/**
 * Finds the place for the example's `node`: beside its nearest sibling that the checked page has too, or else inside
 * the element that corresponds to its parent.
 */
function anchorFor(pairing: Pairing, node: number): Neighbour | undefined {
  const { checked, example } = pairing;
  const parent = example.page.parents[node];
  const siblings = childrenOf(example.page.tree, parent);
  const at = siblings.indexOf(node);
  for (let distance = 1; distance < siblings.length; distance++) {
    const [before, after] = [at - distance, at + distance].map((other) =>
      other >= 0 && other < siblings.length ? counterpartOf(pairing, siblings[other]) : undefined,
    );
    if (before !== undefined) return { node: before, side: 'after' };
    if (after !== undefined) return { node: after, side: 'before' };
  }
  const namesake = namesakeOf(pairing, parent);
  const children = namesake === undefined ? [] : childrenOf(checked.page.tree, namesake);
  if (children.length === 0) return undefined;
  return at === 0 ? { node: children[0], side: 'before' } : { node: children[children.length - 1], side: 'after' };
}

/**
 * Finds the checked page's element that holds the same item as the example's `node`, and has the same tag and parent's
 * tag.
 */
function counterpartOf(pairing: Pairing, node: number): number | undefined {
  const { checked, example, matches } = pairing;
  const tagsOf = ({ tree, parents }: ParsedPage, at: number): string =>
    `${tagOf(tree, parents[at])} ${tagOf(tree, at)}`;
  for (const item of itemsUnder(pairing, node)) {
    const match = matches.get(item);
    if (!match) continue;
    const depth = lineageOf(example.page, item.node).indexOf(node);
    const lineage = lineageOf(checked.page, match.node).filter((at) => at < checked.block.node);
    const found = [...lineage.slice(depth, depth + 1), ...lineage].find(
      (at) => tagsOf(checked.page, at) === tagsOf(example.page, node),
    );
    if (found !== undefined) return found;
  }
  return undefined;
}

/**
 * Places a script beside the nearest script that both pages load. Only the order of scripts matters, not the element
 * that they are in.
 */
function anchorAmongScripts({ exampleItems: items, matches }: Pairing, item: Item): Neighbour | undefined {
  const at = items.indexOf(item);
  const [before, after] = [items.slice(0, at).reverse(), items.slice(at + 1)].map((side) =>
    side.flatMap((one) => matches.get(one) ?? []).at(0),
  );
  return before ? { node: before.node, side: 'after' } : after && { node: after.node, side: 'before' };
}

export function plannedEditOf({ pairing, node, anchor }: Insertion): PlannedEdit | Obstacle {
  const [source, target] = [pairing.example.page, pairing.checked.page];
  const editor = editorOf(target);
  if (!anchor || !editor) return 'it is built too differently from the other pages';
  const content = contentOf(target);
  // If a template's condition surrounds only one of the two places, the copy would be shown at other times than the
  // original.
  if (content.isConditional(source, node) !== content.isConditional(target, target.parents[anchor.node])) {
    return 'template logic stands in that place';
  }
  const divider = dividerOf(pairing, node, anchor.side);
  const parts = [node, ...divider].sort((a, b) => a - b).map((one) => editor.partOf(source, one));
  return editor.insert(source, parts, target, { part: editor.partOf(target, anchor.node), side: anchor.side });
}

/**
 * Finds the divider to copy with an entry. An empty element is one only if it stands between all entries of the list.
 * One that merely separates two groups of entries is not copied.
 */
function dividerOf(pairing: Pairing, node: number, side: Neighbour['side']): number[] {
  const { page } = pairing.example;
  const parts = editorOf(page)?.parts(page, page.parents[node]) ?? [];
  const [first, second] = parts;
  const markupOf = ({ start, end }: Part): string => page.text.slice(start, end);
  const isDivider = (part: Part): boolean =>
    part.node !== NO_NODE &&
    itemsUnder(pairing, part.node).length === 0 &&
    textOf(page, part.node) === '' &&
    markupOf(part) === markupOf(second);
  if (parts.length < 3 || isDivider(first) || !parts.every((part, at) => isDivider(part) === (at % 2 === 1))) return [];
  const at = parts.findIndex((part) => part.node === node) + (side === 'after' ? -1 : 1);
  return at in parts ? [parts[at].node] : [];
}

/**
 * The items that each page has in the gap around a missing item. The gap ends, on each side, at the nearest item that
 * both pages have.
 */
export function gapAround(
  { exampleItems: items, checkedItems, matches }: Pairing,
  item: Item,
): { checked: Item[]; example: Item[] } {
  let first = items.indexOf(item);
  let end = first + 1;
  while (first > 0 && !matches.has(items[first - 1])) first--;
  while (end < items.length && !matches.has(items[end])) end++;
  const [before, after] = [items[first - 1], items[end]].map((neighbour) => matches.get(neighbour));
  return {
    checked: checkedItems.slice(before ? checkedItems.indexOf(before) + 1 : 0, after && checkedItems.indexOf(after)),
    example: items.slice(first, end),
  };
}
