import type { PatternCounts } from '../kernel/counts';
import type { Progress } from '../kernel/progress';
import { SIMILARITY_RECIPE, type PatternFamily, type Recipe } from '../kernel/recipe';
import type { Weight } from '../kernel/weights';
import { stratifiedFolds, stratifiedSample } from './folds';
import type { Setup } from './model';
import { seededRandom } from './random';
import { crossValidate, holdOut, isRight } from './validation';

const PATTERNS: readonly (readonly PatternFamily[])[] = [
  ['subtrees', 'crowns', 'runs'],
  ['crowns'],
  ['crowns', 'runs'],
];
const WITH_ATTRIBUTES: readonly (readonly PatternFamily[])[] = [['attributes', 'runs'], ['attributes']];
const WEIGHTS: readonly Weight[] = ['idf', 'entropy'];
const FOLDS = 3;
const SAMPLE = 1500;

/** The `auto` method: of the recipes that agree with `fixed`, the one that cross-validates best. */
export function chooseSetup(
  counts: PatternCounts,
  base: Setup,
  fixed: Partial<Recipe>,
  training: readonly number[],
  progress: Progress,
): Setup {
  const { classOf, words } = counts.dataset;
  const hasAttributes = training.some((document) => words.starts[document + 1] > words.starts[document]);
  const candidates = (
    fixed.patterns ? [fixed.patterns] : [...(hasAttributes ? WITH_ATTRIBUTES : []), ...PATTERNS]
  ).flatMap((patterns) =>
    (fixed.weight ? [fixed.weight] : WEIGHTS).map((weight) => ({
      ...base,
      recipe: { ...SIMILARITY_RECIPE, ...fixed, patterns, weight },
    })),
  );
  if (candidates.length === 1) return candidates[0];
  const random = seededRandom(base.seed);
  const sample = stratifiedSample(training, classOf, SAMPLE, random);
  const folds = stratifiedFolds(sample, classOf, FOLDS, random);
  const right = candidates.map((setup, at) => {
    progress(at / candidates.length, 'Choosing a recipe');
    return crossValidate(sample, folds, (rest, held) => holdOut(counts, setup, rest, held)).filter(isRight).length;
  });
  return candidates[right.indexOf(Math.max(...right))];
}
