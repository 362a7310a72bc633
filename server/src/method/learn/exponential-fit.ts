/** λ is tried in thousandths up to this. Above 1, the curve rises. */
const LARGEST_LAMBDA = 2;
const STEPS_PER_UNIT = 1000;

/**
 * The least-squares fit of `y = scale * lambda ** x`, if there are two points and not all are 0. Fitting a line to
 * logarithms would be quicker, but cannot take a 0 and lets the smallest values decide.
 */
export function fitExponential(
  points: readonly { x: number; y: number }[],
): { scale: number; lambda: number } | undefined {
  if (points.length < 2) return undefined;
  let best: { scale: number; lambda: number } | undefined;
  let mostExplained = 0;
  for (let step = 1; step <= LARGEST_LAMBDA * STEPS_PER_UNIT; step++) {
    const lambda = step / STEPS_PER_UNIT;
    let product = 0;
    let norm = 0;
    for (const { x, y } of points) {
      product += y * lambda ** x;
      norm += lambda ** (2 * x);
    }
    const explained = product ** 2 / norm;
    if (explained > mostExplained) [best, mostExplained] = [{ scale: product / norm, lambda }, explained];
  }
  return best;
}
