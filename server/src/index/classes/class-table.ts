import { normalizePath } from '../../base/paths';
import { TextFile } from '../../syntax/editing/text-file';
import type { Edit } from '../../syntax/edits/edits';
import type { Problem } from '../../syntax/formats/format';
import { isBinary } from '../../syntax/formats/impostors';
import { layoutOf, type Layout } from './class-table-layout';
import { rowsOf, UNCLOSED_QUOTE } from './class-table-rows';
import { writeCell, type Cell } from './csv';

export interface Assignment {
  /** The file's path relative to the table, with forward slashes. */
  readonly path: string;
  /** The number of the tree in the file, from 1. Without it, the class is for all of the file's trees. */
  readonly tree?: number;
  /** The class, or the empty string for a document that has none. */
  readonly className: string;
}

export interface ClassRow extends Assignment {
  /** The row's line in the table, from 0. */
  readonly line: number;
}

/** Gives the same text for all the ways in which rows can spell one file's path. */
export type FileKey = (path: string) => string;

const NEW_LAYOUT: Layout = { delimiter: ',', pathColumn: 0, classColumn: 1, columns: 2, skipped: 0 };

/** Reads a class table. If two rows give one document different classes, the first wins, and the second is reported. */
export function parseClassTable(
  bytes: Uint8Array,
  keyOf: FileKey = normalizePath,
): { rows: ClassRow[]; problems: Problem[] } {
  const file = new TextFile(bytes);
  const layout = findLayout(file.text);
  if (!layout || 'reason' in layout) return { rows: [], problems: layout ? [layout] : [] };
  const rows = new Map<string, ClassRow>();
  const problems = file.encodingProblems();
  for (const { cells, path, tree, className, fault } of rowsOf(file.text, layout)) {
    const { start } = cells[0];
    if (fault) {
      problems.push(file.problemAt(start, `${fault}, so the row is left out`));
      continue;
    }
    const key = idOf(keyOf(path), tree);
    const first = rows.get(key);
    if (!first) rows.set(key, { path, tree, className, line: file.positionAt(start).line });
    else if (first.className !== className) {
      const conflict = `${describe(className)} here but ${describe(first.className)} on line ${first.line + 1}`;
      problems.push(file.problemAt(start, `${idOf(path, tree)} has ${conflict}, which wins`));
    }
  }
  return { rows: [...rows.values()], problems };
}

/** The bytes of a table after setting some classes in it. `bytes` is undefined if the file is new. */
export function setClasses(
  bytes: Uint8Array | undefined,
  assignments: readonly Assignment[],
  keyOf: FileKey = normalizePath,
): Uint8Array | Problem {
  // Without a byte-order mark, Excel reads UTF-8 as a legacy encoding.
  const needsMark = !bytes?.length && assignments.some(({ path, className }) => /[^ -~]/.test(path + className.trim()));
  const file = new TextFile(needsMark ? Uint8Array.of(0xef, 0xbb, 0xbf) : bytes);
  const edits = classEditsOf(file, assignments, keyOf);
  return 'reason' in edits ? edits : file.edited(edits);
}

/**
 * Puts classes in the rows that name their documents, else in new rows at the table's end. A class for a whole file
 * also goes into the rows of its trees, which would override it. Rows that reading leaves out are never changed.
 */
export function classEditsOf(file: TextFile, assignments: readonly Assignment[], keyOf: FileKey): Edit[] | Problem {
  const wanted = new Map(
    assignments.map(({ path, tree, className }) => [
      idOf(keyOf(path), tree),
      { id: idOf(normalizePath(path), tree), className: className.trim().normalize() },
    ]),
  );
  const found = findLayout(file.text);
  if (found && 'reason' in found) return found;

  const layout = found ?? NEW_LAYOUT;
  const withoutRow = new Map(wanted);
  const edits: Edit[] = [];
  for (const { cells, path, tree, className, fault } of rowsOf(file.text, layout)) {
    // A quote in a new row would close the unclosed one, and swallow the rows between them.
    if (fault === UNCLOSED_QUOTE) return file.problemAt(cells[0].start, fault);
    if (fault) continue;
    const fileKey = keyOf(path);
    const change = wanted.get(idOf(fileKey, tree)) ?? wanted.get(fileKey);
    withoutRow.delete(idOf(fileKey, tree));
    if (change && change.className !== className) edits.push(classEdit(cells, change.className, layout));
  }
  const lines = [...withoutRow.values()].map(({ id, className }) => writeRow(id, className, layout));
  return [...edits, appendLines(file, found ? lines : ['path,class', ...lines])];
}

/** The layout of a table, or the reason why it has none. The result is undefined for a table that is still empty. */
function findLayout(text: string): Layout | Problem | undefined {
  if (isBinary(text)) return { reason: 'it is not text; save the spreadsheet as CSV' };
  const layout = layoutOf(text);
  if (layout || !/^[ \t,;]*[^#\s,;]/m.test(text)) return layout;
  return {
    reason: 'it needs a header row that names the columns `path` and `class`',
    position: { line: 0, character: 0 },
  };
}

function idOf(path: string, tree: number | undefined): string {
  return tree === undefined ? path : `${path}#${tree}`;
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
  // Reading trims each cell, and a file's name may begin with a space.
  cells[layout.pathColumn] = writeCell(/^\s/.test(id) ? `./${id}` : id);
  cells[layout.classColumn] = writeCell(className);
  return cells.join(layout.delimiter);
}

function appendLines({ text, lineBreak }: TextFile, lines: readonly string[]): Edit {
  const endsLine = lines.length === 0 || text === '' || /[\r\n]$/.test(text);
  const added = (endsLine ? '' : lineBreak) + lines.map((line) => line + lineBreak).join('');
  return { start: text.length, end: text.length, text: added };
}
