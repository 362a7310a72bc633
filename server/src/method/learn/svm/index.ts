/**
 * A linear SVM with the squared hinge loss, each class against the rest. It minimises
 * ½(|w|² + b²) + C Σ max(0, 1 − y(w·x + b))², as scikit-learn's LinearSVC does.
 */
import { rowCount } from '../../kernel/sparse';
import type { Examples, Hyperplane } from '../linear';
import type { Random } from '../random';
import { DualSolver } from './dual';
import { Folding } from './folding';
import { NewtonSolver } from './newton';

export interface SvmOptions {
  /** C: the price of a margin error. */
  readonly cost: number;
  /** Whether a class's own documents cost C √(mean class size / its size), so that small classes are not neglected. */
  readonly balanced?: boolean;
  /** Whether no row is longer than 1. It decides which solver is the quick one, and not the solution. */
  readonly normalized: boolean;
  /** Training stops when scores move by less than this. */
  readonly tolerance: number;
  readonly random: Random;
}

/** One hyperplane for each class. Its weights are only valid until the next is asked for. */
export function* trainSvm({ rows, members }: Examples, options: SvmOptions): Generator<Hyperplane> {
  const { cost, balanced, tolerance, random } = options;
  const folding = new Folding(rows);
  const solver = options.normalized
    ? new DualSolver(folding.rows, tolerance, random)
    : new NewtonSolver(folding.rows, tolerance);
  const everyone = members.flat();
  const documents = tally(everyone, rowCount(rows));
  for (const ofClass of members) {
    const positives = tally(ofClass, rowCount(rows));
    const emphasis = balanced ? Math.sqrt(everyone.length / members.length / ofClass.length) : 1;
    const { weights, bias } = solver.solve({
      positive: positives.map((count) => 2 * cost * emphasis * count),
      negative: positives.map((count, row) => 2 * cost * (documents[row] - count)),
    });
    yield { weights: folding.unfold(weights), bias };
    if (members.length === 2) {
      yield { weights: folding.unfold(weights.map((weight) => -weight)), bias: -bias };
      return;
    }
  }
}

function tally(rows: readonly number[], length: number): Float64Array {
  const counts = new Float64Array(length);
  for (const row of rows) counts[row]++;
  return counts;
}
