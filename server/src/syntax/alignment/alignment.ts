/** Above this many pairs, two lists are too unlike to be worth aligning. */
const MOST_PAIRS = 40_000;

/** An item of each list, or of one alone. */
export type Aligned<Item> =
  { ours: Item; theirs: Item } | { ours: Item; theirs?: undefined } | { ours?: undefined; theirs: Item };

/**
 * Pairs items of two lists, in order, for the highest sum of `score`; a score of 0 never pairs (Needleman and Wunsch).
 * Long lists first lose the ends that are the `same`, and give nothing if too much is left.
 */
export function align<Item>(
  ours: readonly Item[],
  theirs: readonly Item[],
  score: (ours: Item, theirs: Item) => number,
  same: (ours: Item, theirs: Item) => boolean,
): Aligned<Item>[] | undefined {
  if (ours.length * theirs.length <= MOST_PAIRS) return alignAll(ours, theirs, score);
  const shorter = Math.min(ours.length, theirs.length);
  let [head, tail] = [0, 0];
  while (head < shorter && same(ours[head], theirs[head])) head++;
  while (head + tail < shorter && same(ours[ours.length - 1 - tail], theirs[theirs.length - 1 - tail])) tail++;
  const [ourRest, theirRest] = [ours, theirs].map((list) => list.slice(head, list.length - tail));
  if (ourRest.length * theirRest.length > MOST_PAIRS) return undefined;
  const shift = theirs.length - ours.length;
  return [
    ...ours.slice(0, head).map((item, at) => ({ ours: item, theirs: theirs[at] })),
    ...alignAll(ourRest, theirRest, score),
    ...ours
      .slice(ours.length - tail)
      .map((item, at) => ({ ours: item, theirs: theirs[ours.length - tail + shift + at] })),
  ];
}

function alignAll<Item>(
  ours: readonly Item[],
  theirs: readonly Item[],
  score: (ours: Item, theirs: Item) => number,
): Aligned<Item>[] {
  const width = theirs.length + 1;
  /** The best sum for what is left of both lists. */
  const best = new Int32Array((ours.length + 1) * width);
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
