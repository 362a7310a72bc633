import { partOf, type Progress } from '../../base/progress';
import { UserError } from '../../base/user-error';
import { PatternCounts } from '../../method/kernel/counts';
import { NO_CLASS, type Dataset } from '../../method/kernel/dataset';
import { withClass, withoutTestSide } from '../../method/kernel/sides';
import { range } from '../../method/kernel/sparse';
import { groupByClass, without } from '../../method/learn/folds';
import { NOVELTY_FAMILIES } from '../../method/learn/novelty';
import { requireClasses, type LearningOptions } from '../../method/learn/recipes/plan';
import { chooseAndValidate, predict, trainCalibrated } from './classifier';
import type { Classification, Prediction } from './results';

export interface ClassifyOptions extends LearningOptions {
  /** What to predict: the documents without a class, unless given. They are left out of training. */
  readonly documents?: readonly number[];
  /** What to learn from: all documents that have a class, unless given. A test split is left out. */
  readonly train?: readonly number[];
  /** How many of the predictions, from the first, come with their reasons. */
  readonly explained?: number;
}

/** Reasons take longer than a prediction does, and nobody reads those of more documents than this. */
const DEFAULT_EXPLAINED = 5000;

/** Predicts classes, with a calibrated confidence and the structures that decided each. */
export function classify(dataset: Dataset, options: ClassifyOptions = {}, progress?: Progress): Classification {
  const { ids, classes, classOf } = dataset;
  const { documents = range(ids.length).filter((document) => classOf[document] === NO_CLASS) } = options;
  const available = trainingSideOf(dataset, withClass(dataset, options.train), documents);

  const counts = new PatternCounts(dataset);
  const validated = chooseAndValidate(counts, available, options, partOf(progress, 0, 0.7));
  const predictions: Prediction[] = [];
  const result = { ...validated.summary, classes, predictions, validation: validated.validation };
  if (documents.length === 0) return result;

  progress?.(0.7, 'Training');
  const model = trainCalibrated(counts, validated);
  const { explained = DEFAULT_EXPLAINED } = options;
  counts.stream([...validated.setup.recipe.patterns, ...NOVELTY_FAMILIES], documents, (batch) => {
    progress?.(0.8 + (0.2 * predictions.length) / documents.length, 'Predicting');
    for (const one of predict(counts, model, batch, explained - predictions.length)) predictions.push(one);
  });
  return result;
}

/** The documents to learn from: those with a class, without a test split and those to be predicted. */
export function trainingSideOf(
  dataset: Dataset,
  classified: readonly number[],
  predicted: readonly number[],
): readonly number[] {
  requireClasses(dataset, classified);
  const side = withoutTestSide(dataset, without(classified, predicted));
  if (groupByClass(side, dataset.classOf).length >= 2) return side;
  throw new UserError(
    'Fewer than two classes are left to learn from, since a test split and the documents being classified are left ' +
      'out. Classify other documents than those to learn from, or use evaluate.',
  );
}
