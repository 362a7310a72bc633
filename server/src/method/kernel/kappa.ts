export const KAPPAS = ['product', 'log', 'binary', 'min'] as const;
/** How a pattern's counts in two documents are compared: κ in the paper's equation 1. */
export type Kappa = (typeof KAPPAS)[number];

const LOG_COORDINATES = Float64Array.from({ length: 256 }, (_, count) => 1 + Math.log(count));

/** κ(n, m). It is 0 when either document lacks the pattern. */
export function kappaOf(kappa: Kappa, n: number, m: number): number {
  if (n === 0 || m === 0) return 0;
  return kappa === 'min' ? Math.min(n, m) : coordinateOf(kappa, n) * coordinateOf(kappa, m);
}

/**
 * Every κ is a dot product, in which a count of 1 or more takes `coordinateCount` coordinates of this value.
 * That is why the kernel has explicit vectors.
 */
export function coordinateOf(kappa: Kappa, count: number): number {
  if (count === 1 || kappa === 'binary' || kappa === 'min') return 1;
  if (kappa === 'product') return count;
  return count < LOG_COORDINATES.length ? LOG_COORDINATES[count] : 1 + Math.log(count);
}

/** For `min`, a count n is n binary patterns: "at least once", "at least twice" and so on. */
export function coordinateCount(kappa: Kappa, count: number): number {
  return kappa === 'min' ? count : 1;
}
