import type { PatternCounts } from '../kernel/counts';
import { embed } from '../kernel/embedding';
import { learnFeatureSpace, type FeatureSpace } from '../kernel/feature-space';
import { describeRecipe, isWordBag, type Recipe } from '../kernel/recipe';
import { learnWeights, withoutRarePatterns } from '../kernel/weighting';
import { needsClasses } from '../kernel/weights';
import { mergeEqual } from './duplicates';
import { groupByClass, stratifiedFolds } from './folds';
import { coefficientAt, coefficientsOf, linearScores, meanSimilarity, type Coefficients } from './linear';
import { seededRandom, type Random } from './random';
import { trainSvm } from './svm';

export const CLASSIFIERS = ['svm', 'mean'] as const;
export type Classifier = (typeof CLASSIFIERS)[number];

/** All that is settled before training. */
export interface Setup {
  readonly recipe: Recipe;
  readonly classifier: Classifier;
  /** The SVM's C. */
  readonly cost: number;
  /** Whether the SVM pays more for errors on small classes. */
  readonly balanced?: boolean;
  /** Whether a weight that needs classes takes half the documents, and the classifier the rest, as in the paper. */
  readonly halves: boolean;
  readonly seed: number;
}

/** Plain data. Its patterns go by their numbers in the `PatternCounts` that it was trained on. */
export interface TrainedModel {
  readonly space: FeatureSpace;
  /** The classes that it can answer with, the largest first, so that a tie goes to the likelier. */
  readonly classes: readonly number[];
  /** In the order of `classes`. */
  readonly coefficients: Coefficients;
}

/** What a model says of one document. Classes are the data set's numbers. */
export interface Decision {
  readonly best: number;
  readonly runnerUp: number;
  readonly score: number;
  /** How far the best class's score is above the runner-up's. */
  readonly margin: number;
}

/** Training stops when scores move by less than this. More precision no longer changes the predictions. */
const TOLERANCE = 0.05;

export function describeSetup({ recipe, classifier, cost, balanced }: Setup): string {
  const svm = `${balanced ? 'balanced ' : ''}SVM with C = ${cost}`;
  return `${describeRecipe(recipe)}; ${classifier === 'svm' ? svm : 'mean similarity'}`;
}

/** Trains a classifier on documents of two or more classes. */
export function trainModel(
  counts: PatternCounts,
  setup: Setup,
  training: readonly number[],
  tolerance = TOLERANCE,
): TrainedModel {
  const { dataset } = counts;
  const { recipe, cost, balanced } = setup;
  const random = seededRandom(setup.seed);
  const [forWeights, forClassifier] =
    setup.halves && needsClasses(recipe.weight) ? halve(training, dataset.classOf, random) : [training, training];

  const { distinct, rowOf } = mergeEqual(dataset, forClassifier, recipe.patterns);
  const groups = groupByClass(forClassifier, dataset.classOf).sort((a, b) => b.length - a.length);
  const space = learnFeatureSpace(counts, recipe, forWeights, distinct, (bag) => {
    const weights = learnWeights(counts.of(bag), recipe, forWeights, dataset.classOf);
    // Most distinct words are names and numbers that tell nothing of a class.
    return isWordBag(bag) ? withoutRarePatterns(weights, counts.of(bag), forWeights) : weights;
  });
  const rows = embed(counts, space, distinct);
  const examples = { rows, members: groups.map((group) => group.map((document) => rowOf[document])) };
  const hyperplanes =
    setup.classifier === 'svm'
      ? trainSvm(examples, { cost, balanced, normalized: recipe.normalize, tolerance, random })
      : meanSimilarity(examples);
  const classes = groups.map(([first]) => dataset.classOf[first]);
  return { space, classes, coefficients: coefficientsOf(space.width, hyperplanes) };
}

export function decide(counts: PatternCounts, model: TrainedModel, documents: readonly number[]): Decision[] {
  const { space, classes, coefficients } = model;
  const rows = embed(counts, space, documents);
  return documents.map((_, row) => {
    const scores = linearScores(coefficients, rows, row);
    let [best, second] = scores[1] > scores[0] ? [1, 0] : [0, 1];
    for (let at = 2; at < scores.length; at++) {
      if (scores[at] > scores[best]) [best, second] = [at, best];
      else if (scores[at] > scores[second]) second = at;
    }
    const margin = scores[best] - scores[second];
    return { best: classes[best], runnerUp: classes[second], score: scores[best], margin };
  });
}

/** For each document, the score of every class that the model knows. */
export function classScores(
  counts: PatternCounts,
  { space, classes, coefficients }: TrainedModel,
  documents: readonly number[],
): Map<number, number>[] {
  const rows = embed(counts, space, documents);
  return documents.map((_, row) => {
    const scores = linearScores(coefficients, rows, row);
    return new Map(classes.map((number, at) => [number, scores[at]]));
  });
}

/** For a column, what one unit of it adds to a decision's margin. */
export function marginPerUnit({ classes, coefficients }: TrainedModel, decision: Decision): (column: number) => number {
  const [best, runnerUp] = [classes.indexOf(decision.best), classes.indexOf(decision.runnerUp)];
  return (column) => coefficientAt(coefficients, column, best) - coefficientAt(coefficients, column, runnerUp);
}

/** A class of one document cannot be split, so that document is in both halves. */
function halve(documents: readonly number[], classOf: Int32Array, random: Random): number[][] {
  const groups = groupByClass(documents, classOf);
  const alone = groups.filter((group) => group.length === 1).flat();
  const [first = [], second = []] = stratifiedFolds(
    groups.filter((group) => group.length > 1).flat(),
    classOf,
    2,
    random,
  );
  return [first.concat(alone), second.concat(alone)];
}
