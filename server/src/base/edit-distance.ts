/** Levenshtein's distance: how many characters must be added, dropped or replaced. */
export function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 0; row < a.length; row++) {
    const next = [row + 1];
    for (let column = 0; column < b.length; column++) {
      next.push(Math.min(next[column] + 1, above[column + 1] + 1, above[column] + (a[row] === b[column] ? 0 : 1)));
    }
    above = next;
  }
  return above[b.length];
}

/** The edit distance, except that two texts which differ only by a swap of neighbouring characters are 1 apart. */
export function slipsBetween(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const isSwap = at + 1 < a.length && a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b;
  return isSwap ? 1 : editDistance(a, b);
}
