/** Numbers as people read them, the same in every front and on every machine. */

/** With commas. `toLocaleString` would do, but loading its tables costs a short run a tenth of its time. */
export function integer(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Only all is 100%, and only none is 0%. */
export function percent(share: number, digits = 0): string {
  const step = 10 ** -digits;
  const shown = share === 0 || share === 1 ? 100 * share : Math.min(100 - step, Math.max(step, 100 * share));
  return `${shown.toFixed(digits)}%`;
}

/** A kernel value or a weight. */
export function decimal(value: number): string {
  return value.toFixed(3);
}

export function counted(amount: number, noun: string): string {
  return `${integer(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}
