/** How common a pattern is in a set of documents: `holders` of its `size` documents have the pattern. */
export interface Prevalence {
  readonly holders: number;
  readonly size: number;
}

/**
 * Fisher's exact test, one-sided: the chance that `inside` would have at least its number of holders if the documents
 * of both groups were dealt at random.
 */
export function chanceOfExcess(inside: Prevalence, outside: Prevalence): number {
  const holders = inside.holders + outside.holders;
  const size = inside.size + outside.size;
  // With no more holders than expected, the tail is a half or more, and its first term may underflow.
  if (inside.holders * size <= holders * inside.size) return 1;
  let term = Math.exp(
    logChoose(inside.size, inside.holders) + logChoose(outside.size, outside.holders) - logChoose(size, holders),
  );
  let tail = 0;
  for (let k = inside.holders; term > tail * 1e-9; k++) {
    tail += term;
    term *= ((inside.size - k) * (holders - k)) / ((k + 1) * (outside.size - holders + k + 1));
  }
  return Math.min(1, tail);
}

function logChoose(n: number, k: number): number {
  return logFactorial(n) - logFactorial(k) - logFactorial(n - k);
}

/** By Stirling's series from 16 up, where it is right to nine places. */
function logFactorial(n: number): number {
  if (n >= 16) return n * Math.log(n) - n + Math.log(2 * Math.PI * n) / 2 + 1 / (12 * n) - 1 / (360 * n ** 3);
  let product = 1;
  for (let factor = 2; factor <= n; factor++) product *= factor;
  return Math.log(product);
}
