/**
 * Lets the files overrule a vote: however many pages have an address that leads nowhere, no other page is told to copy
 * it.
 */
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

/** Whether the majority's item leads nowhere, so that the checked page is right to differ and gets no finding. */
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
  // The majority's file is absent, but a build might make it. The checked page's file exists already, so it is no worse
  // off.
  return (
    isOwnAddressAlive &&
    destinationsOf(context).of(example.page.document, writtenAddressOf(example.page, usual)).state === 'dead'
  );
}

/**
 * Whether a link makes sense without an address. A script may drive it, or the site may be a mock-up, which shows in
 * the checked page having such links too.
 */
function needsNoAddress({ checked, example, usual }: ItemDifference): boolean {
  const attributes = [...(editorOf(example.page)?.attributes(example.page, usual.node).keys() ?? [])];
  return (
    attributes.some((name) => /^(on|data-)/.test(name)) ||
    checked.page.items.some(({ kind, address }) => kind === 'link' && address === PLACEHOLDER)
  );
}

/**
 * Whether a link without an address opens the submenu that holds another missing link. That submenu cannot be copied
 * without it.
 */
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

/**
 * Whether any of a page's addresses leads to a file. If none does, the site's files are elsewhere, and an absent file
 * proves nothing.
 */
function isServedFromHere(context: LinkContext, { page }: BlockCopy): boolean {
  return page.items.some((item) => item.address !== page.address && existenceOfItem(context, page, item) === 'alive');
}
