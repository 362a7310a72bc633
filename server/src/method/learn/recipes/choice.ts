/** The `auto` method: cross-validation on the training side settles whatever the user has left open. */
import type { Progress } from '../../../base/progress';
import { isMarkup } from '../../../syntax/formats/syntaxes';
import type { PatternCounts } from '../../kernel/counts';
import type { Dataset, Words } from '../../kernel/dataset';
import { SIMILARITY_RECIPE, type PatternFamily, type Recipe } from '../../kernel/recipe';
import type { Weight } from '../../kernel/weights';
import { canHoldOut } from '../folds';
import type { Setup } from '../model';
import { Comparison } from './comparison';

type Patterns = readonly PatternFamily[];

const STRUCTURE: Patterns = ['subtrees', 'crowns', 'runs', 'leaves'];
const LABELS: Patterns = ['crowns', 'leaves'];
const MARKUP: Patterns = ['runs', 'attributes'];
const EVERYTHING: Patterns = [...STRUCTURE, 'attributes'];
const WEIGHTS: readonly Weight[] = ['idf', 'entropy', 'discriminance'];
/** Noisy classes need a softer margin than the initial setup has. A harder one hardly ever cross-validates better. */
const SOFTER_COST = 1;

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

  progress(0, 'Choosing a recipe');
  const comparison = new Comparison(counts, training, initial);
  if (!fixed.patterns && someHave(counts.dataset.textWords, training)) {
    // Values are read with the words. Trying both at once saves a comparison, and words alone are tried later.
    const added: Patterns = patterns[0].includes('attributes') ? ['values', 'words'] : ['words'];
    comparison.consider(withRecipe({ patterns: [...patterns[0], ...added] })(initial));
  }
  if (comparison.leavesLittleToGain()) return comparison.best;

  const usesWords = comparison.best.recipe.patterns.includes('words');
  const others = usesWords ? [...patterns, []].map((some): Patterns => [...some, 'words']) : patterns;
  const changeWeight = fixed.weight ? [] : WEIGHTS.map((weight) => withRecipe({ weight }));
  const changes = [
    ...changeWeight,
    ...(fixed.patterns ? [] : others.map((patterns) => withRecipe({ patterns }))),
    // Other patterns may do better with another weight. A setup that has been tried already is skipped.
    ...changeWeight,
    ...(base.classifier === 'svm' ? [(setup: Setup): Setup => ({ ...setup, cost: SOFTER_COST })] : []),
  ];
  changes.forEach((change, turn) => {
    progress((turn + 1) / (changes.length + 1), 'Choosing a recipe');
    comparison.consider(change(comparison.best));
  });
  return comparison.best;
}

function someHave(words: Words | undefined, documents: readonly number[]): boolean {
  return words !== undefined && documents.some((document) => words.starts[document + 1] > words.starts[document]);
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
  const markup = withAttributes.filter((document) => isMarkup(formats[document]));
  return 2 * markup.length > training.length
    ? { patterns: [MARKUP, STRUCTURE, EVERYTHING], weight: 'entropy' }
    : { patterns: [STRUCTURE, LABELS, EVERYTHING, MARKUP], weight: 'idf' };
}
