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
import { sampleForTrials } from './workload';

type Patterns = readonly PatternFamily[];

const STRUCTURE: Patterns = ['subtrees', 'crowns', 'runs', 'leaves'];
const LABELS: Patterns = ['crowns', 'leaves'];
const MARKUP: Patterns = ['runs', 'attributes'];
const EVERYTHING: Patterns = [...STRUCTURE, 'attributes'];
const WEIGHTS: readonly Weight[] = ['idf', 'entropy', 'discriminance'];
/** Noisy classes want a softer margin than the favourite has. A harder one hardly ever cross-validates better. */
const SOFTER_COST = 1;

/** Ranking setups needs less precision than the final model has. */
const TOLERANCE = 0.2;
/** In standard deviations of a sign test: the lead that takes the title, and the lag that ends a challenge early. */
const [WINNING_LEAD, HOPELESS_LAG] = [0.5, 1];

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
  const favourite = { ...base, recipe, balanced: true };
  if (!canHoldOut(training, counts.dataset.classOf)) return favourite;

  const changeWeight = fixed.weight ? [] : WEIGHTS.map((weight) => withRecipe({ weight }));
  const changes = [
    ...changeWeight,
    ...(fixed.patterns ? [] : patterns.map((patterns) => withRecipe({ patterns }))),
    // Other patterns may want another weight. What has been tried already is passed over.
    ...changeWeight,
    ...(base.classifier === 'svm' ? [(setup: Setup): Setup => ({ ...setup, cost: SOFTER_COST })] : []),
  ];
  progress(0, 'Choosing a recipe');
  const contest = new Contest(counts, training, favourite);
  changes.forEach((change, turn) => {
    progress((turn + 1) / (changes.length + 1), 'Choosing a recipe');
    contest.challenge(change(contest.champion));
  });
  return contest.champion;
}

function withRecipe(change: Partial<Recipe>): (setup: Setup) => Setup {
  return (setup) => ({ ...setup, recipe: { ...setup.recipe, ...change } });
}

/** The favourite patterns come first. Where markup has attributes they say much, but most of their words are noise. */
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
class Contest {
  private readonly folds: readonly { readonly rest: readonly number[]; readonly held: readonly number[] }[];
  private readonly tried = new Set<string>();
  /** By fold, whether the champion got each document right. */
  private results: boolean[][];

  constructor(
    private readonly counts: PatternCounts,
    training: readonly number[],
    public champion: Setup,
  ) {
    const { dataset } = counts;
    const random = seededRandom(champion.seed);
    const sample = sampleForTrials(dataset, training, champion.seed);
    this.folds = stratifiedFolds(sample, dataset.classOf, foldCountFor(sample.length), random).map((held) => ({
      held,
      rest: without(sample, held),
    }));
    this.tried.add(describeSetup(champion));
    this.results = this.folds.map((_, fold) => this.play(champion, fold));
  }

  challenge(challenger: Setup): void {
    if (this.tried.has(describeSetup(challenger))) return;
    this.tried.add(describeSetup(challenger));
    if (this.results.every((fold) => fold.every(Boolean))) return;

    const results: boolean[][] = [];
    let wins = 0;
    let losses = 0;
    const lead = (): number => (wins - losses) / Math.sqrt(wins + losses + 1);
    for (let fold = 0; fold < this.folds.length; fold++) {
      if (lead() < -HOPELESS_LAG) return;
      results.push(this.play(challenger, fold));
      results[fold].forEach((right, at) => {
        if (right && !this.results[fold][at]) wins++;
        if (!right && this.results[fold][at]) losses++;
      });
    }
    if (lead() > WINNING_LEAD) [this.champion, this.results] = [challenger, results];
  }

  private play(setup: Setup, fold: number): boolean[] {
    const { rest, held } = this.folds[fold];
    return holdOut(this.counts, setup, rest, held, TOLERANCE).map(isRight);
  }
}
