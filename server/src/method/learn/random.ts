/** Uniform from 0 up to 1. */
export type Random = () => number;

export const DEFAULT_SEED = 0;

/** The Mulberry32 generator: the same numbers for the same seed on every machine. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Shuffles the first `length` items in place. */
export function shuffle<Items extends number[] | Int32Array>(
  items: Items,
  random: Random,
  length = items.length,
): Items {
  for (let at = length - 1; at > 0; at--) {
    const other = Math.floor(random() * (at + 1));
    const item = items[at];
    items[at] = items[other];
    items[other] = item;
  }
  return items;
}
