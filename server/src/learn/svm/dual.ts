import { addRow, dot, rowCount, type SparseRows } from '../../kernel/sparse';
import type { Hyperplane } from '../linear';
import { shuffle, type Random } from '../random';
import type { Pulls } from './pulls';

/** Counted in passes over all rows. Five to twenty-five are usual. */
const MOST_PASSES = 200;
/** A row sits out once it is this fraction of the last pass's worst violation beyond the margin. */
const SHRINK = 0.1;

/** Dual coordinate descent (Hsieh et al., ICML 2008): the weights are a sum of rows, whose coefficients take turns. */
export class DualSolver {
  /** The squared norm of each row, with 1 for the bias. */
  private readonly norms: Float64Array;

  constructor(
    private readonly rows: SparseRows,
    private readonly tolerance: number,
    private readonly random: Random,
  ) {
    this.norms = new Float64Array(rowCount(rows)).fill(1);
    for (let row = 0; row < this.norms.length; row++) {
      for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++)
        this.norms[row] += rows.values[at] * rows.values[at];
    }
  }

  solve({ up, down }: Pulls): Hyperplane {
    const { rows, norms, tolerance, random } = this;
    const count = norms.length;
    const weights = new Float64Array(rows.width);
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
        const score = dot(rows, row, weights) + bias;
        const step = bestCoefficient(score - norms[row] * old, norms[row], up[row], down[row]) - old;
        if (step !== 0) {
          coefficients[row] += step;
          bias += step;
          addRow(rows, row, step, weights);
          violation = Math.max(violation, Math.abs(step) * (norms[row] + 1 / (up[row] + down[row])));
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
    return { weights, bias };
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
