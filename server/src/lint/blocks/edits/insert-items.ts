/** Plans how a page gets the items that it lacks: which markup of a good copy, and between which neighbours. */
import {
  contains,
  countOfId,
  itemsIn,
  lineageOf,
  nodesUnder,
  type ParsedPage,
} from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import { selectorOf } from '../../../index/pages/page-blocks';
import { align } from '../../../syntax/alignment/alignment';
import type { Edit } from '../../../syntax/edits/edits';
import { NO_MARKS, withCurrentMarks } from '../../../syntax/formats/markup/current-marks';
import { attributeOf, childrenOf, tagOf } from '../../../syntax/trees/tree';
import { reportedBlockOf, shortfallOf, type BlockCopy, type ItemDifference } from '../votes/item-differences';
import { copyMarkup, obstacleTo, rebasedAddresses } from './copy-markup';
import { hasLeadIn, hasOwnInPlace, isCommentedOut } from './doubts';
import { doubtAbout, doubtAround, isClosed } from './extent';
import { inLoadOrder, needsInlineCode } from './load-order';
import { insertionAt, separatorOf, type Anchor } from './siblings';

/** One element of a good copy, which brings one or more of the missing items. */
export interface Insertion {
  readonly differences: readonly ItemDifference[];
  readonly anchor?: Anchor;
  /** Whether the owner should look at it first, as when it also brings items that are the good copy's own. */
  readonly needsReview: boolean;
  /** Else why it cannot be inserted. */
  readonly edit: Edit | string;
}

/** A good copy's block beside ours. */
interface Pairing {
  readonly ours: BlockCopy;
  readonly theirs: BlockCopy;
  readonly items: readonly Item[];
  readonly ourItems: readonly Item[];
  /** By their item, ours in the same place. */
  readonly matches: ReadonlyMap<Item, Item>;
  /** By their item. */
  readonly missing: ReadonlyMap<Item, ItemDifference>;
}

/** `differences` are all those of one reported block. */
export function insertionsFor(differences: readonly ItemDifference[]): Insertion[] {
  const missing = differences.filter(({ kind }) => kind === 'missing');
  const planned = new Set<ItemDifference>();
  const insertions: Insertion[] = [];
  const added = new Map<number, number>();
  for (const first of missing) {
    if (planned.has(first)) continue;
    const together = missing.filter((other) => other.ours.block === first.ours.block && !planned.has(other));
    const pairing = pair(first, together, differences, added);
    const done = new Set<Item>();
    for (const item of pairing.missing.keys()) {
      if (done.has(item)) continue;
      const { node, anchor: nearest } = place(pairing, item);
      const isLoaded = item.kind === 'script' || item.kind === 'stylesheet';
      const anchor = nearest && isLoaded ? inLoadOrder(pairing.theirs.page, node, pairing.ours.page, nearest) : nearest;
      const brought = itemsUnder(pairing, node);
      for (const one of brought) done.add(one);
      for (const { id } of brought) added.set(id, (added.get(id) ?? 0) + 1);
      const covered = [...new Set(brought.flatMap((one) => pairing.missing.get(one) ?? []))];
      for (const difference of covered) planned.add(difference);
      const edit = anchor ? editFor(pairing, node, anchor) : 'it is built too differently from the other pages';
      insertions.push({ differences: covered, anchor, needsReview: needsReview(pairing, item, node), edit });
    }
  }
  return insertions;
}

function pair(
  { ours, theirs }: ItemDifference,
  missing: readonly ItemDifference[],
  all: readonly ItemDifference[],
  added: ReadonlyMap<number, number>,
): Pairing {
  // A picture that a block repeats, such as a bullet, belongs to each entry and marks no place.
  const pictures = itemsIn(theirs.page, theirs.block)
    .filter(({ kind }) => kind === 'image')
    .map(({ id }) => id);
  const isBullet = ({ id }: Item): boolean =>
    pictures.indexOf(id) !== pictures.lastIndexOf(id) && !missing.some(({ usual }) => usual.id === id);
  const [items, ourItems] = [theirs, ours].map(({ page, block }) =>
    itemsIn(page, block).filter((item) => !isBullet(item)),
  );
  const counterparts = new Map(all.flatMap(({ counterpart, usual }) => (counterpart ? [[counterpart, usual.id]] : [])));
  const wanted = new Map(missing.map((difference) => [difference.usual.id, difference]));
  const score = (a: Item, b: Item): number =>
    a.id === b.id
      ? 3
      : counterparts.get(a) === b.id
        ? 2
        : Number(a.text !== '' && a.text === b.text && !wanted.has(b.id));
  const aligned = align(ourItems, items, score, (a, b) => a.id === b.id) ?? [];
  const matches = new Map(aligned.flatMap((pair) => (pair.ours && pair.theirs ? [[pair.theirs, pair.ours]] : [])));
  const isShort = (item: Item, at: number): boolean =>
    items.slice(0, at).filter(({ id }) => id === item.id).length + (added.get(item.id) ?? 0) <
    shortfallOf(ours, theirs, item);
  const entries = items.flatMap((item, at) => {
    const difference = wanted.get(item.id);
    return difference && isShort(item, at) ? [[item, difference] as const] : [];
  });
  return { ours, theirs, items, ourItems, matches, missing: new Map(entries) };
}

function needsReview(pairing: Pairing, item: Item, node: number): boolean {
  const { ours, theirs, items, ourItems, matches } = pairing;
  return (
    !isAllMissing(pairing, node) ||
    hasOwnInPlace(items, ourItems, matches, item) ||
    isCommentedOut(ours.page, item) ||
    hasLeadIn(theirs.page, node) ||
    needsInlineCode(theirs.page, node, ours.page)
  );
}

