/** The `auto` method: cross-validation on the training side settles whatever the user has left open. */
import type { PatternCounts } from '../kernel/counts';
import type { Dataset } from '../kernel/dataset';
import type { Progress } from '../base/progress';
import { SIMILARITY_RECIPE, type PatternFamily, type Recipe } from '../kernel/recipe';
import type { Weight } from '../kernel/weights';
import { canHoldOut, foldCountFor, stratifiedFolds, without } from './folds';
import { describeSetup, type Setup } from './model';
import { seededRandom } from './random';
import { holdOut, isRight } from './validation';
import { sampleForValidation } from './workload';

type Patterns = readonly PatternFamily[];

const STRUCTURE: Patterns = ['subtrees', 'crowns', 'runs', 'leaves'];
const LABELS: Patterns = ['crowns', 'leaves'];
const MARKUP: Patterns = ['runs', 'attributes'];
const EVERYTHING: Patterns = [...STRUCTURE, 'attributes'];
const WEIGHTS: readonly Weight[] = ['idf', 'entropy', 'discriminance'];
/** Noisy classes need a softer margin than the initial setup has. A harder one hardly ever cross-validates better. */
const SOFTER_COST = 1;

/** Ranking setups needs less precision than the final model has. */
const TOLERANCE = 0.2;
/** In standard deviations of a sign test: the lead at which a candidate is accepted, and the lag at which it is dropped. */
const [LEAD_TO_ACCEPT, LAG_TO_ABANDON] = [0.5, 1];

/**
 * Starts from the setup that is best on most data of this kind, and changes one part of it at a time. With few
 * documents most differences are luck, so a change must win by more than a tie to be kept.
 */
export function chooseSetup(
  counts: PatternCounts,
  base: Setup,
  fixed: Partial<Recipe>,
  training: readonly number[],
  progress: Progress,
): Setup {
  const { patterns, weight } = candidatesFor(counts.dataset, training);
  const recipe = { ...SIMILARITY_RECIPE, patterns: patterns[0], weight, ...fixed };
  if (fixed.patterns && fixed.weight) return { ...base, recipe };
  const initial = { ...base, recipe, balanced: true };
  if (!canHoldOut(training, counts.dataset.classOf)) return initial;

  const changeWeight = fixed.weight ? [] : WEIGHTS.map((weight) => withRecipe({ weight }));
  const changes = [
    ...changeWeight,
    ...(fixed.patterns ? [] : patterns.map((patterns) => withRecipe({ patterns }))),
    // Other patterns may do better with another weight. A setup that has been tried already is skipped.
    ...changeWeight,
    ...(base.classifier === 'svm' ? [(setup: Setup): Setup => ({ ...setup, cost: SOFTER_COST })] : []),
  ];
  progress(0, 'Choosing a recipe');
  const comparison = new Comparison(counts, training, initial);
  changes.forEach((change, turn) => {
    progress((turn + 1) / (changes.length + 1), 'Choosing a recipe');
    comparison.consider(change(comparison.best));
  });
  return comparison.best;
}

function withRecipe(change: Partial<Recipe>): (setup: Setup) => Setup {
  return (setup) => ({ ...setup, recipe: { ...setup.recipe, ...change } });
}

/** The first set of patterns is the initial one. Attributes are informative but noisy, and the entropy weight mutes noise. */
function candidatesFor(
  { words, formats }: Dataset,
  training: readonly number[],
): { patterns: readonly Patterns[]; weight: Weight } {
  const withAttributes = training.filter((document) => words.starts[document + 1] > words.starts[document]);
  if (withAttributes.length === 0) return { patterns: [STRUCTURE, LABELS], weight: 'idf' };
  const markup = withAttributes.filter((document) => formats[document] === 'html' || formats[document] === 'xml');
  return 2 * markup.length > training.length
    ? { patterns: [MARKUP, STRUCTURE, EVERYTHING], weight: 'entropy' }
    : { patterns: [STRUCTURE, LABELS, EVERYTHING, MARKUP], weight: 'idf' };
}

/** Compares setups on the same folds, by the documents that one gets right and the other wrong. */
class Comparison {
  private readonly folds: readonly { readonly rest: readonly number[]; readonly held: readonly number[] }[];
  private readonly tried = new Set<string>();
  /** By fold, whether the best setup got each document right. */
  private results: boolean[][];

  constructor(
    private readonly counts: PatternCounts,
    training: readonly number[],
    public best: Setup,
  ) {
    const { dataset } = counts;
    const random = seededRandom(best.seed);
    const sample = sampleForValidation(dataset, training, best.seed);
    this.folds = stratifiedFolds(sample, dataset.classOf, foldCountFor(sample.length), random).map((held) => ({
      held,
      rest: without(sample, held),
    }));
    this.tried.add(describeSetup(best));
    this.results = this.folds.map((_, fold) => this.runFold(best, fold));
  }

  consider(candidate: Setup): void {
    if (this.tried.has(describeSetup(candidate))) return;
    this.tried.add(describeSetup(candidate));
    if (this.results.every((fold) => fold.every(Boolean))) return;

    const results: boolean[][] = [];
    let wins = 0;
    let losses = 0;
    const lead = (): number => (wins - losses) / Math.sqrt(wins + losses + 1);
    for (let fold = 0; fold < this.folds.length; fold++) {
      if (lead() < -LAG_TO_ABANDON) return;
      results.push(this.runFold(candidate, fold));
      results[fold].forEach((right, at) => {
        if (right && !this.results[fold][at]) wins++;
        if (!right && this.results[fold][at]) losses++;
      });
    }
    if (lead() > LEAD_TO_ACCEPT) [this.best, this.results] = [candidate, results];
  }

  private runFold(setup: Setup, fold: number): boolean[] {
    const { rest, held } = this.folds[fold];
    return holdOut(this.counts, setup, rest, held, TOLERANCE).map(isRight);
  }
}
