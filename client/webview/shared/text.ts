import type { StalePage } from '../../../server/src/lsp/protocol';

const integers = new Intl.NumberFormat('en-US');

export function integer(value: number): string {
  return integers.format(value);
}

export function count(value: number, noun: string, plural = `${noun}s`): string {
  return `${integer(value)} ${value === 1 ? noun : plural}`;
}

/** Rounds a share to whole per cent, but writes "100%" and "0%" only if they are exact. */
export function percent(share: number): string {
  const rounded = Math.round(100 * share);
  if (rounded === 0 && share > 0) return '<1%';
  return rounded === 100 && share < 1 - 1e-9 ? '>99%' : `${rounded}%`;
}

/** Two decimals, or two digits of a weight too small for that. */
export function weight(value: number): string {
  return value === 0 || value >= 0.1 ? value.toFixed(2) : value.toPrecision(2);
}

export function fileName(id: string): string {
  return id.slice(id.lastIndexOf('/') + 1);
}

export function shorten(text: string, length: number): string {
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, Math.max(length - 1, 0)).join('')}…` : text;
}

/** Compares strings by code unit, which is how the server orders ids. */
export function compareValues<Value extends string | number>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

const languageNames = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

/** `German (de)`. A configured folder may have a name that is no language's. */
export function languageName(code: string): string {
  try {
    const name = languageNames.of(code);
    return name ? `${name} (${code})` : code;
  } catch {
    return code;
  }
}

/** How a translation differs from its source: `lacks 3 blocks, has 1 extra`. */
export function describeGap({ missing, extra, faults = 0, reworded = 0 }: StalePage): string {
  const clauses = [
    missing > 0 && `lacks ${count(missing, 'block')}`,
    extra > 0 && (missing > 0 ? `has ${integer(extra)} extra` : `has ${count(extra, 'extra block')}`),
    faults > 0 && `has ${count(faults, 'faulty message')}`,
    reworded > 0 && `${integer(reworded)} reworded in the source`,
  ];
  return clauses.filter(Boolean).join(', ');
}
