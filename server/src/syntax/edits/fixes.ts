/** An edit that also has its position in lines and columns, as an editor needs it. */
import type { Range } from '../trees/positions';
import { byOffset, overlap, type Edit } from './edits';

export interface RangedEdit extends Edit {
  readonly range: Range;
}

export interface Fix {
  /** The fix worded as a command, for a menu: `Add the link "Privacy" as on the other pages`. */
  readonly title: string;
  /** The edits, in the order of the text. */
  readonly edits: readonly RangedEdit[];
  /** Whether the fix is so certain that the file's owner would merge it without reading it. */
  readonly safe: boolean;
}

/** The edits of as many fixes as do not overlap, in the order of the text. An earlier fix wins. */
export function compatibleEdits(fixes: readonly Fix[]): RangedEdit[] {
  const taken: RangedEdit[] = [];
  const overlaps = (a: Edit): boolean => taken.some((b) => overlap(a, b));
  for (const { edits } of fixes) if (!edits.some(overlaps)) taken.push(...edits);
  return taken.sort(byOffset);
}
