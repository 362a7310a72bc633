/** What an absent item comes to, once the page and a good copy have been read: it is missing, or it differs. */
import type { Document } from '../../../index/corpus/document';
import type { Outline } from '../../../index/outlines/outline';
import { itemsIn, parsedPageOf, type ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import type { Block } from '../../../index/pages/page-blocks';
import { pageOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { contentOf, ownTextOf } from '../../../syntax/formats/content';
import { contains, nodesUnder } from '../../../syntax/trees/lineage';
import { writtenAddressOf } from '../item-names';
import type { Absence } from './absences';
import { counterpartOf, isEquivalent, otherReleaseOf } from './counterparts';

/** One page's copy of a block. */
export interface BlockCopy {
  readonly page: ParsedPage;
  readonly block: Block;
}

export interface ItemDifference extends Pick<Absence, 'holders' | 'voters' | 'isStrong' | 'isInFolder' | 'sample'> {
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
  const found = absences.flatMap((absence) => {
    const outline = outlineOf(absence.example);
    const example = outline && parsedPageOf(outline);
    const [block, theirBlock] = [page, example].map((one) => one?.blocks.find(({ key }) => key === absence.block));
    const usual = example && theirBlock && itemsIn(example, theirBlock).find(({ id }) => id === absence.id);
    if (!block || !usual || leadsWithin(example, usual)) return [];
    return { absence, usual, ours: { page, block }, theirs: { page: example, block: theirBlock } };
  });
  // One of two like lists speaks only where the block around them is silent, since ignores name that block.
  const isOneOfTwo = ({ block }: BlockCopy): boolean => block.hasTwin === true && !block.landmark;
  const located = found.filter(
    ({ ours, usual }) =>
      !isOneOfTwo(ours) || !found.some((other) => other.usual.id === usual.id && !isOneOfTwo(other.ours)),
  );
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
    const counterpart = counterpartOf(usual, spare) ?? otherReleaseOf(usual, page);
    if (!counterpart && hasRival(ours, theirs, usual, absence.vote.usual)) return [];
    if (!counterpart && (hasAsPlainText(ours, theirs, usual) || hasFromTemplate(ours, usual))) return [];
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
      sample: absence.sample,
      isInFolder: absence.isInFolder,
      isStrong,
    };
  });
  return differences.filter(
    (difference) => !differences.some((other) => isPartOf(difference, other) || isOutvoted(difference, other)),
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
  // Only a landmark or a second list repeats an item on purpose, as in a menu for small screens.
  return (ours.block.landmark ?? ours.block.hasTwin) && kind !== 'script' && kind !== 'stylesheet'
    ? their - our
    : Number(our === 0);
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

/** The words of a link or a label may stand in our running text, with other markup around them or none. */
function hasAsPlainText(ours: BlockCopy, theirs: BlockCopy, usual: Item): boolean {
  const wanted = wordsOf(usual.text);
  if (wanted.trim() === '') return false;
  const [our, their] = [ours, theirs].map(({ page, block }) => {
    const links = itemsIn(page, block).filter((item) => item.kind === 'link');
    const inLinks = new Set(links.flatMap(({ node }) => nodesUnder(page, node)));
    const plain = nodesUnder(page, block.node).filter(
      (node) => !inLinks.has(node) && !(page === theirs.page && node === usual.node),
    );
    return plain.filter((node) => wordsOf(ownTextOf(page, node)).includes(wanted)).length;
  });
  return our > their;
}

/** With a space at each end, so that only whole words match. */
function wordsOf(text: string): string {
  return ` ${
    text
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join(' ') ?? ''
  } `;
}

/** A template that fills in an address of that kind may make this very one. */
function hasFromTemplate({ page, block }: BlockCopy, usual: Item): boolean {
  const { start, openEnd } = page.tree.spans;
  return itemsIn(page, block).some(
    ({ kind, text, node }) =>
      kind === usual.kind &&
      text === usual.text &&
      contentOf(page).hasTemplateMarks(page, { start: start[node], end: openEnd[node] }),
  );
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
