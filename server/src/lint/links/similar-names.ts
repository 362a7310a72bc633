/** Finds the existing name that a mistyped or outdated name was meant to be. */
import { slipsBetween } from '../../base/edit-distance';
import { comparablePath } from '../../base/paths';

/**
 * A name may have one slip (a wrong, lost, added or swapped letter) for every five letters, and two at most. Allowing
 * more would make short names such as `news` and `next` alike.
 */
const LETTERS_PER_SLIP = 5;
const MOST_SLIPS = 2;
/**
 * A name counts as the start or end of a longer one only from this length on. Shorter ones are part of too many others.
 */
const SHORTEST_PART = 4;

export interface Similar {
  readonly name: string;
  /** Whether it differs by a slip or two, and not by a whole part as `about-us` does from `about`. */
  readonly isSlip: boolean;
}

/**
 * Returns the nearest name, or undefined if none is near or two are equally near. `keyOf` gives the part of a name to
 * compare.
 */
export function nearestName(
  wanted: string,
  names: Iterable<string>,
  keyOf: (name: string) => string,
): Similar | undefined {
  const key = keyOf(wanted);
  const slips = Math.min(MOST_SLIPS, Math.floor(key.length / LETTERS_PER_SLIP));
  const digits = digitsOf(key);
  const ranked = [...new Set(names)].flatMap((name) => {
    const other = keyOf(name);
    // Names with different digits are different things: `photo2` is no typo of `photo1`.
    if (digitsOf(other) !== digits) return [];
    const distance = Math.abs(other.length - key.length) <= slips ? slipsBetween(key, other) : Infinity;
    if (distance <= slips) return { name, rank: distance };
    return isPartOf(key, other) ? { name, rank: MOST_SLIPS + 1 } : [];
  });
  const [best, second] = ranked.sort((a, b) => a.rank - b.rank);
  return ranked.length === 0 || best.rank === second?.rank
    ? undefined
    : { name: best.name, isSlip: best.rank <= MOST_SLIPS };
}

/** A name without its letter case and separators. */
export function plainNameOf(name: string): string {
  return comparablePath(name, true).replace(/[-_.\s]/g, '');
}

function isPartOf(part: string, whole: string): boolean {
  return part.length >= SHORTEST_PART && (whole.startsWith(part) || whole.endsWith(part));
}

function digitsOf(name: string): string {
  return name.replace(/\D/g, '');
}
