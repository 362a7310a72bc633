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
  { left: Item; right: Item } | { left: Item; right?: undefined } | { left?: undefined; right: Item };

/**
 * Pairs items of two lists, in order, for the highest sum of `score`; a score of 0 never pairs (Needleman and Wunsch).
 * In long lists, the items that are the `same` pair first (Myers), and a long stretch between them is left unpaired.
 */
export function align<Item>(
  left: readonly Item[],
  right: readonly Item[],
  score: (left: Item, right: Item) => number,
  same: (left: Item, right: Item) => boolean,
): Aligned<Item>[] {
  if (left.length * right.length <= MOST_PAIRS) return alignAll(left, right, score);
  const runs = diffArrays([...left], [...right], { comparator: same, maxEditLength: MOST_DIFFERENCES }) ?? [];
  const aligned: Aligned<Item>[] = [];
  let [a, b, doneA, doneB] = [0, 0, 0, 0];
  const alignStretch = (): void => {
    for (const row of alignAll(left.slice(doneA, a), right.slice(doneB, b), score)) aligned.push(row);
  };
  for (const { added, removed, count } of runs) {
    if (added) b += count;
    else if (removed) a += count;
    else {
      alignStretch();
      for (let pair = 0; pair < count; pair++) aligned.push({ left: left[a++], right: right[b++] });
      [doneA, doneB] = [a, b];
    }
  }
  [a, b] = [left.length, right.length];
  alignStretch();
  return aligned;
}

function alignAll<Item>(
  left: readonly Item[],
  right: readonly Item[],
  score: (left: Item, right: Item) => number,
): Aligned<Item>[] {
  if (left.length * right.length > MOST_PAIRS) {
    return [...right.map((item) => ({ right: item })), ...left.map((item) => ({ left: item }))];
  }
  const width = right.length + 1;
  /** For each pair of positions, the highest sum of scores that the rest of both lists can reach. */
  const best = new Float64Array((left.length + 1) * width);
  for (let a = left.length - 1; a >= 0; a--) {
    for (let b = right.length - 1; b >= 0; b--) {
      const at = a * width + b;
      best[at] = Math.max(best[at + 1], best[at + width], best[at + width + 1] + score(left[a], right[b]));
    }
  }
  const aligned: Aligned<Item>[] = [];
  for (let a = 0, b = 0; a < left.length || b < right.length;) {
    const at = a * width + b;
    const gain = a < left.length && b < right.length ? score(left[a], right[b]) : 0;
    if (gain > 0 && best[at] === best[at + width + 1] + gain) aligned.push({ left: left[a++], right: right[b++] });
    else if (b < right.length && best[at] === best[at + 1]) aligned.push({ right: right[b++] });
    else aligned.push({ left: left[a++] });
  }
  return aligned;
}
