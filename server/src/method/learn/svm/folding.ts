import { rowCount, type SparseRows } from '../../kernel/sparse';

/**
 * Most patterns occur in one document only. Merging each row's unshared columns into one leaves every dot product between rows
 * as it was, and so the SVM's solution, and makes the vectors several times narrower.
 */
export class Folding {
  readonly rows: SparseRows;
  /** For each original column, the column that it was merged into, and its share of the value there. */
  private readonly targets: Int32Array;
  private readonly parts: Float64Array;
  private readonly unfolded: Float64Array;

  constructor(original: SparseRows) {
    const count = rowCount(original);
    const holders = new Int32Array(original.width);
    for (let at = 0; at < original.columns.length; at++) holders[original.columns[at]]++;
    // Row r's own column is column r.
    let width = count;
    let entries = count;
    const targets = (this.targets = new Int32Array(original.width));
    for (let column = 0; column < holders.length; column++) {
      if (holders[column] < 2) continue;
      targets[column] = width++;
      entries += holders[column];
    }
    this.parts = new Float64Array(original.width).fill(1);
    this.unfolded = new Float64Array(original.width);
    this.rows = {
      width,
      starts: new Int32Array(count + 1),
      columns: new Int32Array(entries),
      values: new Float64Array(entries),
    };
    for (let row = 0; row < count; row++) this.fold(original, row, holders);
  }

  /** Weights for the original columns. The array is reused by the next call. */
  unfold(weights: Float64Array): Float64Array {
    const { targets, parts, unfolded } = this;
    for (let column = 0; column < unfolded.length; column++)
      unfolded[column] = parts[column] * weights[targets[column]];
    return unfolded;
  }

  private fold({ starts, columns, values }: SparseRows, row: number, holders: Int32Array): void {
    const { rows, targets, parts } = this;
    let end = rows.starts[row];
    let squares = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      if (holders[columns[at]] === 1) {
        squares += values[at] * values[at];
      } else {
        rows.columns[end] = targets[columns[at]];
        rows.values[end++] = values[at];
      }
    }
    const own = Math.sqrt(squares);
    rows.columns[end] = row;
    rows.values[end] = own;
    rows.starts[row + 1] = end + 1;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      if (holders[columns[at]] !== 1) continue;
      targets[columns[at]] = row;
      parts[columns[at]] = own > 0 ? values[at] / own : 0;
    }
  }
}
