/** The rows of a class table. Reading and writing both take them from here, so that they agree on what each row says. */
import { normalizePath } from '../../base/paths';
import { isHeader, type Layout } from './class-table-layout';
import { recordsOf, type Cell } from './csv';

export interface TableRow {
  readonly cells: readonly Cell[];
  readonly path: string;
  /** The number of the tree, from 1, if the path was written as `path#n`. */
  readonly tree?: number;
  readonly className: string;
  /** Why the row cannot be used, as a clause. */
  readonly fault?: string;
}

export const UNCLOSED_QUOTE = 'a quote is never closed';

/** The rows of a table, without its titles, headers, comments and blank rows. */
export function* rowsOf(text: string, layout: Layout): Generator<TableRow> {
  // A trailing delimiter or comment can also be the class cell, pushed along by an unquoted delimiter in a note.
  const allowsTrailing = !hasNotesBeforeClass(layout) || beginsWithWideRows(cellsOf(text, layout), layout);
  for (const cells of cellsOf(text, layout)) {
    const id = normalizePath(cells[layout.pathColumn]?.value ?? '');
    const className = cells[layout.classColumn]?.value.normalize() ?? '';
    const fault = faultOf(cells, layout, allowsTrailing);
    if (id !== '' || fault) yield { cells, ...splitId(id), className, fault };
    else if (className !== '') yield { cells, path: id, className, fault: `the class "${className}" has no path` };
  }
}

function* cellsOf(text: string, layout: Layout): Generator<readonly Cell[]> {
  let index = 0;
  for (const record of recordsOf(text, layout.delimiter)) {
    if (index++ < layout.skipped || record.isComment || isHeader(record, layout)) continue;
    if (record.cells.some(({ value }) => value !== '')) yield record.cells;
  }
}

function faultOf(cells: readonly Cell[], layout: Layout, allowsTrailing: boolean): string | undefined {
  const { columns, pathColumn, classColumn, delimiter } = layout;
  if (cells.some((cell) => cell.unclosed)) return UNCLOSED_QUOTE;
  const isHarmless = ({ value }: Cell): boolean => allowsTrailing && (value === '' || value.startsWith('#'));
  if (!cells.slice(columns).every(isHarmless)) {
    return `there are more cells than the header has (quote a cell that holds "${delimiter}")`;
  }
  const hasMoreThanPath = cells.some(({ value }, column) => column !== pathColumn && value !== '');
  if (cells.length <= classColumn && cells.length > pathColumn && hasMoreThanPath) {
    return 'there are fewer cells than the header has, and none for the class';
  }
  return undefined;
}

function hasNotesBeforeClass({ pathColumn, classColumn }: Layout): boolean {
  return classColumn > (pathColumn < classColumn ? 1 : 0);
}

/**
 * Whether the first two rows have more cells than the header, as in an export that ends every row with a delimiter.
 * Only the first rows decide, so that adding rows changes nothing.
 */
function beginsWithWideRows(rows: Iterable<readonly Cell[]>, { columns }: Layout): boolean {
  const [first, second] = rows;
  return first?.length > columns && first.length === second?.length;
}

function splitId(id: string): Pick<TableRow, 'path' | 'tree'> {
  const [, path, tree] = /^(.+)#([1-9]\d{0,8})$/s.exec(id) ?? [];
  return path ? { path, tree: Number(tree) } : { path: id };
}
