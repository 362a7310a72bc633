import { once } from 'node:events';
import { stripVTControlCharacters, styleText } from 'node:util';
import type { Progress } from '../base/progress';

const CLEAR_LINE = '\r\x1b[K';
const PROGRESS_EVERY_MS = 100;

let progressShown = false;
let progressAt = Date.now();

/** Writes text to standard output without escaping anything. */
export function write(text: string): void {
  clearProgress();
  process.stdout.write(text);
}

/** Writes output that is too large to hold. Each piece is made only when the reader has taken those before it. */
export async function writeAll(pieces: Iterable<string>, ending = ''): Promise<void> {
  for (const piece of pieces) {
    write(piece + ending);
    if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
  }
}

/** Writes a line for people to standard output, with its control characters escaped. */
export function print(line = ''): void {
  write(`${printable(line)}\n`);
}

export function printJson(value: unknown): void {
  write(`${jsonOf(value)}\n`);
}

/** JSON leaves DEL and the C1 controls as they are, and some terminals obey those. */
export function jsonOf(value: unknown): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

export type Cell = string | number;

/** Columns that hold only numbers, percentages or nothing are aligned right. */
export function printTable(header: readonly string[], rows: readonly (readonly Cell[])[]): void {
  const lines = [header, ...rows].map((row) => row.map((cell) => printable(String(cell))));
  const columns = header.map((_, column) => ({
    width: lines.reduce((width, line) => Math.max(width, line[column].length), 0),
    numeric: lines.slice(1).every((line) => /^([-+]?[\d,.]+%?)?$/.test(line[column])),
  }));
  const [title, ...body] = lines.map((line) =>
    columns
      .map(({ width, numeric }, column) => (numeric ? line[column].padStart(width) : line[column].padEnd(width)))
      .join('  ')
      .trimEnd(),
  );
  write([styled('bold', title, process.stdout), ...body, ''].join('\n'));
}

export function inform(message: string): void {
  report('note:', message);
}

export function warn(message: string): void {
  report(styled('yellow', 'warning:', process.stderr), message);
}

export function reportError(message: string): void {
  report(styled('red', 'error:', process.stderr), message);
}

/** Keeps one line of progress up to date on standard error, if that is a terminal. */
export const showProgress: Progress = (done, message) => {
  if (!process.stderr.isTTY || Date.now() - progressAt < PROGRESS_EVERY_MS) return;
  progressAt = Date.now();
  progressShown = true;
  const line = `${String(Math.floor(100 * done)).padStart(3)}% ${printable(message)}`;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
};

export function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

function report(prefix: string, message: string): void {
  clearProgress();
  process.stderr.write(`${prefix} ${printable(message)}\n`);
}

function styled(style: 'bold' | 'yellow' | 'red', text: string, stream: NodeJS.WriteStream): string {
  const coloured = styleText(style, text, { stream });
  return stream.isTTY && !process.env.NO_COLOR ? coloured : stripVTControlCharacters(coloured);
}

/** A name from a user's file must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
