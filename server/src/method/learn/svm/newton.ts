import { addRow, dot, rowCount, type SparseRows } from '../../kernel/sparse';
import type { Hyperplane } from '../linear';
import type { RowCosts } from './row-costs';

/** Passes over the rows for one class. Every step lowers the objective, so what it has by then is a sound model. */
const MOST_PASSES = 500;
const MOST_CONJUGATE_STEPS = 20;
/** A Newton direction is good enough when its residual is this fraction of the gradient. */
const FORCING = 0.1;
const LINE_SEARCH_STEPS = 16;

/**
 * Truncated Newton steps on the primal (Keerthi and DeCoste, JMLR 2005), for kernels that are not normalised. There a
 * few patterns, such as leaves, have counts that dwarf all others. Dual coordinate descent then needs thousands of
 * passes, while conjugate gradients dispose of those few directions in as many steps.
 *
 * In the vectors here, the bias follows the weights.
 */
export class NewtonSolver {
  private readonly biasAt: number;
  private readonly count: number;
  private passes = 0;

  constructor(
    private readonly rows: SparseRows,
    private readonly tolerance: number,
  ) {
    this.biasAt = rows.width;
    this.count = rowCount(rows);
  }

  solve(costs: RowCosts): Hyperplane {
    const weights = new Float64Array(this.biasAt + 1);
    const scores = new Float64Array(this.count);
    for (this.passes = 0; this.passes < MOST_PASSES; this.passes += 2) {
      const direction = this.findDirection(costs, weights, scores);
      const moves = scores.map((_, row) => this.scoreOf(row, direction));
      const length = searchLine(costs, { weights, scores }, { weights: direction, scores: moves });
      addScaled(weights, length, direction);
      addScaled(scores, length, moves);
      if (moves.every((move) => Math.abs(move) < this.tolerance)) break;
    }
    return { weights: weights.subarray(0, this.biasAt), bias: weights[this.biasAt] };
  }

  /** Solves Hessian × direction = −gradient by conjugate gradients. */
  private findDirection(costs: RowCosts, weights: Float64Array, scores: Float64Array): Float64Array {
    const curvatures = scores.map(
      (score, row) => (score < 1 ? costs.positive[row] : 0) + (score > -1 ? costs.negative[row] : 0),
    );
    const residual = weights.map((weight) => -weight);
    scores.forEach((score, row) => this.add(row, -slopeOf(costs, row, score), residual));

    const direction = new Float64Array(weights.length);
    const conjugate = residual.slice();
    const product = new Float64Array(weights.length);
    let error = inner(residual, conjugate);
    const goal = FORCING ** 2 * error;
    for (let step = 0; step < MOST_CONJUGATE_STEPS && error > goal; step++, this.passes++) {
      product.set(conjugate);
      for (let row = 0; row < this.count; row++) {
        if (curvatures[row] > 0) this.add(row, curvatures[row] * this.scoreOf(row, conjugate), product);
      }
      const length = error / inner(conjugate, product);
      addScaled(direction, length, conjugate);
      addScaled(residual, -length, product);
      const before = error;
      error = inner(residual, residual);
      for (let at = 0; at < residual.length; at++) conjugate[at] = residual[at] + (error / before) * conjugate[at];
    }
    return direction;
  }

  private scoreOf(row: number, weights: Float64Array): number {
    return dot(this.rows, row, weights) + weights[this.biasAt];
  }

  private add(row: number, factor: number, weights: Float64Array): void {
    if (factor === 0) return;
    addRow(this.rows, row, factor, weights);
    weights[this.biasAt] += factor;
  }
}

interface Point {
  readonly weights: Float64Array;
  readonly scores: Float64Array;
}

/** How far along `direction` the objective is least, by bisection on its slope. A Newton step is about 1 long. */
function searchLine(costs: RowCosts, from: Point, direction: Point): number {
  const [along, squared] = [inner(from.weights, direction.weights), inner(direction.weights, direction.weights)];
  let [low, high] = [0, 2];
  for (let step = 0; step < LINE_SEARCH_STEPS; step++) {
    const length = (low + high) / 2;
    let slope = along + length * squared;
    for (let row = 0; row < from.scores.length; row++) {
      slope += direction.scores[row] * slopeOf(costs, row, from.scores[row] + length * direction.scores[row]);
    }
    if (slope < 0) low = length;
    else high = length;
  }
  return high;
}

function slopeOf({ positive, negative }: RowCosts, row: number, score: number): number {
  return (score > -1 ? negative[row] * (1 + score) : 0) - (score < 1 ? positive[row] * (1 - score) : 0);
}

function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let at = 0; at < target.length; at++) target[at] += factor * source[at];
}
