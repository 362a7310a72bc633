import { lineEnd, matchEnd } from '../../syntax/formats/scan';

/**
 * A cell with its offsets, which are needed to change one cell and leave the rest as it is. CSV libraries give only
 * values.
 */
export interface Cell {
  /** The cell's text, without its quotes and the space around it. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
  /** Whether it opens a quote that nothing closes. It is then read as it stands. */
  readonly unclosed?: boolean;
}

export interface CsvRecord {
  readonly cells: readonly Cell[];
  readonly isComment: boolean;
}

export const DELIMITERS = [',', ';', '\t', '|'] as const;
export type Delimiter = (typeof DELIMITERS)[number];

const COMMENT = / *#/y;
const OPENING_QUOTE = / *"/y;
const LINE_BREAK = /\r\n?|\n|/y;

/** Parses CSV by RFC 4180. It also accepts any kind of line break and comment lines, and takes stray quotes as text. */
export function* recordsOf(text: string, delimiter: Delimiter): Generator<CsvRecord> {
  const bare = new RegExp(`[^${delimiter}\\r\\n]*`, 'y');
  for (let at = 0; at < text.length; at = matchEnd(LINE_BREAK, text, at)) {
    const isComment = matchEnd(COMMENT, text, at) >= 0;
    const cells: Cell[] = [];
    do {
      const start = cells.length === 0 ? at : at + 1;
      const cell = isComment ? bareCell(text, start, bare) : readCell(text, start, bare);
      cells.push(cell);
      at = cell.end;
    } while (text[at] === delimiter);
    yield { cells, isComment };
  }
}

function bareCell(text: string, start: number, bare: RegExp): Cell {
  const end = matchEnd(bare, text, start);
  return { value: unguard(text.slice(start, end).trim()), start, end };
}

function readCell(text: string, start: number, bare: RegExp): Cell {
  const first = matchEnd(OPENING_QUOTE, text, start);
  if (first < 0) return bareCell(text, start, bare);
  let closing = text.indexOf('"', first);
  while (closing >= 0 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2);
  const rest = closing < 0 ? undefined : bareCell(text, closing + 1, bare);
  if (rest?.value !== '') {
    return { ...bareCell(text, start, bare), unclosed: closing < 0 || closing > lineEnd(text, start) };
  }
  return { value: unguard(text.slice(first, closing).replaceAll('""', '"').trim()), start, end: rest.end };
}

/** A spreadsheet runs a cell that begins like this as a formula, unless an apostrophe stands before it. */
const FORMULA = /^'*[-=+@]/;

function unguard(value: string): string {
  return value.startsWith("'") && FORMULA.test(value) ? value.slice(1) : value;
}

/** A cell that reads back as `value`, and that a spreadsheet shows as text. */
export function writeCell(value: string): string {
  const guarded = FORMULA.test(value) ? `'${value}` : value;
  return /[",;|\t\r\n]|^#/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}
