/** A fix is data: a list of edits. */
import type { Range } from '../trees/positions';
import { byOffset, overlap, type Edit } from './edits';

export interface RangedEdit extends Edit {
  readonly range: Range;
}

export interface Fix {
  /** A command, for a menu: `Add the link "Privacy" as on the other pages`. */
  readonly title: string;
  /** In the order of the text. */
  readonly edits: readonly RangedEdit[];
  /** Whether the owner would merge it unread. */
  readonly safe: boolean;
}

/** The edits of as many fixes as do not overlap, in the order of the text. An earlier fix wins. */
export function compatibleEdits(fixes: readonly Fix[]): RangedEdit[] {
  const taken: RangedEdit[] = [];
  const overlaps = (a: Edit): boolean => taken.some((b) => overlap(a, b));
  for (const { edits } of fixes) if (!edits.some(overlaps)) taken.push(...edits);
  return taken.sort(byOffset);
}
