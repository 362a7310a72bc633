import type { Progress } from '../../base/progress';
import { UserError } from '../../base/user-error';
import type { Dataset } from '../../method/kernel/dataset';
import { needsClasses, WEIGHTS, type Weight } from '../../method/kernel/weights';
import type { LearningOptions } from '../../method/learn/recipes/plan';
import { classify } from '../classification/classify';
import { runExperiment } from '../classification/experiment';
import { findFamilies } from '../similarity/families';
import { dagViewOf } from './dag-view';
import { groupsByFamily, matrixOf } from './matrix';
import { reportOf } from './report';

/** What a panel would be told by the server, kept for a page that has none. */
export interface StoredAnswer {
  readonly method: `subtreeLens/${string}`;
  /** The weight of a matrix, since the report stores one matrix for each weight. */
  readonly weight?: Weight;
  readonly result?: object;
  /** Instead of a result: why there is none, and what to do. */
  readonly advice?: string;
}

export interface StoredOptions extends LearningOptions {
  /** How often the paper's experiment is repeated. Without this number it is not run. */
  readonly repeats?: number;
}

/** Four matrices of this many rows take under 3 MB, so the file can still be sent by mail. */
const MATRIX_ROWS = 1000;

export function storedAnswersOf(dataset: Dataset, options: StoredOptions, progress: Progress): StoredAnswer[] {
  const weights = WEIGHTS.filter((weight) => dataset.classes.length > 1 || !needsClasses(weight));
  const families = groupsByFamily(dataset.classes) ? findFamilies(dataset, progress) : undefined;
  const lambda = options.recipe?.lambda;
  const protocol = (): object => {
    if (!options.repeats) throw new UserError('It was not run. To add it, write the report with --protocol paper.');
    return runExperiment(dataset, options, progress);
  };
  progress(0, 'Drawing');
  return [
    store('subtreeLens/report', () => reportOf(dataset)),
    store('subtreeLens/dag', () => dagViewOf(dataset, {})),
    ...weights.map((weight) => ({
      weight,
      ...store('subtreeLens/matrix', () =>
        matrixOf(dataset, { exact: true, weight, lambda, families, limit: MATRIX_ROWS }),
      ),
    })),
    store('subtreeLens/classify', () => classify(dataset, options, progress)),
    store('subtreeLens/protocol', protocol),
  ];
}

function store(method: StoredAnswer['method'], compute: () => object): StoredAnswer {
  try {
    return { method, result: compute() };
  } catch (error) {
    if (error instanceof UserError) return { method, advice: error.message };
    throw error;
  }
}
