/**
 * Turns the absences that the index found into differences, once the checked page and an example have been parsed. An
 * absent item may be missing, may have another address or text, or may turn out to be there in another form.
 */
import type { Document } from '../../../index/corpus/document';
import type { Outline } from '../../../index/outlines/outline';
import { itemsIn, parsedPageOf, type ParsedPage } from '../../../index/outlines/parsed-page';
import { isScriptOrStylesheet, type Item } from '../../../index/pages/items';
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
  /** The innermost block of the checked page that lacks the item. */
  readonly checked: BlockCopy;
  /** The same block in a page that has the item. */
  readonly example: BlockCopy;
  /** The item as the example has it. */
  readonly usual: Item;
  /** The item that the checked page has instead, if any. */
  readonly counterpart?: Item;
}

export function itemDifferencesOf(
  page: ParsedPage,
  absences: readonly Absence[],
  outlineOf: (example: Document) => Outline | undefined,
): ItemDifference[] {
  const found = absences.flatMap((absence) => {
    const outline = outlineOf(absence.example);
    const examplePage = outline && parsedPageOf(outline);
    const [block, exampleBlock] = [page, examplePage].map((one) =>
      one?.blocks.find(({ key }) => key === absence.block),
    );
    const usual = examplePage && exampleBlock && itemsIn(examplePage, exampleBlock).find(({ id }) => id === absence.id);
    if (!block || !usual || leadsWithin(examplePage, usual)) return [];
    return { absence, usual, checked: { page, block }, example: { page: examplePage, block: exampleBlock } };
  });
  // If a page has two lists with one selector, an item is reported for such a list only if no other block reports it.
  // Users' ignore keys name that other block.
  const isOneOfTwo = ({ block }: BlockCopy): boolean => block.hasTwin === true && !block.landmark;
  const located = found.filter(
    ({ checked, usual }) =>
      !isOneOfTwo(checked) || !found.some((other) => other.usual.id === usual.id && !isOneOfTwo(other.checked)),
  );
  const taken = new Set<Item>();
  const differences = located.flatMap(({ absence, usual, checked, example }): ItemDifference | [] => {
    const same = located.filter((other) => other.usual.id === usual.id);
    if (
      same.some((other) => isInside(other.checked.block, checked.block, page)) ||
      hasElsewhere(checked, example, usual)
    )
      return [];
    // Nested blocks each vote on the item. The figures are taken from the vote with the most voters.
    const around = same.filter(
      (other) => other.checked.block === checked.block || isInside(checked.block, other.checked.block, page),
    );
    const { holders, voters, isStrong } = around
      .map((other) => other.absence)
      .reduce((a, b) => (b.voters > a.voters ? b : a));
    const spare = itemsIn(
      page,
      usual.kind === 'link' || usual.kind === 'label' ? checked.block : wholePage(page),
    ).filter((item) => !taken.has(item) && !absence.vote.usual.has(item.id));
    const counterpart = counterpartOf(usual, spare) ?? otherReleaseOf(usual, page);
    if (!counterpart && hasRival(checked, example, usual, absence.vote.usual)) return [];
    if (!counterpart && (hasAsPlainText(checked, example, usual) || hasFromTemplate(checked, usual))) return [];
    if (counterpart) taken.add(counterpart);
    if (counterpart ? isEquivalent(page, counterpart, usual) : hasLabelInPlace(checked, example, usual)) return [];
    const kind = !counterpart ? 'missing' : counterpart.address === usual.address ? 'text' : 'address';
    return {
      kind,
      checked,
      example,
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

/**
 * How many more times the example has an item than the checked page does. They are counted in the landmarks, or else in
 * the whole pages.
 */
export function shortfallOf(checked: BlockCopy, example: BlockCopy, usual: Item): number {
  const { kind } = usual;
  const inLandmarks = (kind === 'link' || kind === 'label') && checked.block.landmark && example.block.landmark;
  // Where the example has the placeholder `#`, a link with the same text to any part of its own page counts as the same
  // item.
  const isSame = (item: Item, page: ParsedPage): boolean =>
    item.id === usual.id ||
    (item.text === usual.text &&
      item.kind === kind &&
      usual.address === PLACEHOLDER &&
      pageOf(item.address) === page.address &&
      item.address !== page.address);
  const [inChecked, inExample] = [checked, example].map((copy) => {
    const items = itemsIn(copy.page, inLandmarks ? reportedBlockOf(copy) : wholePage(copy.page));
    return items.filter((item) => isSame(item, copy.page)).length;
  });
  // Only a landmark or a second list repeats an item on purpose, as in a menu for small screens.
  return (checked.block.landmark ?? checked.block.hasTwin) && !isScriptOrStylesheet(usual)
    ? inExample - inChecked
    : Number(inChecked === 0);
}

/**
 * Whether a link leads to a part of its own page, as `#reviews` does. Other pages need not have that part, or the link.
 */
function leadsWithin(page: ParsedPage, item: Item): boolean {
  return item.kind === 'link' && item.address !== PLACEHOLDER && writtenAddressOf(page, item).startsWith('#');
}

/**
 * Whether the checked page has a label between the neighbours of a missing link. A menu may show its current item so,
 * in words of its own.
 */
function hasLabelInPlace(checked: BlockCopy, example: BlockCopy, usual: Item): boolean {
  const [inChecked, inExample] = [checked, example].map(({ page, block }) => itemsIn(page, block));
  const indexes = new Map(inChecked.map(({ id }, index) => [id, index]));
  const indexInChecked = ({ id }: Item): number => indexes.get(id) ?? -1;
  const isSharedLink = (item: Item): boolean => item.kind === 'link' && indexInChecked(item) >= 0;
  const at = inExample.indexOf(usual);
  const before = inExample.findLastIndex((item, index) => index < at && isSharedLink(item));
  const after = inExample.findIndex((item, index) => index > at && isSharedLink(item));
  const between = inChecked.slice(
    before < 0 ? 0 : indexInChecked(inExample[before]) + 1,
    after < 0 ? undefined : indexInChecked(inExample[after]),
  );
  const isAsLong = between.length === (after < 0 ? inExample.length : after) - before - 1;
  return usual.kind === 'link' && isAsLong && between.some(({ kind }) => kind === 'label');
}

/**
 * Whether the checked block has the item's words as plain text, more often than the example does. The item is then
 * there in another form.
 */
function hasAsPlainText(checked: BlockCopy, example: BlockCopy, usual: Item): boolean {
  const wanted = wordsOf(usual.text);
  if (wanted.trim() === '') return false;
  const [inChecked, inExample] = [checked, example].map(({ page, block }) => {
    const links = itemsIn(page, block).filter((item) => item.kind === 'link');
    const inLinks = new Set(links.flatMap(({ node }) => nodesUnder(page, node)));
    const plain = nodesUnder(page, block.node).filter(
      (node) => !inLinks.has(node) && !(page === example.page && node === usual.node),
    );
    return plain.filter((node) => wordsOf(ownTextOf(page, node)).includes(wanted)).length;
  });
  return inChecked > inExample;
}

/**
 * A text's words in lower case, with a space between them and at each end, so that a search matches only whole words.
 */
function wordsOf(text: string): string {
  return ` ${
    text
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join(' ') ?? ''
  } `;
}

/**
 * Whether the block has a like item whose start tag a template fills in, as in `href="{{ url }}"`. That may produce the
 * usual address.
 */
function hasFromTemplate({ page, block }: BlockCopy, usual: Item): boolean {
  const { start, openEnd } = page.tree.spans;
  return itemsIn(page, block).some(
    ({ kind, text, node }) =>
      kind === usual.kind &&
      text === usual.text &&
      contentOf(page).hasTemplateMarks(page, { start: start[node], end: openEnd[node] }),
  );
}

/**
 * Whether the checked block has another usual link with the same text. Two groups of pages may each have their own
 * "Home", and one is enough.
 */
function hasRival(checked: BlockCopy, example: BlockCopy, usual: Item, allUsual: ReadonlySet<number>): boolean {
  return itemsIn(checked.page, checked.block).some((item) => allUsual.has(item.id) && areRivals(item, usual, example));
}

/**
 * Whether `other` asks for a rival of the link that `one` asks for, and has the larger majority. Only one of the two is
 * reported.
 */
function isOutvoted(one: ItemDifference, other: ItemDifference): boolean {
  const lead = other.holders / other.voters - one.holders / one.voters || other.usual.id - one.usual.id;
  return (
    lead > 0 &&
    reportedBlockOf(one.checked) === reportedBlockOf(other.checked) &&
    areRivals(other.usual, one.usual, one.example)
  );
}

/**
 * Whether two links are alternatives: they have the same text, and the page that has `usual` does not have `item` too.
 */
function areRivals(item: Item, usual: Item, { page }: BlockCopy): boolean {
  const isNamesake = item.kind === 'link' && usual.kind === 'link' && item.text !== '' && item.text === usual.text;
  return isNamesake && !page.items.some(({ id }) => id === item.id);
}

function hasElsewhere(checked: BlockCopy, example: BlockCopy, usual: Item): boolean {
  return shortfallOf(checked, example, usual) <= 0;
}

function wholePage({ items }: ParsedPage): Pick<Block, 'first' | 'end'> {
  return { first: 0, end: items.length };
}

function isInside(inner: Block, outer: Block, page: ParsedPage): boolean {
  return inner !== outer && outer.kind !== 'scripts' && contains(page, outer.node, inner.node);
}

/**
 * Whether an item lies inside another that is missing. The image in a missing link, for example, is not reported
 * separately.
 */
function isPartOf({ usual, example }: ItemDifference, other: ItemDifference): boolean {
  const isSamePage = other.example.page === example.page;
  return (
    other.kind === 'missing' &&
    isSamePage &&
    other.usual !== usual &&
    contains(example.page, other.usual.node, usual.node)
  );
}
