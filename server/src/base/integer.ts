/** With commas. `toLocaleString` would do, but loading its tables costs a short run a tenth of its time. */
export function integer(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ',');
}