function itemsUnder({ theirs, items }: Pairing, node: number): Item[] {
  return items.filter((item) => contains(theirs.page, node, item.node));
}

function isAllMissing(pairing: Pairing, node: number): boolean {
  const missing = [...pairing.missing.keys()];
  return itemsUnder(pairing, node).every((item) =>
    missing.some((around) => contains(pairing.theirs.page, around.node, item.node)),
  );
}

/** The element to copy is the largest around the item that holds nothing we have, such as its `<li>` or its submenu. */
function place(pairing: Pairing, item: Item): { node: number; anchor?: Anchor } {
  const { ours, theirs, matches } = pairing;
  if (theirs.block.kind === 'scripts') return { node: item.node, anchor: anchorAmongScripts(pairing, item) };
  const lineage = lineageOf(theirs.page, item.node);
  const ourIds = new Set(itemsIn(ours.page, reportedBlockOf(ours)).map(({ id }) => id));
  const isNew = (node: number): boolean =>
    node !== theirs.block.node &&
    namesakeOf(pairing, node) === undefined &&
    itemsUnder(pairing, node).every(
      (one) =>
        (!matches.has(one) && (pairing.missing.has(one) || !ourIds.has(one.id))) ||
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

/** Our element for one of theirs whose name is the only one of its kind in both blocks. */
function namesakeOf({ ours, theirs }: Pairing, node: number): number | undefined {
  if (node === theirs.block.node) return ours.block.node;
  const selector = selectorOf(theirs.page.tree, node);
  if (!selector.includes('.') || tagOf(theirs.page.tree, node) === 'li') return undefined;
  const [our, their] = [ours, theirs].map(({ page, block }) =>
    nodesUnder(page, block.node).filter((other) => selectorOf(page.tree, other) === selector),
  );
  return our.length === 1 && their.length === 1 ? our[0] : undefined;
}

/** Beside the nearest of its siblings that we have too, else in the element that stands for its parent. */
function anchorFor(pairing: Pairing, node: number): Anchor | undefined {
  const { ours, theirs } = pairing;
  const parent = theirs.page.parents[node];
  const siblings = childrenOf(theirs.page.tree, parent);
  const at = siblings.indexOf(node);
  for (let distance = 1; distance < siblings.length; distance++) {
    const [before, after] = [at - distance, at + distance].map((other) =>
      other >= 0 && other < siblings.length ? counterpartOf(pairing, siblings[other]) : undefined,
    );
    if (before !== undefined) return { node: before, side: 'after' };
    if (after !== undefined) return { node: after, side: 'before' };
  }
  const namesake = namesakeOf(pairing, parent);
  const children = namesake === undefined ? [] : childrenOf(ours.page.tree, namesake);
  if (children.length === 0) return undefined;
  return at === 0 ? { node: children[0], side: 'before' } : { node: children[children.length - 1], side: 'after' };
}

/** Our element that holds the same item as one of theirs, and is built into the same kind of parent. */
function counterpartOf(pairing: Pairing, node: number): number | undefined {
  const { ours, theirs, matches } = pairing;
  const tagsOf = ({ tree, parents }: ParsedPage, at: number): string =>
    `${tagOf(tree, parents[at])} ${tagOf(tree, at)}`;
  for (const item of itemsUnder(pairing, node)) {
    const match = matches.get(item);
    if (!match) continue;
    const depth = lineageOf(theirs.page, item.node).indexOf(node);
    const lineage = lineageOf(ours.page, match.node).filter((at) => at < ours.block.node);
    const found = [...lineage.slice(depth, depth + 1), ...lineage].find(
      (at) => tagsOf(ours.page, at) === tagsOf(theirs.page, node),
    );
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Scripts run in their order, wherever in the page they stand. */
function anchorAmongScripts({ items, matches }: Pairing, item: Item): Anchor | undefined {
  const at = items.indexOf(item);
  const [before, after] = [items.slice(0, at).reverse(), items.slice(at + 1)].map((side) =>
    side.flatMap((one) => matches.get(one) ?? []).at(0),
  );
  return before ? { node: before.node, side: 'after' } : after && { node: after.node, side: 'before' };
}

function editFor(pairing: Pairing, node: number, anchor: Anchor): Edit | string {
  const { ours, theirs } = pairing;
  const [source, target] = [theirs.page, ours.page];
  const doubt = doubtAround(ours, anchor.node);
  if (doubt) return doubt;
  const isSure = !doubtAround(theirs, node) && (!isClosed(source, node) || !doubtAbout(source, node, { deep: true }));
  if (!isSure) return `the markup to copy from ${source.document.id} is not closed, or holds template logic`;
  const copied = nodesUnder(source, node);
  const id = copied
    .flatMap((at) => attributeOf(source.tree, at, 'id') ?? [])
    .find((one) => countOfId(target, one) === 1 && countOfId(source, one) === 1);
  if (id) return `it has an element with the id "${id}" already`;

  const edits = [
    ...rebasedAddresses(source, node, target),
    ...copied.flatMap((at) => withCurrentMarks(source, at, NO_MARKS)),
  ];
  const markup = copyMarkup(source, node, target, { offset: target.tree.spans.start[anchor.node], edits });
  return obstacleTo(markup, target) ?? insertionAt(target, anchor, markup, separatorOf(source, node));
}
