/** Lines up two lists of siblings. The rules, `sync` and the Compare panel all use this one aligner. */
import { diffArrays } from 'diff';

/**
 * The most pairs that are all scored, which takes a few milliseconds. Longer lists are first cut at the items that are
 * the same in both.
 */
const MOST_PAIRS = 40_000;
/**
 * The search for items that are the same gives up past this many differences, since its time grows with the square of
 * their number. The value is a round one, far above what an edit by hand changes.
 */
const MOST_DIFFERENCES = 3000;

/** A row of an alignment: a pair of items, or an item that only one of the lists has. */
export type Aligned<Item> =
  { ours: Item; theirs: Item } | { ours: Item; theirs?: undefined } | { ours?: undefined; theirs: Item };

/**
 * Pairs items of two lists, in order, for the highest sum of `score`; a score of 0 never pairs (Needleman and Wunsch).
 * In long lists, the items that are the `same` pair first (Myers), and a long stretch between them is left unpaired.
 */
export function align<Item>(
  ours: readonly Item[],
  theirs: readonly Item[],
  score: (ours: Item, theirs: Item) => number,
  same: (ours: Item, theirs: Item) => boolean,
): Aligned<Item>[] {
  if (ours.length * theirs.length <= MOST_PAIRS) return alignAll(ours, theirs, score);
  const runs = diffArrays([...ours], [...theirs], { comparator: same, maxEditLength: MOST_DIFFERENCES }) ?? [];
  const aligned: Aligned<Item>[] = [];
  let [a, b, doneA, doneB] = [0, 0, 0, 0];
  const alignStretch = (): void => {
    for (const row of alignAll(ours.slice(doneA, a), theirs.slice(doneB, b), score)) aligned.push(row);
  };
  for (const { added, removed, count } of runs) {
    if (added) b += count;
    else if (removed) a += count;
    else {
      alignStretch();
      for (let left = count; left > 0; left--) aligned.push({ ours: ours[a++], theirs: theirs[b++] });
      [doneA, doneB] = [a, b];
    }
  }
  [a, b] = [ours.length, theirs.length];
  alignStretch();
  return aligned;
}

function alignAll<Item>(
  ours: readonly Item[],
  theirs: readonly Item[],
  score: (ours: Item, theirs: Item) => number,
): Aligned<Item>[] {
  if (ours.length * theirs.length > MOST_PAIRS) {
    return [...theirs.map((item) => ({ theirs: item })), ...ours.map((item) => ({ ours: item }))];
  }
  const width = theirs.length + 1;
  /** For each pair of positions, the highest sum of scores that the rest of both lists can reach. */
  const best = new Float64Array((ours.length + 1) * width);
  for (let a = ours.length - 1; a >= 0; a--) {
    for (let b = theirs.length - 1; b >= 0; b--) {
      const at = a * width + b;
      best[at] = Math.max(best[at + 1], best[at + width], best[at + width + 1] + score(ours[a], theirs[b]));
    }
  }
  const aligned: Aligned<Item>[] = [];
  for (let a = 0, b = 0; a < ours.length || b < theirs.length;) {
    const at = a * width + b;
    const gain = a < ours.length && b < theirs.length ? score(ours[a], theirs[b]) : 0;
    if (gain > 0 && best[at] === best[at + width + 1] + gain) aligned.push({ ours: ours[a++], theirs: theirs[b++] });
    else if (b < theirs.length && best[at] === best[at + 1]) aligned.push({ theirs: theirs[b++] });
    else aligned.push({ ours: ours[a++] });
  }
  return aligned;
}
