/** A share as a percentage for a table. Only all is 100%, and only none is 0%. */
export function percent(share: number, digits = 1): string {
  const step = 10 ** -digits;
  const shown = share === 0 || share === 1 ? 100 * share : Math.min(100 - step, Math.max(step, 100 * share));
  return `${shown.toFixed(digits)}%`;
}

/** A kernel value or a weight. */
export function decimal(value: number): string {
  return value.toFixed(3);
}
