import { partOf, type Progress } from '../../base/progress';
import { UserError } from '../../base/user-error';
import { PatternCounts } from '../../method/kernel/counts';
import type { Dataset, Split } from '../../method/kernel/dataset';
import { withClass } from '../../method/kernel/sides';
import { canHoldOut, stratifiedFolds, without } from '../../method/learn/folds';
import { describeSetup, type Setup } from '../../method/learn/model';
import { DEFAULT_SEED, seededRandom } from '../../method/learn/random';
import { affordable, planSetup, requireClasses, type LearningOptions } from '../../method/learn/recipes/plan';
import { crossValidate, holdOut } from '../../method/learn/validation';
import type { Evaluation } from './results';
import { describeFolds, firstNames, scoresOf, summaryOf } from './scores';

export interface EvaluateOptions extends LearningOptions {
  /** The documents to evaluate on, by default all. Documents without a class take no part. */
  readonly documents?: readonly number[];
  /**
   * The documents to test on. The default is their own test split, or without one, each of five stratified folds in
   * turn.
   */
  readonly test?: readonly number[];
}

const FOLDS = 5;

/** How well a method predicts classes that it is not told. Recipe and weights come from the training side alone. */
export function evaluate(dataset: Dataset, options: EvaluateOptions = {}, progress?: Progress): Evaluation {
  const documents = withClass(dataset, options.documents);
  const inSplit = (split: Split): number[] => documents.filter((document) => dataset.splits[document] === split);
  const [testSplit, validationSplit] = [inSplit('test'), inSplit('validation')];
  const training = without(documents, testSplit.concat(validationSplit));
  if (options.test) {
    const test = withClass(dataset, options.test);
    if (test.length === 0) {
      throw new UserError('No test document has a class. Put them in folders named as the training classes are.');
    }
    const apart = without(training.length > 0 ? training : documents, test);
    if (apart.length === 0 && documents.length > 0) {
      throw new UserError('All training documents are also test documents. Test on others, or name none to use folds.');
    }
    return evaluateOn(dataset, apart, test, options, progress);
  }
  return training.length > 0 && training.length < documents.length
    ? evaluateOn(dataset, training, testSplit.length > 0 ? testSplit : validationSplit, options, progress)
    : evaluateByFolds(dataset, documents, options, progress);
}

function evaluateOn(
  dataset: Dataset,
  available: readonly number[],
  test: readonly number[],
  options: LearningOptions,
  progress?: Progress,
): Evaluation {
  requireClasses(dataset, available);
  const counts = new PatternCounts(dataset);
  const training = affordable(dataset, available, options);
  const setup = planSetup(counts, training, options, partOf(progress, 0, 0.7));
  progress?.(0.7, 'Training');
  const heldOut = holdOut(counts, setup, training, test);
  const summary = summaryOf(dataset, setup, options, { training, available });
  return {
    ...scoresOf(dataset, heldOut, available, `${test.length} test documents`),
    ...summary,
    notes: summary.notes.concat(noteOnUnseenClasses(dataset, training, test)),
  };
}

/** Each fold chooses its own recipe, so that the choice never sees a test document. The commonest one is reported. */
function evaluateByFolds(
  dataset: Dataset,
  available: readonly number[],
  options: LearningOptions,
  progress?: Progress,
): Evaluation {
  requireClasses(dataset, available);
  if (!canHoldOut(available, dataset.classOf)) {
    throw new UserError(
      'Each class has only one document, so none can be held out to test on. Add more to each class.',
    );
  }
  const counts = new PatternCounts(dataset);
  const training = affordable(dataset, available, options);
  const folds = stratifiedFolds(training, dataset.classOf, FOLDS, seededRandom(options.seed ?? DEFAULT_SEED));
  const setups: Setup[] = [];
  const heldOut = crossValidate(training, folds, (rest, held, turn) => {
    const report: Progress = (done) => progress?.((turn + done) / folds.length, `Fold ${turn + 1} of ${folds.length}`);
    report(0, '');
    setups.push(planSetup(counts, rest, options, partOf(report, 0, 0.7)));
    return holdOut(counts, setups[turn], rest, held);
  });

  const votes = setups.map((setup) => setups.filter((other) => describeSetup(other) === describeSetup(setup)).length);
  const most = Math.max(...votes);
  const summary = summaryOf(dataset, setups[votes.indexOf(most)], options, { training, available });
  const choice =
    most < folds.length ? [`Each fold chose its own recipe; ${most} of ${folds.length} chose this one.`] : [];
  return {
    ...scoresOf(dataset, heldOut, available, describeFolds(folds)),
    ...summary,
    notes: summary.notes.concat(choice),
  };
}

function noteOnUnseenClasses(
  { classes, classOf }: Dataset,
  training: readonly number[],
  test: readonly number[],
): string[] {
  const seen = new Set(training.map((document) => classOf[document]));
  const unseen = [...new Set(test.map((document) => classOf[document]))].filter((number) => !seen.has(number));
  if (unseen.length === 0) return [];
  return [
    `Only the test side has ${firstNames(unseen.map((number) => `"${classes[number]}"`))}, so those documents count as wrong.`,
  ];
}
