import type { Progress } from '../../base/progress';
import { UserError } from '../../base/user-error';
import { PatternCounts } from '../../method/kernel/counts';
import type { Dataset } from '../../method/kernel/dataset';
import { withClass } from '../../method/kernel/sides';
import { groupByClass, stratifiedFolds, without } from '../../method/learn/folds';
import { Confusion, mapMetrics, type Metrics } from '../../method/learn/metrics';
import { DEFAULT_SEED, seededRandom } from '../../method/learn/random';
import { affordable, paperSetup, requireClasses, type LearningOptions } from '../../method/learn/recipes/plan';
import { ratio, spreadOf } from '../../method/learn/statistics';
import { holdOut } from '../../method/learn/validation';
import type { ProtocolResult, ProtocolRun } from './results';

export interface ProtocolOptions extends Omit<LearningOptions, 'method'> {
  readonly repeats?: number;
  readonly lambdas?: readonly number[];
}

export const DEFAULT_REPEATS = 50;
export const DEFAULT_LAMBDAS: readonly number[] = [0.1, 0.3, 0.5, 0.7, 0.9];

/**
 * The protocol of the paper's section 5.1. Each repeat predicts a random third of the documents. An exponential weight
 * trains the SVM on the other two; discriminance learns from one of them and trains the SVM on the other.
 * All weights are tried on the same thirds, and patterns are counted once for all of it.
 */
export function runExperiment(dataset: Dataset, options: ProtocolOptions = {}, progress?: Progress): ProtocolResult {
  const { repeats = DEFAULT_REPEATS, lambdas = DEFAULT_LAMBDAS, seed = DEFAULT_SEED } = options;
  const documents = documentsFor(dataset, options);
  const counts = new PatternCounts(dataset);
  const random = seededRandom(seed);
  const weights: Pick<ProtocolRun, 'weight' | 'lambda'>[] = [
    { weight: 'discriminance', lambda: null },
    ...lambdas.map((lambda) => ({ weight: 'exponential' as const, lambda })),
  ];
  const results = weights.map((): Metrics[] => []);
  for (let repeat = 0; repeat < repeats; repeat++) {
    const [held] = stratifiedFolds(documents, dataset.classOf, 3, random);
    const training = without(documents, held);
    weights.forEach(({ weight, lambda }, at) => {
      progress?.((repeat + at / weights.length) / repeats, `Repeat ${repeat + 1} of ${repeats}`);
      const recipe = { ...options.recipe, weight, ...(lambda === null ? {} : { lambda }) };
      const heldOut = holdOut(counts, paperSetup({ ...options, recipe, seed: seed + repeat }), training, held);
      results[at].push(new Confusion(heldOut).metrics);
    });
  }

  const runs = weights.map((weight, at) => ({
    ...weight,
    ...mapMetrics((metric) => spreadOf(results[at].map((one) => one[metric]))),
  }));
  const [discriminance, ...exponential] = runs;
  const improvement = mapMetrics((metric) => {
    const best = Math.max(0, ...exponential.map((run) => run[metric].mean));
    return ratio(discriminance[metric].mean - best, best);
  });
  return { repeats, documents: documents.length, runs, improvement };
}

/** The protocol makes its own splits, so those of the folders do not count. */
function documentsFor(dataset: Dataset, options: ProtocolOptions): readonly number[] {
  const documents = withClass(dataset);
  requireClasses(dataset, documents);
  if (groupByClass(documents, dataset.classOf).filter(({ length }) => length >= 3).length < 2) {
    throw new UserError(
      "The paper's protocol cuts each class in thirds. Give two or more classes at least 3 documents each.",
    );
  }
  return affordable(dataset, documents, options);
}
