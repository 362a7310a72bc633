import { SequenceTable } from '../dag/sequence-table';
import type { PatternCounts } from '../kernel/counts';
import type { Dataset } from '../kernel/dataset';
import { Embedding } from '../kernel/embedding';
import { describeRecipe, type Recipe } from '../kernel/recipe';
import { needsClasses } from '../kernel/weights';
import { IntList } from '../base/int-list';
import { groupByClass, stratifiedFolds } from './folds';
import { LinearScorer, meanSimilarity } from './linear';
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

/** What a model says of one document. Classes are the data set's numbers. */
export interface Verdict {
  readonly best: number;
  readonly runnerUp: number;
  readonly score: number;
  /** How far the best class's score is above the runner-up's. */
  readonly margin: number;
}

/** Closer than this, the SVM's predictions no longer change. */
const TOLERANCE = 0.05;

export function describeSetup({ recipe, classifier, cost, balanced }: Setup): string {
  const svm = `${balanced ? 'balanced ' : ''}SVM with C = ${cost}`;
  return `${describeRecipe(recipe)}; ${classifier === 'svm' ? svm : 'mean similarity'}`;
}

/** A classifier trained on documents of two or more classes. */
export class Model {
  readonly embedding: Embedding;
  /** The classes that it can answer with, the largest first, so that a tie goes to the likelier. */
  private readonly classes: readonly number[];
  private readonly scorer: LinearScorer;

  constructor(counts: PatternCounts, setup: Setup, training: readonly number[], tolerance = TOLERANCE) {
    const { dataset } = counts;
    const { recipe, cost, balanced } = setup;
    const random = seededRandom(setup.seed);
    const [forWeights, forClassifier] =
      setup.halves && needsClasses(recipe.weight) ? halve(training, dataset.classOf, random) : [training, training];

    const { distinct, rowOf } = mergeEqual(dataset, forClassifier, recipe);
    const groups = groupByClass(forClassifier, dataset.classOf).sort((a, b) => b.length - a.length);
    this.classes = groups.map(([first]) => dataset.classOf[first]);
    this.embedding = new Embedding(counts, recipe, forWeights, distinct);
    const rows = this.embedding.rowsOf(distinct);
    const examples = { rows, members: groups.map((group) => group.map((document) => rowOf[document])) };
    this.scorer = new LinearScorer(
      rows,
      setup.classifier === 'svm'
        ? trainSvm(examples, { cost, balanced, normalized: recipe.normalize, tolerance, random })
        : meanSimilarity(examples),
    );
  }

  judge(documents: readonly number[]): Verdict[] {
    const rows = this.embedding.rowsOf(documents);
    return documents.map((_, row) => {
      const scores = this.scorer.scoresOf(rows, row);
      let [best, second] = scores[1] > scores[0] ? [1, 0] : [0, 1];
      for (let at = 2; at < scores.length; at++) {
        if (scores[at] > scores[best]) [best, second] = [at, best];
        else if (scores[at] > scores[second]) second = at;
      }
      const margin = scores[best] - scores[second];
      return { best: this.classes[best], runnerUp: this.classes[second], score: scores[best], margin };
    });
  }

  /** For each document, the score of every class that the model knows. */
  scoresOf(documents: readonly number[]): Map<number, number>[] {
    const rows = this.embedding.rowsOf(documents);
    return documents.map((_, row) => {
      const scores = this.scorer.scoresOf(rows, row);
      return new Map(this.classes.map((number, at) => [number, scores[at]]));
    });
  }

  /** For a column of the embedding, what one unit of it adds to a verdict's margin. */
  leverage({ best, runnerUp }: Verdict): (column: number) => number {
    const [first, second] = [this.classes.indexOf(best), this.classes.indexOf(runnerUp)];
    return (column) => this.scorer.weightOf(column, first) - this.scorer.weightOf(column, second);
  }
}

/** A class of one document cannot be cut, and serves both halves. */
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

/** Documents with the same tree, and the same attributes if those count, have the same vector and need one row. */
function mergeEqual(
  { roots, words }: Dataset,
  documents: readonly number[],
  recipe: Recipe,
): { distinct: number[]; rowOf: Int32Array } {
  const table = new SequenceTable();
  const key = new IntList();
  const distinct: number[] = [];
  const rowOf = new Int32Array(roots.length);
  const withAttributes = recipe.patterns.includes('attributes');
  for (const document of documents) {
    key.length = 0;
    key.push(roots[document]);
    if (withAttributes) key.append(words.pairs.subarray(words.starts[document], words.starts[document + 1]));
    rowOf[document] = table.intern(key.items, 0, key.length);
    if (rowOf[document] === distinct.length) distinct.push(document);
  }
  return { distinct, rowOf };
}
