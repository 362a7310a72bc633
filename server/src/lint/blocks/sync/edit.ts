/** Works out which of the differences between the source's block and its copies are the user's edit. */
import { addToGroup, groupBy } from '../../../base/groups';
import type { Item } from '../../../index/pages/items';
import type { WrittenPage } from '../../../syntax/formats/content-model';
import { contains } from '../../../syntax/trees/lineage';
import { localName, NO_NODE, tagOf } from '../../../syntax/trees/tree';
import { hasOldValue, type ChangeSummary } from './changes';
import type { BlockElement } from './copies';

/** An edit maps each slot that it touches to one change for each value that the slot may have had before. */
export type BlockEdit = ReadonlyMap<string, readonly ChangeSummary[]>;

/** How another page's copy differs from the source's block. */
export interface SurveyedCopy {
  readonly file: string;
  readonly changes: readonly ChangeSummary[];
}

export interface GuessedEdit {
  readonly edit: BlockEdit;
  /** A page that is taken to have the block as it was before. */
  readonly nearest?: string;
  /** All differences from that page in words or addresses, which may be more than `edit` holds. */
  readonly whole: BlockEdit;
}

/**
 * Reads the edit off earlier versions of the source. The user may have synced part of it already and revised it since.
 * So in the slots that the edit touches, the values that the other pages have count as earlier values too.
 */
export function knownEdit(
  source: WrittenPage,
  earlier: readonly ChangeSummary[],
  guessed: BlockEdit,
  copies: readonly SurveyedCopy[],
): BlockEdit {
  const edit = groupBy(earlier, ({ slot }) => slot);
  const added = earlier.flatMap((change) => change.added ?? []);
  const isInAdded = ({ element }: ChangeSummary): boolean =>
    added.some(({ node }) => node !== NO_NODE && contains(source, node, element));
  for (const [slot, changes] of guessed) {
    if (edit.has(slot) || isInAdded(changes[0])) for (const change of changes) addToGroup(edit, slot, change);
  }
  // If no other page has a slot's old value, the change was made in a part that only the source has, and is dropped.
  const inCopies = groupBy(
    copies.flatMap(({ changes }) => changes),
    ({ slot }) => slot,
  );
  const fitsSome = ([slot, edited]: [string, ChangeSummary[]]): boolean =>
    inCopies.get(slot)?.some((change) => edited.some((one) => hasOldValue(change, one))) ?? false;
  return new Map([...edit].filter(fitsSome));
}

/**
 * Guesses the edit where no earlier version is known. The copies whose links are most like the source's stand in for
 * that version. The edit is where all of them differ from the source and agree with each other. Whatever varies among
 * them is each page's own.
 */
export function guessEdit(source: BlockElement, copies: readonly SurveyedCopy[]): GuessedEdit {
  const slots = sharedSlotsOf(copies);
  const peers = nearestCopies(copies, slots);
  const peersBySlot = groupBy(
    peers.flatMap(({ changes }) => distinctBySlot(changes)),
    ({ slot }) => slot,
  );
  const agreed = [...peersBySlot].flatMap(([slot, changes]) => {
    const usual = mostCommonOf(changes);
    const isAgreed = slots.has(slot) && changes.length === peers.length && 2 * usual.length >= peers.length;
    return isAgreed && (usual.length > 1 || peers.length <= 2) ? usual[0] : [];
  });
  // With only one other page, a heading that differs may simply be each page's title, so it is not taken for an edit.
  const isOwnHeading = ({ element, links }: ChangeSummary): boolean =>
    copies.length === 1 && links === 0 && /^h\d$/.test(localName(tagOf(source.page.tree, element)));
  const content = agreed.filter((change) => change.isContent && !isOwnHeading(change));

  // A difference in looks alone may have been there all along. It counts only in an item whose content was edited.
  const itemAround = ({ element }: ChangeSummary): Item | undefined =>
    source.items.find(({ node, kind }) => kind !== 'label' && contains(source.page, node, element));
  const editedItems = new Set(content.map(itemAround));
  // The classes and the style of the link itself often tell the state that it has on this one page.
  const isState = (change: ChangeSummary): boolean =>
    /^(\.|style$)/.test(change.attribute ?? '') && itemAround(change)?.node === change.element;
  const looks = agreed
    .filter(
      (change) => !change.isContent && itemAround(change) && editedItems.has(itemAround(change)) && !isState(change),
    )
    .map((change) => ({ ...change, isOptional: true }));

  // Where links were edited, other words that differ are more often an old oddity of the source, such as a stale year.
  const linkChanges = content.filter(({ links }) => links > 0);
  const editedLinks = linkChanges.flatMap((change) => itemAround(change) ?? []);
  const goesWithLinks = (change: ChangeSummary): boolean =>
    change.links > 0 ||
    editedLinks.some(({ node }) => contains(source.page, node, change.element)) ||
    (change.kind === 'insert' &&
      linkChanges.some(({ kind, element }) => kind === 'insert' && element === change.element));
  const likely = linkChanges.length > 0 ? content.filter(goesWithLinks) : content;
  const [edit, whole] = [likely, content].map((changes) => groupBy([...changes, ...looks], ({ slot }) => slot));
  return { edit, whole, nearest: peers.at(0)?.file };
}

