/** The two sides of a comparison, which are a translation and its source. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { align } from '../../syntax/alignment/alignment';

/** Something in the translation, together with what corresponds to it in the source. By default the two are nodes. */
export interface Counterparts<Item = number> {
  readonly translation: Item;
  readonly source: Item;
}

export type PagePair = Counterparts<ParsedPage>;

export type Side = keyof Counterparts;

/** One row of two lists that are laid side by side. It has an item of each list, or of only one. */
export type AlignedRow<Item> =
  Counterparts<Item> | { translation: Item; source?: undefined } | { translation?: undefined; source: Item };

/** Lines up two lists with the shared aligner, and names the items of each row by their side. */
export function alignCounterparts<Item>(
  translation: readonly Item[],
  source: readonly Item[],
  score: (translation: Item, source: Item) => number,
  same: (translation: Item, source: Item) => boolean,
): AlignedRow<Item>[] {
  return align(translation, source, score, same).map(
    (row) => ({ translation: row.left, source: row.right }) as AlignedRow<Item>,
  );
}

/** Returns the side that has the segments of a difference, and then the side that lacks them. */
export function sidesOf(kind: 'missing' | 'extra'): readonly [own: Side, other: Side] {
  return kind === 'missing' ? ['source', 'translation'] : ['translation', 'source'];
}
