/** Numbers as people read them, the same in every front and on every machine. */

/**
 * Writes an integer with commas between its thousands. `toLocaleString` would do, but loading its tables costs a short
 * run a tenth of its time.
 */
export function integer(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Writes a share as a percentage. Rounding never gives 100% for less than all, or 0% for more than none. */
export function percent(share: number, digits = 0): string {
  const step = 10 ** -digits;
  const shown = share === 0 || share === 1 ? 100 * share : Math.min(100 - step, Math.max(step, 100 * share));
  return `${shown.toFixed(digits)}%`;
}

/** Writes a kernel value or a weight, with three decimals. */
export function decimal(value: number): string {
  return value.toFixed(3);
}

export function counted(amount: number, noun: string): string {
  return `${integer(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}
