import { DELIMITERS, recordsOf, type CsvRecord, type Delimiter } from './csv';

/** The delimiter of a class table, and which of its columns and records hold what. */
export interface Layout {
  readonly delimiter: Delimiter;
  readonly pathColumn: number;
  readonly classColumn: number;
  readonly columns: number;
  /** The number of records before the first row: titles, and the header. */
  readonly skipped: number;
}

// The headings that each column may have. If a table has several of them, the earliest in the list is taken.
const PATH_NAMES = ['path', 'filepath', 'relativepath', 'file', 'filename', 'document', 'page', 'id'];
const CLASS_NAMES = ['class', 'classname', 'label', 'category', 'family', 'kind', 'type', 'group'];
/**
 * How many records are examined to find the layout. This leaves ample room for titles and comments above the header.
 */
const SAMPLE_RECORDS = 100;
const FILE_NAME = /\.[a-z][a-z\d]{0,11}(?:#\d+)?$/i;

/** Finds a table's layout from its header, or if it has none, from which of two columns holds file names. */
export function layoutOf(text: string): Layout | undefined {
  const samples = DELIMITERS.map((delimiter) => ({ delimiter, records: sampleOf(text, delimiter) }));
  for (const fromComment of [false, true]) {
    for (const { delimiter, records } of samples) {
      const layout = byHeader(records, delimiter, fromComment);
      if (layout) return layout;
    }
  }
  const guesses = samples.flatMap(({ delimiter, records }) => [0, 1].map((at) => byContent(records, delimiter, at)));
  const best = guesses.reduce((best, guess) => (guess.rows > best.rows ? guess : best));
  return best.rows > 0 ? best.layout : undefined;
}

/** Whether a record is a header. One may stand anywhere, since tables that were joined end to end repeat it. */
export function isHeader({ cells }: CsvRecord, { pathColumn, classColumn }: Layout): boolean {
  return (
    PATH_NAMES.includes(nameOf(cells[pathColumn]?.value)) && CLASS_NAMES.includes(nameOf(cells[classColumn]?.value))
  );
}

function sampleOf(text: string, delimiter: Delimiter): CsvRecord[] {
  const records: CsvRecord[] = [];
  for (const record of recordsOf(text, delimiter)) if (records.push(record) === SAMPLE_RECORDS) break;
  return records;
}

function nameOf(heading = ''): string {
  return heading.toLowerCase().replace(/[\s_#*:'"-]/g, '');
}

function byHeader(records: readonly CsvRecord[], delimiter: Delimiter, fromComment: boolean): Layout | undefined {
  for (const [index, { cells, isComment }] of records.entries()) {
    if (isComment !== fromComment) continue;
    const names = cells.map(({ value }) => nameOf(value));
    const [pathColumn, classColumn] = [PATH_NAMES, CLASS_NAMES].map((known) =>
      names.indexOf(known.find((name) => names.includes(name)) ?? known[0]),
    );
    if (pathColumn < 0 || classColumn < 0) continue;
    const layout = { delimiter, pathColumn, classColumn, columns: cells.length, skipped: index + 1 };
    const firstRow = records.findIndex((record) => isRow(record, pathColumn));
    return firstRow >= 0 && firstRow < index ? { ...layout, skipped: firstRow } : layout;
  }
  return undefined;
}

function byContent(
  records: readonly CsvRecord[],
  delimiter: Delimiter,
  pathColumn: number,
): { layout: Layout; rows: number } {
  const rows = records.filter((record) => isRow(record, pathColumn));
  // With a third column and no header, which one holds the class is anyone's guess.
  const isPlain = rows.every(({ cells }) => cells.slice(2).every(({ value }) => value === ''));
  const layout = { delimiter, pathColumn, classColumn: 1 - pathColumn, columns: 2, skipped: records.indexOf(rows[0]) };
  return { layout, rows: isPlain ? rows.length : 0 };
}

function isRow({ cells, isComment }: CsvRecord, pathColumn: number): boolean {
  return !isComment && cells.length > 1 && FILE_NAME.test(cells[pathColumn]?.value ?? '');
}
