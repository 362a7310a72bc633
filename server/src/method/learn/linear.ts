import { addRow, multiplyRow, transpose, type SparseRows } from '../kernel/sparse';

/** What a classifier learns from: distinct vectors, and how many documents of each class have each. */
export interface Examples {
  readonly rows: SparseRows;
  /** For each class, the row of each of its documents. */
  readonly members: readonly (readonly number[])[];
}

/** A class's score for a vector is their dot product, plus the bias. */
export interface Hyperplane {
  readonly weights: Float64Array;
  readonly bias: number;
}

/** One linear score for each class, as plain data. */
export interface Coefficients {
  /** A row for each column of the vectors. It is sparse, since most patterns matter to few classes. */
  readonly byColumn: SparseRows;
  readonly biases: readonly number[];
}

export function coefficientsOf(width: number, hyperplanes: Iterable<Hyperplane>): Coefficients {
  const parts: { columns: Int32Array; values: Float64Array }[] = [];
  const biases: number[] = [];
  const held = new Int32Array(width);
  for (const { weights, bias } of hyperplanes) {
    let count = 0;
    for (let column = 0; column < width; column++) if (weights[column] !== 0) held[count++] = column;
    const values = new Float64Array(count);
    for (let at = 0; at < count; at++) values[at] = weights[held[at]];
    parts.push({ columns: held.slice(0, count), values });
    biases.push(bias);
  }
  return { byColumn: transpose(stack(parts, width)), biases };
}

/** Each class's score for one row. */
export function linearScores({ byColumn, biases }: Coefficients, rows: SparseRows, row: number): Float64Array {
  const scores = multiplyRow(rows, row, byColumn, new Float64Array(biases.length));
  for (let at = 0; at < scores.length; at++) scores[at] += biases[at];
  return scores;
}

/** What one unit of a column adds to a class's score. */
export function coefficientAt({ byColumn }: Coefficients, column: number, classIndex: number): number {
  const { starts, columns, values } = byColumn;
  for (let at = starts[column]; at < starts[column + 1]; at++) if (columns[at] === classIndex) return values[at];
  return 0;
}

function stack(parts: readonly { columns: Int32Array; values: Float64Array }[], width: number): SparseRows {
  const starts = new Int32Array(parts.length + 1);
  parts.forEach(({ columns }, row) => (starts[row + 1] = starts[row] + columns.length));
  const rows = {
    width,
    starts,
    columns: new Int32Array(starts[parts.length]),
    values: new Float64Array(starts[parts.length]),
  };
  parts.forEach(({ columns, values }, row) => {
    rows.columns.set(columns, starts[row]);
    rows.values.set(values, starts[row]);
  });
  return rows;
}

/** The classifier of the paper's section 2.3: a class's score is the mean kernel with its documents. */
export function* meanSimilarity({ rows, members }: Examples): Generator<Hyperplane> {
  const weights = new Float64Array(rows.width);
  for (const ofClass of members) {
    weights.fill(0);
    for (const row of ofClass) addRow(rows, row, 1 / ofClass.length, weights);
    yield { weights, bias: 0 };
  }
}
