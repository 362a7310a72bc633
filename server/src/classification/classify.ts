import { PatternCounts } from '../kernel/counts';
import { NO_CLASS, type Dataset } from '../kernel/dataset';
import { partOf, type Progress } from '../base/progress';
import { withClass, withoutTestSide } from '../kernel/sides';
import { range } from '../kernel/sparse';
import { UserError } from '../base/user-error';
import { calibrate, confidenceOf, meanMargin, type Calibration } from '../learn/calibration';
import { canHoldOut, foldCountFor, groupByClass, stratifiedFolds, without } from '../learn/folds';
import { decide, trainModel, type Setup } from '../learn/model';
import { isNovel, learnNovelty, NOVELTY_FAMILIES } from '../learn/novelty';
import { affordable, planSetup, requireClasses, type LearningOptions } from '../learn/plan';
import { seededRandom } from '../learn/random';
import { crossValidate, holdOut } from '../learn/validation';
import { sampleForValidation } from '../learn/workload';
import type { Classification, Prediction, Scores } from './results';
import { reasonsFor } from './reasons';
import { describeFolds, scoresOf, summaryOf } from './scores';

export interface ClassifyOptions extends LearningOptions {
  /** What to predict: the documents without a class, unless given. They are left out of training. */
  readonly documents?: readonly number[];
  /** What to learn from: all documents that have a class, unless given. A test split is left out. */
  readonly train?: readonly number[];
  /** How many of the predictions, from the first, come with their reasons. */
  readonly explained?: number;
}

const DEFAULT_EXPLAINED = 5000;
/** Calibration holds for documents like the held-out ones. A novel one gets at most this confidence. */
const MOST_NOVEL_CONFIDENCE = 0.3;

/** Predicts classes, with a calibrated confidence and the structures that decided each. */
export function classify(dataset: Dataset, options: ClassifyOptions = {}, progress?: Progress): Classification {
  const { ids, classes, classOf } = dataset;
  const { documents = range(ids.length).filter((document) => classOf[document] === NO_CLASS) } = options;
  const available = trainingSideOf(dataset, withClass(dataset, options.train), documents);

  const counts = new PatternCounts(dataset);
  const training = affordable(dataset, available, options);
  const setup = planSetup(counts, training, options, partOf(progress, 0, 0.4));
  const { validation, calibration } = validate(
    counts,
    setup,
    sampleForValidation(dataset, training, setup.seed),
    partOf(progress, 0.4, 0.7),
  );
  const predictions: Prediction[] = [];
  const result = { ...summaryOf(dataset, setup, options, { training, available }), classes, predictions, validation };
  if (documents.length === 0) return result;

  progress?.(0.7, 'Training');
  const model = trainModel(counts, setup, training);
  const novelty = learnNovelty(counts, training);
  const { explained = DEFAULT_EXPLAINED } = options;
  counts.stream([...setup.recipe.patterns, ...NOVELTY_FAMILIES], documents, (batch) => {
    progress?.(0.8 + (0.2 * predictions.length) / documents.length, 'Predicting');
    decide(counts, model, batch).forEach((decision, at) => {
      const unlikeEveryClass = isNovel(counts, novelty, batch[at]);
      predictions.push({
        id: ids[batch[at]],
        class: classes[decision.best],
        confidence: Math.min(confidenceOf(calibration, decision), unlikeEveryClass ? MOST_NOVEL_CONFIDENCE : 1),
        unlikeEveryClass,
        reasons: predictions.length < explained ? reasonsFor(counts, model, batch[at], decision) : [],
      });
    });
  });
  return result;
}

function trainingSideOf(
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

function validate(
  counts: PatternCounts,
  setup: Setup,
  training: readonly number[],
  progress: Progress,
): { validation?: Scores; calibration: Calibration } {
  const { dataset } = counts;
  const classes = groupByClass(training, dataset.classOf).length;
  if (!canHoldOut(training, dataset.classOf)) return { calibration: calibrate([], classes) };
  // Other folds than those that chose the recipe, on which its accuracy would be overestimated.
  const folds = stratifiedFolds(training, dataset.classOf, foldCountFor(training.length), seededRandom(setup.seed + 1));
  const heldOut = crossValidate(training, folds, (rest, held, turn) => {
    progress(turn / folds.length, 'Cross-validating');
    return holdOut(counts, setup, rest, held);
  });
  return {
    validation: scoresOf(dataset, heldOut, training, describeFolds(folds)),
    calibration: calibrate(heldOut, classes, setup.classifier === 'svm' ? 1 : meanMargin(heldOut)),
  };
}
