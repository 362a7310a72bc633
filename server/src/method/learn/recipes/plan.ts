import type { Progress } from '../../../base/progress';
import { UserError } from '../../../base/user-error';
import type { PatternCounts } from '../../kernel/counts';
import type { Dataset } from '../../kernel/dataset';
import { PAPER_RECIPE, type Recipe } from '../../kernel/recipe';
import { groupByClass } from '../folds';
import type { Classifier, Setup } from '../model';
import { DEFAULT_SEED } from '../random';
import { chooseSetup } from './choice';
import { sampleForMemory, spareMegabytes, svmFits } from './workload';

export const METHODS = ['auto', 'paper'] as const;
export type Method = (typeof METHODS)[number];

export interface LearningOptions {
  readonly method?: Method;
  /** The default is the SVM, or mean similarity where the classes are too many for an SVM to fit in memory. */
  readonly classifier?: Classifier;
  /** The parts of the recipe that the user has fixed. */
  readonly recipe?: Partial<Recipe>;
  readonly seed?: number;
  /** About how much memory training may take: a larger training set is sampled. The default suits the editor. */
  readonly megabytes?: number;
}

/** The SVM's C. The paper names none, and scikit-learn's default is 1. */
const COSTS: Record<Method, number> = { auto: 3, paper: 1 };

/** Settles the recipe and the classifier, looking at `training` alone. */
export function planSetup(
  counts: PatternCounts,
  training: readonly number[],
  options: LearningOptions,
  progress: Progress,
): Setup {
  const { megabytes = spareMegabytes(counts.dataset) } = options;
  const classifier = options.classifier ?? (svmFits(counts.dataset, training, megabytes) ? 'svm' : 'mean');
  const paper = paperSetup({ ...options, classifier });
  if (options.method === 'paper') return paper;
  return chooseSetup(counts, { ...paper, cost: COSTS.auto, halves: false }, options.recipe ?? {}, training, progress);
}

export function paperSetup({ recipe, classifier = 'svm', seed = DEFAULT_SEED }: LearningOptions): Setup {
  return { recipe: { ...PAPER_RECIPE, ...recipe }, classifier, cost: COSTS.paper, halves: true, seed };
}

/** Throws unless the documents, which all have a class, have two or more between them. */
export function requireClasses({ classes, classOf }: Dataset, documents: readonly number[]): void {
  const groups = groupByClass(documents, classOf);
  if (groups.length >= 2) return;
  const found =
    groups.length === 0
      ? 'There are no classes to learn from yet'
      : `There is only one class to learn from, "${classes[classOf[documents[0]]]}"`;
  throw new UserError(
    `${found}. Put the documents of two or more classes in a folder each, or list them in a class table.`,
  );
}

/** The documents, or as many of them as can be trained on in the memory allowed. */
export function affordable(
  dataset: Dataset,
  documents: readonly number[],
  options: LearningOptions,
): readonly number[] {
  const { megabytes = spareMegabytes(dataset), seed = DEFAULT_SEED } = options;
  return sampleForMemory(dataset, documents, megabytes, seed);
}
