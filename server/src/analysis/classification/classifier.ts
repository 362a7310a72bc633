/** A model with all that a prediction needs beside it: calibration, and what is familiar. */
import { partOf, type Progress } from '../../base/progress';
import type { PatternCounts } from '../../method/kernel/counts';
import { calibrate, confidenceOf, meanMargin, type Calibration } from '../../method/learn/calibration';
import { canHoldOut, foldCountFor, groupByClass, stratifiedFolds } from '../../method/learn/folds';
import { decide, trainModel, type Setup, type TrainedModel } from '../../method/learn/model';
import { isNovel, learnNovelty, type Novelty } from '../../method/learn/novelty';
import { seededRandom } from '../../method/learn/random';
import { affordable, planSetup, type LearningOptions } from '../../method/learn/recipes/plan';
import { sampleForValidation } from '../../method/learn/recipes/workload';
import { crossValidate, holdOut } from '../../method/learn/validation';
import { reasonsFor } from './reasons';
import type { ModelSummary, Prediction, Scores } from './results';
import { describeFolds, scoresOf, summaryOf } from './scores';

/** Plain data. Its patterns go by their numbers in one `PatternCounts`. */
export interface CalibratedModel {
  /** By the numbers that `model` answers with. */
  readonly classNames: readonly string[];
  readonly model: TrainedModel;
  readonly calibration: Calibration;
  readonly novelty: Novelty;
}

/** A setup that has been chosen and cross-validated, but not yet trained on all its documents. */
export interface ValidatedSetup {
  readonly setup: Setup;
  readonly training: readonly number[];
  readonly summary: ModelSummary;
  readonly validation?: Scores;
  readonly calibration: Calibration;
}

/** Calibration holds for documents like the held-out ones. A novel one gets at most this confidence. */
const MOST_NOVEL_CONFIDENCE = 0.3;

export function chooseAndValidate(
  counts: PatternCounts,
  available: readonly number[],
  options: LearningOptions,
  progress: Progress,
): ValidatedSetup {
  const { dataset } = counts;
  const training = affordable(dataset, available, options);
  const setup = planSetup(counts, training, options, partOf(progress, 0, 0.6));
  const sample = sampleForValidation(dataset, training, setup.seed);
  const summary = summaryOf(dataset, setup, options, { training, available });
  return { setup, training, summary, ...validate(counts, setup, sample, partOf(progress, 0.6, 1)) };
}

export function trainCalibrated(
  counts: PatternCounts,
  { setup, training, calibration }: ValidatedSetup,
): CalibratedModel {
  const model = trainModel(counts, setup, training);
  return { classNames: counts.dataset.classes, model, calibration, novelty: learnNovelty(counts, training) };
}

/** The first `explained` predictions come with their reasons. */
export function predict(
  counts: PatternCounts,
  { classNames, model, calibration, novelty }: CalibratedModel,
  documents: readonly number[],
  explained: number,
): Prediction[] {
  return decide(counts, model, documents).map((decision, at) => {
    const unlikeEveryClass = isNovel(counts, novelty, documents[at]);
    return {
      id: counts.dataset.ids[documents[at]],
      class: classNames[decision.best],
      confidence: Math.min(confidenceOf(calibration, decision), unlikeEveryClass ? MOST_NOVEL_CONFIDENCE : 1),
      unlikeEveryClass,
      reasons: at < explained ? reasonsFor(counts, model, documents[at], decision) : [],
    };
  });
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
