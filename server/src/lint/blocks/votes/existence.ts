/** Existence decides a vote: however many pages have an address that leads nowhere, no other is told to copy it. */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import { PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { editorOf } from '../../../syntax/formats/content';
import { contains } from '../../../syntax/trees/lineage';
import { destinationsOf, stateOfAddress, type Destination, type LinkContext } from '../../links/destinations';
import { writtenAddressOf } from '../item-names';
import type { BlockCopy, ItemDifference } from './item-differences';

export type Existence = Destination['state'] | 'placeholder';

export function existenceOfItem(context: LinkContext, page: ParsedPage, item: Item): Existence {
  if (item.kind === 'label') return 'unknown';
  if (item.address === PLACEHOLDER) return 'placeholder';
  return stateOfAddress(context, page.document, writtenAddressOf(page, item));
}

/** Whether the page is better off than the majority, so that there is nothing to tell it. */
export function isMajorityWrong(
  context: LinkContext,
  difference: ItemDifference,
  all: readonly ItemDifference[],
): boolean {
  const { kind, checked, example, usual, counterpart } = difference;
  if (kind === 'text') return false;
  const existence = existenceOfItem(context, example.page, usual);
  if (existence === 'placeholder') {
    return (
      kind === 'address' || !(needsNoAddress(difference) || all.some((other) => opensSubmenuWith(difference, other)))
    );
  }
  const isOwnAddressAlive =
    counterpart !== undefined && existenceOfItem(context, checked.page, counterpart) === 'alive';
  if (existence === 'dead') return isOwnAddressAlive || isServedFromHere(context, example);
  // A folder that is absent may be made by a build, but ours is here already.
  return (
    isOwnAddressAlive &&
    destinationsOf(context).of(example.page.document, writtenAddressOf(example.page, usual)).state === 'dead'
  );
}

/** A script may drive the link. Or the site is a mock-up, as the page's own links without an address show. */
function needsNoAddress({ checked, example, usual }: ItemDifference): boolean {
  const attributes = [...(editorOf(example.page)?.attributes(example.page, usual.node).keys() ?? [])];
  return (
    attributes.some((name) => /^(on|data-)/.test(name)) ||
    checked.page.items.some(({ kind, address }) => kind === 'link' && address === PLACEHOLDER)
  );
}

/** A link without an address may open a submenu, which cannot be copied without it. */
function opensSubmenuWith({ example, usual }: ItemDifference, other: ItemDifference): boolean {
  const { page } = example;
  const entry = page.parents[usual.node];
  const isFirstInEntry = page.items.find(({ node }) => contains(page, entry, node)) === usual;
  return (
    isFirstInEntry &&
    other.kind === 'missing' &&
    other.usual.kind === 'link' &&
    other.usual.address !== PLACEHOLDER &&
    page.items.some(
      ({ id, node }) => id === other.usual.id && page.parents[node] !== entry && contains(page, entry, node),
    )
  );
}

/** Where none of a page's addresses has a file, the site is elsewhere, and an absent file proves nothing. */
function isServedFromHere(context: LinkContext, { page }: BlockCopy): boolean {
  return page.items.some((item) => item.address !== page.address && existenceOfItem(context, page, item) === 'alive');
}
