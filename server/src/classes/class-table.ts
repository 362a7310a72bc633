import type { Problem } from '../formats/format';
import { isBinary } from '../formats/impostors';
import { isHeader, layoutOf, type Layout } from './class-table-layout';
import { recordsOf, writeCell, type Cell } from '../editing/csv';
import { normalizePath, TextFile, type Edit } from '../editing/text-file';

export interface Assignment {
  /** Relative to the table, with forward slashes. */
  readonly path: string;
  /** Which tree of the file, from 1. Without it, all of them. */
  readonly tree?: number;
  /** Empty for a document that has no class. */
  readonly className: string;
}

export interface ClassRow extends Assignment {
  /** From 0. */
  readonly line: number;
}

const NEW_LAYOUT: Layout = { delimiter: ',', pathColumn: 0, classColumn: 1, columns: 2, skipped: 0 };

/** Where two rows give one document different classes, the first wins and the second is a problem. */
export function parseClassTable(bytes: Uint8Array): { rows: ClassRow[]; problems: Problem[] } {
  const file = new TextFile(bytes);
  const layout = findLayout(file.text);
  if (!layout || 'reason' in layout) return { rows: [], problems: layout ? [layout] : [] };
  const rows = new Map<string, ClassRow>();
  const problems = file.encodingProblems();
  for (const cells of rowsOf(file.text, layout)) {
    const report = (reason: string): number => problems.push(file.problemAt(cells[0].start, reason));
    const id = normalizePath(cells[layout.pathColumn]?.value ?? '');
    const className = cells[layout.classColumn]?.value.normalize('NFC') ?? '';
    const first = rows.get(id);
    if (cells.some((cell) => cell.unclosed)) report('a quote is never closed, so this row is left out');
    else if (cells.slice(layout.columns).some(({ value }) => value !== '' && !value.startsWith('#'))) {
      report(
        `this row has more cells than the header, so it is left out; quote a name that holds "${layout.delimiter}"`,
      );
    } else if (id === '') {
      if (className !== '') report(`this row has the class "${className}" but no path`);
    } else if (!first) rows.set(id, { ...splitId(id), className, line: file.positionAt(cells[0].start).line });
    else if (first.className !== className) {
      report(
        `${id} has ${describe(className)} here but ${describe(first.className)} on line ${first.line + 1}, which wins`,
      );
    }
  }
  return { rows: [...rows.values()], problems };
}

/** The table with these classes: in the rows that name their documents, else in new rows at its end. */
export function setClasses(bytes: Uint8Array | undefined, assignments: readonly Assignment[]): Uint8Array | Problem {
  const wanted = new Map(assignments.map((one) => [idOf(one), one.className.trim().normalize('NFC')]));
  // Without a byte-order mark, Excel reads UTF-8 as a legacy encoding.
  const needsMark = !bytes?.length && [...wanted].some((row) => /[^ -~]/.test(row.join('')));
  const file = new TextFile(needsMark ? Uint8Array.of(0xef, 0xbb, 0xbf) : bytes);
  const found = findLayout(file.text);
  if (found && 'reason' in found) return found;

  const layout = found ?? NEW_LAYOUT;
  const missing = new Map(wanted);
  const edits: Edit[] = [];
  for (const cells of rowsOf(file.text, layout)) {
    if (cells.some((cell) => cell.unclosed)) return file.problemAt(cells[0].start, 'a quote is never closed');
    const id = normalizePath(cells[layout.pathColumn]?.value ?? '');
    const className = wanted.get(id);
    if (className === undefined) continue;
    if (cells.length <= layout.columns) missing.delete(id);
    if (className !== (cells[layout.classColumn]?.value ?? '')) edits.push(classEdit(cells, className, layout));
  }
  const lines = [...missing].map(([id, className]) => writeRow(id, className, layout));
  return file.edited([...edits, appendLines(file, found ? lines : ['path,class', ...lines])]);
}

/** Undefined for a table with nothing in it yet. */
function findLayout(text: string): Layout | Problem | undefined {
  if (isBinary(text)) return { reason: 'it is not text; save the spreadsheet as CSV' };
  const layout = layoutOf(text);
  if (layout || !/^[ \t,;]*[^#\s,;]/m.test(text)) return layout;
  return {
    reason: 'it needs a header row that names the columns `path` and `class`',
    position: { line: 0, character: 0 },
  };
}

function* rowsOf(text: string, layout: Layout): Generator<readonly Cell[]> {
  let index = 0;
  for (const record of recordsOf(text, layout.delimiter)) {
    if (index++ >= layout.skipped && !record.isComment && !isHeader(record, layout)) yield record.cells;
  }
}

function splitId(id: string): Pick<Assignment, 'path' | 'tree'> {
  const [, path, tree] = /^(.+)#([1-9]\d{0,8})$/s.exec(id) ?? [];
  return path ? { path, tree: Number(tree) } : { path: id };
}

function idOf({ path, tree }: Assignment): string {
  return normalizePath(path) + (tree === undefined ? '' : `#${tree}`);
}

function describe(className: string): string {
  return className === '' ? 'no class' : `the class "${className}"`;
}

function classEdit(cells: readonly Cell[], className: string, { classColumn, delimiter }: Layout): Edit {
  const text = writeCell(className);
  if (classColumn < cells.length) return { start: cells[classColumn].start, end: cells[classColumn].end, text };
  const { end } = cells[cells.length - 1];
  return { start: end, end, text: delimiter.repeat(classColumn - cells.length + 1) + text };
}

function writeRow(id: string, className: string, layout: Layout): string {
  const cells = new Array<string>(layout.columns).fill('');
  cells[layout.pathColumn] = writeCell(id);
  cells[layout.classColumn] = writeCell(className);
  return cells.join(layout.delimiter);
}

function appendLines({ text, lineBreak }: TextFile, lines: readonly string[]): Edit {
  const endsLine = lines.length === 0 || text === '' || /[\r\n]$/.test(text);
  const added = (endsLine ? '' : lineBreak) + lines.map((line) => line + lineBreak).join('');
  return { start: text.length, end: text.length, text: added };
}
