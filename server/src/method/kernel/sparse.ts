/** Sparse vectors, one a row. Row `r` has the entries from `starts[r]` up to `starts[r + 1]`, in no column order. */
export interface SparseRows {
  /** Every column is below this number. */
  readonly width: number;
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

export function rowCount({ starts }: SparseRows): number {
  return starts.length - 1;
}

/** The inverted index: for each column, the rows that have it, in order. */
export function transpose(rows: SparseRows): SparseRows {
  const width = rowCount(rows);
  const starts = new Int32Array(rows.width + 1);
  for (let at = 0; at < rows.columns.length; at++) starts[rows.columns[at] + 1]++;
  for (let column = 0; column < rows.width; column++) starts[column + 1] += starts[column];
  const next = starts.slice();
  const columns = new Int32Array(rows.columns.length);
  const values = new Float64Array(rows.columns.length);
  for (let row = 0; row < width; row++) {
    for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
      const to = next[rows.columns[at]]++;
      columns[to] = row;
      values[to] = rows.values[at];
    }
  }
  return { width, starts, columns, values };
}

/**
 * Most of training's time goes here. It keeps four sums, since the processor can add to those at the same time.
 */
export function dot({ starts, columns, values }: SparseRows, row: number, dense: Float64Array): number {
  const end = starts[row + 1];
  let at = starts[row];
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (; at + 3 < end; at += 4) {
    a += values[at] * dense[columns[at]];
    b += values[at + 1] * dense[columns[at + 1]];
    c += values[at + 2] * dense[columns[at + 2]];
    d += values[at + 3] * dense[columns[at + 3]];
  }
  for (; at < end; at++) a += values[at] * dense[columns[at]];
  return a + b + (c + d);
}

/** Adds `factor` times a row to `dense`. */
export function addRow(
  { starts, columns, values }: SparseRows,
  row: number,
  factor: number,
  dense: Float64Array,
): void {
  for (let at = starts[row], end = starts[row + 1]; at < end; at++) dense[columns[at]] += factor * values[at];
}

/** Fills `products` with the dot products of a row and each of the vectors that `index` is the transpose of. */
export function multiplyRow(rows: SparseRows, row: number, index: SparseRows, products: Float64Array): Float64Array {
  products.fill(0);
  for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++)
    addRow(index, rows.columns[at], rows.values[at], products);
  return products;
}

/** The numbers from 0 up to `length`: all the rows, or all the documents. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, at) => at);
}
