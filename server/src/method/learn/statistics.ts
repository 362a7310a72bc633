export interface Spread {
  readonly mean: number;
  readonly quartiles: readonly [number, number, number];
  readonly min: number;
  readonly max: number;
}

/** 0 for no values. */
export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return ratio(sum, values.length);
}

/** 0 where undefined. */
export function ratio(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole;
}

/** Interpolated between neighbours, as NumPy's is. 0 for no values. */
export function quantile(sorted: Float64Array, share: number): number {
  if (sorted.length === 0) return 0;
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (sorted[Math.ceil(place)] - below) * (place % 1);
}

export function spreadOf(values: ArrayLike<number>): Spread {
  const sorted = Float64Array.from(values).sort();
  const at = (share: number): number => quantile(sorted, share);
  return { mean: mean(sorted), quartiles: [at(0.25), at(0.5), at(0.75)], min: at(0), max: at(1) };
}