/**
 * Finds the slots in which several copies share one value and the source has another. Each maps to the number of links
 * that it concerns.
 */
function sharedSlotsOf(copies: readonly SurveyedCopy[]): Map<string, number> {
  const slots = new Map<string, number>();
  for (const [slot, changes] of groupBy(
    copies.flatMap(({ changes }) => distinctBySlot(changes)),
    (change) => change.slot,
  )) {
    if (changes.some(({ isOwnTo }) => isOwnTo === 'source')) continue;
    const usual = mostCommonOf(changes);
    const isShared = usual.length >= (changes[0].kind === 'insert' ? 1 : Math.min(2, copies.length));
    if (isShared)
      slots.set(
        slot,
        usual.reduce((most, { links }) => Math.max(most, links), 0),
      );
  }
  return slots;
}

/** Groups the copies by the links in which they differ from the source, and returns the group that differs least. */
function nearestCopies(copies: readonly SurveyedCopy[], slots: ReadonlyMap<string, number>): readonly SurveyedCopy[] {
  const linkSlotsOf = ({ changes }: SurveyedCopy): string[] =>
    distinctBySlot(changes)
      .flatMap(({ slot }) => (slots.get(slot) ? slot : []))
      .sort();
  // A link in which only one copy differs does not put that copy in another group, but it does add to the copy's
  // distance.
  const distanceOfCopy = ({ changes }: SurveyedCopy): number =>
    distinctBySlot(changes).reduce(
      (sum, { slot, links, isOwnTo }) => sum + (slots.get(slot) ?? (isOwnTo ? 0 : links)),
      0,
    );
  const distanceOf = (group: readonly SurveyedCopy[]): number =>
    group.reduce((least, copy) => Math.min(least, distanceOfCopy(copy)), Infinity);
  const [nearest = [], next = []] = [...groupBy(copies, (copy) => linkSlotsOf(copy).join('\n')).values()]
    .map((group) => ({ group, distance: distanceOf(group) }))
    .sort((a, b) => a.distance - b.distance || b.group.length - a.group.length)
    .map(({ group }) => group);
  // A single page may have the edit already, as a new page has the link to itself. The next group stands in then, if it
  // is the majority.
  const hasEditAlready =
    nearest.length === 1 && linkSlotsOf(nearest[0]).length === 0 && 2 * next.length > copies.length;
  return hasEditAlready ? next : nearest;
}

function distinctBySlot(changes: readonly ChangeSummary[]): ChangeSummary[] {
  return [...new Map(changes.map((change) => [change.slot, change])).values()];
}

/**
 * The changes that have the most common old value. A value is passed over if it only ever comes from a page's marking
 * of its own entry.
 */
function mostCommonOf(changes: readonly ChangeSummary[]): ChangeSummary[] {
  return [...groupBy(changes, ({ old }) => old).values()]
    .filter((same) => same.some(({ isOwnTo }) => isOwnTo === undefined))
    .reduce((most, same) => (same.length > most.length ? same : most), []);
}
