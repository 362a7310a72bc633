/**
 * A linear SVM with the squared hinge loss, each class against the rest, by dual coordinate descent (Hsieh et al.,
 * ICML 2008). It minimises ½(|w|² + b²) + C Σ max(0, 1 − y(w·x + b))², as scikit-learn's LinearSVC does.
 */
import { addRow, dot, rowCount, type SparseRows } from '../kernel/sparse';
import type { Examples, Expansion } from './linear';
import { shuffle, type Random } from './random';

export interface SvmOptions {
  /** C: the price of a margin error. */
  readonly cost: number;
  /** Whether a class's own documents cost C √(mean class size / its size), so that small classes are not given up. */
  readonly balanced?: boolean;
  /** Training stops when no row's score is further than this from where its coefficient wants it. */
  readonly tolerance: number;
  readonly random: Random;
}

/** Counted in passes over all rows. Only a kernel that is not normalised gets near it. */
const MOST_PASSES = 200;
/** A row sits out once it is this fraction of the last pass's worst violation beyond the margin. */
const SHRINK = 0.25;

export function* trainSvm({ rows, members }: Examples, options: SvmOptions): Generator<Expansion> {
  const solver = new Solver(rows, options);
  const everyone = members.flat();
  const documents = tally(everyone, rowCount(rows));
  for (const ofClass of members) {
    const positives = tally(ofClass, rowCount(rows));
    const emphasis = options.balanced ? Math.sqrt(everyone.length / members.length / ofClass.length) : 1;
    const { coefficients, bias } = solver.solve(positives, documents, emphasis);
    yield { coefficients, bias };
    if (members.length === 2) {
      yield { coefficients: coefficients.map((coefficient) => -coefficient), bias: -bias };
      return;
    }
  }
}

function tally(rows: readonly number[], length: number): Int32Array {
  const counts = new Int32Array(length);
  for (const row of rows) counts[row]++;
  return counts;
}

class Solver {
  /** Only the columns that several rows have. Most patterns are one document's own, and act on that row alone. */
  private readonly shared: SparseRows;
  /** The squared norm of what `shared` leaves out of each row. */
  private readonly ownNorms: Float64Array;
  /** The squared norm of each whole row, with 1 for the bias. */
  private readonly norms: Float64Array;

  constructor(
    rows: SparseRows,
    private readonly options: SvmOptions,
  ) {
    const count = rowCount(rows);
    const holders = new Int32Array(rows.width);
    for (let at = 0; at < rows.columns.length; at++) holders[rows.columns[at]]++;
    let width = 0;
    let entries = 0;
    const renumbered = holders.map((held) => (held > 1 ? ((entries += held), width++) : -1));

    const [starts, columns, values] = [new Int32Array(count + 1), new Int32Array(entries), new Float64Array(entries)];
    this.shared = { width, starts, columns, values };
    this.ownNorms = new Float64Array(count);
    this.norms = new Float64Array(count).fill(1);
    for (let row = 0, end = 0; row < count; starts[++row] = end) {
      for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
        const column = renumbered[rows.columns[at]];
        const value = rows.values[at];
        this.norms[row] += value * value;
        if (column < 0) {
          this.ownNorms[row] += value * value;
        } else {
          columns[end] = column;
          values[end++] = value;
        }
      }
    }
  }

  /** Each row stands for `documents[row]` equal documents, of which `positives[row]` are in the class. */
  solve(positives: Int32Array, documents: Int32Array, emphasis: number): Expansion {
    const { shared, ownNorms, norms } = this;
    const { cost, tolerance, random } = this.options;
    const count = norms.length;
    const weights = new Float64Array(shared.width);
    const coefficients = new Float64Array(count);
    const order = new Int32Array(count).map((_, row) => row);
    let bias = 0;
    let active = count;
    let lastViolation = Infinity;

    for (let visits = 0; visits < MOST_PASSES * count; visits += active + 1) {
      const isFullPass = active === count;
      let violation = 0;
      shuffle(order, random, active);
      for (let at = 0; at < active; at++) {
        const row = order[at];
        const old = coefficients[row];
        const score = dot(shared, row, weights) + ownNorms[row] * old + bias;
        const pullUp = 2 * cost * emphasis * positives[row];
        const pullDown = 2 * cost * (documents[row] - positives[row]);
        const step = bestCoefficient(score - norms[row] * old, norms[row], pullUp, pullDown) - old;
        if (step !== 0) {
          coefficients[row] += step;
          bias += step;
          addRow(shared, row, step, weights);
          violation = Math.max(violation, Math.abs(step) * (norms[row] + 1 / (pullUp + pullDown)));
        } else if (old === 0 && Math.abs(score) - 1 > SHRINK * lastViolation) {
          // Shrinking: a row well outside the margin sits out until the others have settled.
          order[at--] = order[--active];
          order[active] = row;
        }
      }
      lastViolation = violation;
      if (violation > tolerance) continue;
      if (isFullPass) break;
      active = count;
    }
    return { coefficients, bias };
  }
}

/**
 * The exact step for one row: the β for which β = up · max(0, 1 − f) − down · max(0, 1 + f), where f = rest + norm · β
 * is the row's score. Taking equal documents together, even those of opposite sides, spares the many small steps in
 * which they would undo one another.
 */
function bestCoefficient(rest: number, norm: number, up: number, down: number): number {
  const within = (up * (1 - rest) - down * (1 + rest)) / (1 + norm * (up + down));
  const score = rest + norm * within;
  if (score >= 1) return (-down * (1 + rest)) / (1 + norm * down);
  if (score <= -1) return (up * (1 - rest)) / (1 + norm * up);
  return within;
}
