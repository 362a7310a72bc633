import { addRow, multiplyRow, rowCount, transpose, type SparseRows } from '../kernel/sparse';

/** What a classifier learns from: distinct vectors, and how many documents of each class have each. */
export interface Examples {
  readonly rows: SparseRows;
  /** For each class, the row of each of its documents. */
  readonly members: readonly (readonly number[])[];
}

/** A class's score is its bias plus the sum, over the training rows, of a coefficient times the kernel. */
export interface Expansion {
  readonly coefficients: Float64Array;
  readonly bias: number;
}

/** One linear score for each class. */
export class LinearScorer {
  /** A row for each column of the vectors. It is sparse, since most patterns matter to few classes. */
  private readonly byColumn: SparseRows;
  private readonly biases: number[] = [];

  constructor(rows: SparseRows, expansions: Iterable<Expansion>) {
    const dense = new Float64Array(rows.width);
    const parts: { columns: Int32Array; values: Float64Array }[] = [];
    const held = new Int32Array(rows.width);
    for (const { coefficients, bias } of expansions) {
      for (let row = 0; row < rowCount(rows); row++) if (coefficients[row] !== 0) addRow(rows, row, coefficients[row], dense);
      let count = 0;
      for (let column = 0; column < dense.length; column++) if (dense[column] !== 0) held[count++] = column;
      const values = new Float64Array(count);
      for (let at = 0; at < count; at++) values[at] = dense[held[at]];
      parts.push({ columns: held.slice(0, count), values });
      dense.fill(0);
      this.biases.push(bias);
    }
    this.byColumn = transpose(stack(parts, rows.width));
  }

  scoresOf(rows: SparseRows, row: number): Float64Array {
    const scores = multiplyRow(rows, row, this.byColumn, new Float64Array(this.biases.length));
    for (let at = 0; at < scores.length; at++) scores[at] += this.biases[at];
    return scores;
  }

  /** What one unit of a column adds to a class's score. */
  weightOf(column: number, classIndex: number): number {
    const { starts, columns, values } = this.byColumn;
    for (let at = starts[column]; at < starts[column + 1]; at++) if (columns[at] === classIndex) return values[at];
    return 0;
  }
}

function stack(parts: readonly { columns: Int32Array; values: Float64Array }[], width: number): SparseRows {
  const starts = new Int32Array(parts.length + 1);
  parts.forEach(({ columns }, row) => (starts[row + 1] = starts[row] + columns.length));
  const rows = { width, starts, columns: new Int32Array(starts[parts.length]), values: new Float64Array(starts[parts.length]) };
  parts.forEach(({ columns, values }, row) => {
    rows.columns.set(columns, starts[row]);
    rows.values.set(values, starts[row]);
  });
  return rows;
}

/** The classifier of the paper's section 2.3: a class's score is the mean kernel with its documents. */
export function* meanSimilarity({ rows, members }: Examples): Generator<Expansion> {
  for (const ofClass of members) {
    const coefficients = new Float64Array(rowCount(rows));
    for (const row of ofClass) coefficients[row] += 1 / ofClass.length;
    yield { coefficients, bias: 0 };
  }
}
