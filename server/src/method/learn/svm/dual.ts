import { addRow, dot, rowCount, type SparseRows } from '../../kernel/sparse';
import type { Hyperplane } from '../linear';
import { shuffle, type Random } from '../random';
import type { RowCosts } from './row-costs';

/**
 * This bounds the work for one class, counted in passes over all rows. Five to twenty-five passes are usual.
 */
const MOST_PASSES = 200;
/** A row is skipped once it lies beyond the margin by this fraction of the last pass's worst violation. */
const SHRINK = 0.1;

/** Dual coordinate descent (Hsieh et al., ICML 2008): the weights are a sum of rows, optimised one coefficient at a time. */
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

  solve({ positive, negative }: RowCosts): Hyperplane {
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
        const step = bestCoefficient(score - norms[row] * old, norms[row], positive[row], negative[row]) - old;
        if (step !== 0) {
          coefficients[row] += step;
          bias += step;
          addRow(rows, row, step, weights);
          violation = Math.max(violation, Math.abs(step) * (norms[row] + 1 / (positive[row] + negative[row])));
        } else if (old === 0 && Math.abs(score) - 1 > SHRINK * lastViolation) {
          // Shrinking: a row well outside the margin is skipped until the others have converged.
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
 * The exact step for one row: the β for which β = positive · max(0, 1 − f) − negative · max(0, 1 + f), where f = rest + norm · β
 * is the row's score. Equal documents share a row even if their classes differ, since separate steps for them would
 * keep cancelling out.
 */
function bestCoefficient(rest: number, norm: number, positive: number, negative: number): number {
  const within = (positive * (1 - rest) - negative * (1 + rest)) / (1 + norm * (positive + negative));
  const score = rest + norm * within;
  if (score >= 1) return (-negative * (1 + rest)) / (1 + norm * negative);
  if (score <= -1) return (positive * (1 - rest)) / (1 + norm * positive);
  return within;
}
