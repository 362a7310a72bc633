/** Turns what learn/ finds, in numbers, into the named results that `classify` and `evaluate` share. */
import type { Dataset } from '../../method/kernel/dataset';
import { groupByClass } from '../../method/learn/folds';
import { Confusion } from '../../method/learn/metrics';
import { describeSetup, type Setup } from '../../method/learn/model';
import type { LearningOptions } from '../../method/learn/recipes/plan';
import { mean } from '../../method/learn/statistics';
import type { HeldOut } from '../../method/learn/validation';
import type { ModelSummary, Scores } from './results';

/** With fewer documents than this, a class's figures are little more than chance. */
const SMALL_CLASS = 5;
const NAMES_LISTED = 5;

export function scoresOf(
  dataset: Dataset,
  heldOut: readonly HeldOut[],
  training: readonly number[],
  scoredBy: string,
): Scores {
  const { ids, classes, classOf } = dataset;
  const confusion = new Confusion(heldOut);
  const names = confusion.classes.map((number) => classes[number]);
  const [ofLargestClass] = groupByClass(training, classOf).reduce((a, b) => (b.length > a.length ? b : a));
  return {
    ...confusion.metrics,
    scoredBy,
    majorityRate: mean(heldOut.map(({ actual }) => Number(actual === classOf[ofLargestClass]))),
    perClass: confusion.perClass.map((figures, place) => ({ class: names[place], ...figures })),
    confusion: { classes: names, matrix: confusion.matrix },
    heldOut: heldOut.map(({ document, actual, best }) => ({
      id: ids[document],
      actual: classes[actual],
      class: classes[best],
    })),
  };
}

/** `training` is what was learned from, of the `available` documents. */
export function summaryOf(
  dataset: Dataset,
  setup: Setup,
  { method = 'auto' }: LearningOptions,
  { training, available }: { training: readonly number[]; available: readonly number[] },
): ModelSummary {
  const notes: string[] = [];
  if (training.length < available.length) {
    notes.push(
      `To stay within memory, it learned from a sample of ${training.length} of the ${available.length} documents.`,
    );
  }
  const small = groupByClass(available, dataset.classOf).filter(({ length }) => length < SMALL_CLASS);
  if (small.length > 0) {
    const names = small.map((members) => `"${dataset.classes[dataset.classOf[members[0]]]}" (${members.length})`);
    notes.push(
      `Too few documents to learn and check well: ${firstNames(names)}. Give each class ${SMALL_CLASS} or more.` +
        (small.some(({ length }) => length === 1)
          ? ' A lone document always counts as wrong when it is held out.'
          : ''),
    );
  }
  const { recipe, classifier } = setup;
  return { method, classifier, recipe, description: describeSetup(setup), trainedOn: training.length, notes };
}

export function firstNames(names: readonly string[]): string {
  const more = names.length - NAMES_LISTED;
  return names.slice(0, NAMES_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export function describeFolds(folds: readonly (readonly number[])[]): string {
  return `${folds.length}-fold cross-validation on ${folds.flat().length} documents`;
}
