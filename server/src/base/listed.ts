/** Joins phrases as `a, b and c`. A list of more than `most` phrases is cut short, as in `a, b and 3 more`. */
export function listed(phrases: readonly string[], most: number): string {
  const shown = phrases.length > most ? [...phrases.slice(0, most - 1), `${phrases.length - most + 1} more`] : phrases;
  return [shown.slice(0, -1).join(', '), shown.at(-1)].filter(Boolean).join(' and ');
}
