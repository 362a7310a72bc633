/**
 * Works out how a block's items have changed, and whether another copy has yet to follow. Only the index's hashes are
 * read.
 */
import { haveSameItems } from '../../../base/arrays';
import { LABEL, RESOURCE, targetOfPage } from '../../../index/pages/packed-blocks';
import { PLACEHOLDER } from '../../../syntax/addresses/addresses';

/** The items of one copy of a block, in their order. Each item's id maps to its target. */
export type Items = ReadonlyMap<number, number>;

export interface ItemChanges {
  readonly before: Items;
  readonly after: Items;
  /**
   * The ids of the items that the edit added, and in `lost` of those that it removed. If any link has changed, only
   * links are listed, since the labels and pictures around them go with them.
   */
  readonly gained: readonly number[];
  readonly lost: readonly number[];
  readonly isOfLinks: boolean;
  readonly isReordered: boolean;
  /** The target of links to the edited page. */
  readonly own: number;
}

/**
 * A copy must share this many links with the block to be recognized by them. Unrelated blocks often share one, such as
 * "Home".
 */
const FEWEST_LINKS = 2;
const NOWHERE = targetOfPage(PLACEHOLDER);

/**
 * Compares a block before and after an edit. It returns undefined if nothing has changed but the page's entry for
 * itself, whose target is `own`.
 */
export function itemChangesOf(before: Items, after: Items, own: number): ItemChanges | undefined {
  const [gained, lost] = [onlyIn(after, before), onlyIn(before, after)];
  const changesOf = (ids: readonly number[], items: Items, opposite: readonly number[], others: Items): number[] => {
    const rest = ids.filter((id) => items.get(id) !== own);
    const inert = rest.filter((id) => isInert(items.get(id)));
    // A menu may show its own page as bare text, or as a link to nowhere.
    const isOwnEntry = inert.length === 1 && opposite.some((id) => others.get(id) === own);
    return isOwnEntry ? rest.filter((id) => id !== inert[0]) : rest;
  };
  const all = { gained: changesOf(gained, after, lost, before), lost: changesOf(lost, before, gained, after) };
  const links = {
    gained: all.gained.filter((id) => isLink(after.get(id))),
    lost: all.lost.filter((id) => isLink(before.get(id))),
  };
  const isReordered = !haveSameOrder(before, after, own);
  const isOfLinks = links.gained.length + links.lost.length > 0 || isReordered;
  const changes = isOfLinks ? links : all;
  if (changes.gained.length + changes.lost.length === 0 && !isReordered) return undefined;
  return { before, after, ...changes, isOfLinks, isReordered, own };
}

/** How a copy differs from the block, apart from the edit and from the entries of the edited page. */
export interface Deviation {
  /** The targets of the links that only one of the two has. */
  readonly links: readonly number[];
  /** How many labels and links without an address only one of the two has. */
  readonly inert: number;
  readonly resources: number;
}

export function deviationOf(copy: Items, { before, after }: ItemChanges): Deviation {
  const targets = [
    ...onlyIn(copy, before).flatMap((id) => (after.has(id) ? [] : (copy.get(id) ?? []))),
    ...onlyIn(before, copy).flatMap((id) => (after.has(id) ? (before.get(id) ?? []) : [])),
  ];
  return {
    links: targets.filter((target) => isLink(target) && !isInert(target)),
    inert: targets.filter(isInert).length,
    resources: targets.filter((target) => target === RESOURCE).length,
  };
}

/** Whether the links that differ lead only to one of the two pages. */
export function hasSameLinks({ links }: Deviation, changes: ItemChanges, page: number): boolean {
  return links.every((target) => target === changes.own || target === page);
}

/**
 * Whether a copy has the same resources and labels. One label may differ for each link that differs, since a menu may
 * show its own page as a label.
 */
export function hasSameRest({ links, inert, resources }: Deviation): boolean {
  return resources === 0 && inert <= links.length;
}

/** Whether a copy has enough of the block's links to be known by them alone. */
export function isKnownByLinks(copy: Items, { before }: ItemChanges): boolean {
  return (
    [...before].filter(([id, target]) => isLink(target) && !isInert(target) && copy.has(id)).length >= FEWEST_LINKS
  );
}

/** The ids of the changes that a copy has yet to make. */
export function changesLackedBy(copy: Items, changes: ItemChanges): number[] {
  return [...changes.gained.filter((id) => !copy.has(id)), ...changes.lost.filter((id) => copy.has(id))];
}

/** Whether a gained link leads to the copy's own `page`, and the copy shows that entry already, as its current item. */
export function isShownAsCurrent(id: number, copy: Items, { before, after }: ItemChanges, page: number): boolean {
  return (
    after.get(id) === page && onlyIn(copy, before).some((other) => copy.get(other) === page || isInert(copy.get(other)))
  );
}

export function hasOldOrder(copy: Items, { before, after, own, isReordered }: ItemChanges): boolean {
  return isReordered && haveSameOrder(before, copy, own) && !haveSameOrder(after, copy, own);
}

function haveSameOrder(a: Items, b: Items, own: number): boolean {
  const orderIn = (items: Items, other: Items): number[] =>
    [...items].flatMap(([id, target]) => (isLink(target) && target !== own && other.has(id) ? id : []));
  return haveSameItems(orderIn(a, b), orderIn(b, a));
}

function onlyIn(items: Items, other: Items): number[] {
  return [...items.keys()].filter((id) => !other.has(id));
}

function isLink(target: number | undefined): boolean {
  return target !== LABEL && target !== RESOURCE;
}

/** Whether a target belongs to a label, or to a link that has only a placeholder for an address. */
function isInert(target: number | undefined): boolean {
  return target === LABEL || target === NOWHERE;
}
