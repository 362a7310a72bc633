/** What an absent item comes to, once the page and a good copy have been read: it is missing, or it differs. */
import type { Document } from '../../../index/corpus/document';
import type { Outline } from '../../../index/outlines/outline';
import { itemsIn, parsedPageOf, type ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import type { Block } from '../../../index/pages/page-blocks';
import { pageOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { contains } from '../../../syntax/trees/lineage';
import { writtenAddressOf } from '../item-names';
import type { Absence } from './absences';
import { counterpartOf, isEquivalent, mayBeMeant } from './counterparts';

/** One page's copy of a block. */
export interface BlockCopy {
  readonly page: ParsedPage;
  readonly block: Block;
}

export interface ItemDifference extends Pick<Absence, 'holders' | 'voters' | 'isStrong'> {
  readonly kind: 'missing' | 'address' | 'text';
  /** The innermost block that lacks the item. */
  readonly ours: BlockCopy;
  readonly theirs: BlockCopy;
  /** In their page. */
  readonly usual: Item;
  /** What our page has in its place. */
  readonly counterpart?: Item;
}

export function itemDifferencesOf(
  page: ParsedPage,
  absences: readonly Absence[],
  outlineOf: (example: Document) => Outline | undefined,
): ItemDifference[] {
  const located = absences.flatMap((absence) => {
    const outline = outlineOf(absence.example);
    const example = outline && parsedPageOf(outline);
    const [block, theirBlock] = [page, example].map((one) => one?.blocks.find(({ key }) => key === absence.block));
    const usual = example && theirBlock && itemsIn(example, theirBlock).find(({ id }) => id === absence.id);
    if (!block || !usual || leadsWithin(example, usual)) return [];
    return { absence, usual, ours: { page, block }, theirs: { page: example, block: theirBlock } };
  });
  const taken = new Set<Item>();
  const differences = located.flatMap(({ absence, usual, ours, theirs }): ItemDifference | [] => {
    const same = located.filter((other) => other.usual.id === usual.id);
    if (same.some((other) => isInside(other.ours.block, ours.block, page)) || hasElsewhere(ours, theirs, usual))
      return [];
    // The largest of the nested votes speaks for them all.
    const around = same.filter(
      (other) => other.ours.block === ours.block || isInside(ours.block, other.ours.block, page),
    );
    const { holders, voters, isStrong } = around
      .map((other) => other.absence)
      .reduce((a, b) => (b.voters > a.voters ? b : a));
    const spare = itemsIn(page, usual.kind === 'link' || usual.kind === 'label' ? ours.block : wholePage(page)).filter(
      (item) => !taken.has(item) && !absence.vote.usual.has(item.id),
    );
    const counterpart = counterpartOf(usual, spare);
    if (!counterpart && hasRival(ours, theirs, usual, absence.vote.usual)) return [];
    if (counterpart) taken.add(counterpart);
    if (counterpart ? isEquivalent(page, counterpart, usual) : hasLabelInPlace(ours, theirs, usual)) return [];
    const kind = !counterpart ? 'missing' : counterpart.address === usual.address ? 'text' : 'address';
    return {
      kind,
      ours,
      theirs,
      usual,
      counterpart,
      holders,
      voters,
      isStrong: isStrong && !(counterpart && mayBeMeant(counterpart, usual, absence.vote)),
    };
  });
  const distinct = differences.filter(
    (difference) => !differences.some((other) => isPartOf(difference, other) || isOutvoted(difference, other)),
  );
  // Among other differences, a missing label is more often a sign of another design than a slip.
  const hasCompany = (one: ItemDifference): boolean =>
    distinct.some((other) => other.usual.kind !== 'label' && reportedBlockOf(other.ours) === reportedBlockOf(one.ours));
  return distinct.map((one) =>
    one.kind === 'missing' && one.usual.kind === 'label' && hasCompany(one) ? { ...one, isStrong: false } : one,
  );
}

/** The block that a finding is about: the outermost landmark, where there is one. */
export function reportedBlockOf({ block }: BlockCopy): Block {
  return block.landmark ?? block;
}

/** How many more of an item a good copy has than our page, in their landmarks or else in the whole pages. */
export function shortfallOf(ours: BlockCopy, theirs: BlockCopy, usual: Item): number {
  const { kind } = usual;
  const inLandmarks = (kind === 'link' || kind === 'label') && ours.block.landmark && theirs.block.landmark;
  // A link within the page does the same job whatever its fragment.
  const isSame = (item: Item, page: ParsedPage): boolean =>
    item.id === usual.id ||
    (item.text === usual.text &&
      item.kind === kind &&
      usual.address === PLACEHOLDER &&
      pageOf(item.address) === page.address &&
      item.address !== page.address);
  const [our, their] = [ours, theirs].map((copy) => {
    const items = itemsIn(copy.page, inLandmarks ? reportedBlockOf(copy) : wholePage(copy.page));
    return items.filter((item) => isSame(item, copy.page)).length;
  });
  // Only a landmark repeats an item on purpose, as in a menu for small screens.
  return ours.block.landmark && kind !== 'script' && kind !== 'stylesheet' ? their - our : Number(our === 0);
}

/** A link such as `#reviews` goes with a part of its own page, which other pages need not have. */
function leadsWithin(page: ParsedPage, item: Item): boolean {
  return item.kind === 'link' && item.address !== PLACEHOLDER && writtenAddressOf(page, item).startsWith('#');
}

/** A menu may show its current item as bare text, in words of its own, between the link's neighbours. */
function hasLabelInPlace(ours: BlockCopy, theirs: BlockCopy, usual: Item): boolean {
  const [our, their] = [ours, theirs].map(({ page, block }) => itemsIn(page, block));
  const indexes = new Map(our.map(({ id }, index) => [id, index]));
  const indexInOurs = ({ id }: Item): number => indexes.get(id) ?? -1;
  const isSharedLink = (item: Item): boolean => item.kind === 'link' && indexInOurs(item) >= 0;
  const at = their.indexOf(usual);
  const before = their.findLastIndex((item, index) => index < at && isSharedLink(item));
  const after = their.findIndex((item, index) => index > at && isSharedLink(item));
  const between = our.slice(
    before < 0 ? 0 : indexInOurs(their[before]) + 1,
    after < 0 ? undefined : indexInOurs(their[after]),
  );
  const isAsLong = between.length === (after < 0 ? their.length : after) - before - 1;
  return usual.kind === 'link' && isAsLong && between.some(({ kind }) => kind === 'label');
}

/** Two groups of pages may each have a link "Home" of their own. One of them is enough. */
function hasRival(ours: BlockCopy, theirs: BlockCopy, usual: Item, allUsual: ReadonlySet<number>): boolean {
  return itemsIn(ours.page, ours.block).some((item) => allUsual.has(item.id) && areRivals(item, usual, theirs));
}

function isOutvoted(one: ItemDifference, other: ItemDifference): boolean {
  const lead = other.holders / other.voters - one.holders / one.voters || other.usual.id - one.usual.id;
  return (
    lead > 0 &&
    reportedBlockOf(one.ours) === reportedBlockOf(other.ours) &&
    areRivals(other.usual, one.usual, one.theirs)
  );
}

function areRivals(item: Item, usual: Item, { page }: BlockCopy): boolean {
  const isNamesake = item.kind === 'link' && usual.kind === 'link' && item.text !== '' && item.text === usual.text;
  return isNamesake && !page.items.some(({ id }) => id === item.id);
}

function hasElsewhere(ours: BlockCopy, theirs: BlockCopy, usual: Item): boolean {
  return shortfallOf(ours, theirs, usual) <= 0;
}

function wholePage({ items }: ParsedPage): Pick<Block, 'first' | 'end'> {
  return { first: 0, end: items.length };
}

function isInside(inner: Block, outer: Block, page: ParsedPage): boolean {
  return inner !== outer && outer.kind !== 'scripts' && contains(page, outer.node, inner.node);
}

/** The image in a missing link is not missing by itself. */
function isPartOf({ usual, theirs }: ItemDifference, other: ItemDifference): boolean {
  const isSamePage = other.theirs.page === theirs.page;
  return (
    other.kind === 'missing' &&
    isSamePage &&
    other.usual !== usual &&
    contains(theirs.page, other.usual.node, usual.node)
  );
}
