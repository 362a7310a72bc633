/**
 * A change is one of the steps that would turn a copy of a block into the edited block. Throughout `sync`, the source
 * is the page that the user edited, and a copy is the same block in another page or in an earlier version.
 */
import { haveSameItems } from '../../../base/arrays';
import { detach } from '../../../base/detach';
import type { Anchor, Part } from '../../../syntax/formats/editor';
import type { Sides } from './pairing';
import type { Profile } from './profiles';

/** The facts about a change that stay useful after the copy's page has been dropped from memory. */
export interface ChangeSummary {
  /**
   * Names the spot of the source's block that the change concerns, such as `attribute 12 href`. Every copy that differs
   * in that spot has a change with the same slot.
   */
  readonly slot: string;
  /** What the copy has in that slot. */
  readonly old: string;
  readonly kind: Change['kind'];
  /** The source's element in which it lies. A copy without that element has no place for the change. */
  readonly element: number;
  /** The source's part that it adds, if it adds one. */
  readonly added?: Part;
  /** The address of the first link in what it removes. */
  readonly removedAddress?: string;
  /** The name of the attribute that it changes, or of the class after a dot. */
  readonly attribute?: string;
  /** How many links and resources the change concerns. */
  readonly links: number;
  /** Whether it concerns words or addresses, and not only how they look. */
  readonly isContent: boolean;
  /**
   * Set if the difference may come only from how a menu marks the current page. It says whose entry that is: the
   * source's or the copy's.
   */
  readonly isOwnTo?: 'source' | 'copy';
  /** Whether blank parts, such as a divider, go with it. */
  readonly hasBlanks?: boolean;
  /** Whether it is only a guess that it belongs to the edit. A page that cannot take it gets the rest. */
  readonly isOptional?: boolean;
}

export type Change = Omit<ChangeSummary, 'kind'> &
  (
    | {
        readonly kind: 'insert';
        readonly main: Profile;
        readonly parts: readonly Part[];
        readonly anchors: readonly Anchor[];
      }
    | { readonly kind: 'remove'; readonly main: Profile; readonly parts: readonly Part[] }
    | { readonly kind: 'replace'; readonly parts: Sides<Part> }
    | { readonly kind: 'attribute'; readonly nodes: Sides<number>; readonly attribute: string }
    /** In a change of order, `parts` are the copy's parts, listed in the order that the source has. */
    | { readonly kind: 'order'; readonly parts: readonly Part[] }
  );

/**
 * Summarizes a change. Its strings are copied, since a slice of the page's text would keep the whole text in memory.
 */
export function summaryOf(change: Change): ChangeSummary {
  const { slot, old, kind, element, added, attribute, links, isContent, isOwnTo, hasBlanks } = change;
  const texts = { slot: detach(slot), old: detach(old), attribute: attribute && detach(attribute) };
  const removedAddress = change.removedAddress && detach(change.removedAddress);
  return { ...texts, removedAddress, kind, element, added, links, isContent, isOwnTo, hasBlanks };
}

/** Separates the values where `ChangeSummary.old` is a list. */
export const LIST_SEPARATOR = '\0';

/** Whether a copy has in a slot what the source had before the edit, so that the edit overwrites nothing of its own. */
export function hasOldValue(change: ChangeSummary, edited: ChangeSummary): boolean {
  if (change.kind !== 'remove' && change.kind !== 'order') return change.old === edited.old;
  const [has, had] = [change.old, edited.old].map((list) => list.split(LIST_SEPARATOR));
  const [inCopy, inEdit] = [new Set(has), new Set(had)];
  if (change.kind === 'remove') return has.every((value) => inEdit.has(value));
  return haveSameItems(
    has.filter((value) => inEdit.has(value)),
    had.filter((value) => inCopy.has(value)),
  );
}
