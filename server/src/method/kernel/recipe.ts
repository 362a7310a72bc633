import type { Format } from '../../syntax/formats/format';
import { isMarkup } from '../../syntax/formats/syntaxes';
import { KAPPAS, type Kappa } from './kappa';
import { ALL_WORD_BAGS, WORD_BAGS, type WordBag } from './patterns/word-bags';
import { SMOOTHINGS, WEIGHTS, type Smoothing, type Weight } from './weights';

export const PATTERN_FAMILIES = [
  'subtrees',
  'crowns',
  'runs',
  'paths',
  'leaves',
  'attributes',
  'values',
  'words',
] as const;
export type PatternFamily = (typeof PATTERN_FAMILIES)[number];

/** The patterns that are weighted and normalised together: a whole family, or one bag of `words`. */
export type Bag = Exclude<PatternFamily, 'words'> | WordBag;

export function bagsOf(families: readonly PatternFamily[]): Bag[] {
  return families.flatMap((family): readonly Bag[] => (family === 'words' ? WORD_BAGS : [family]));
}

export function isWordBag(bag: Bag): bag is WordBag {
  return (ALL_WORD_BAGS as readonly Bag[]).includes(bag);
}

export function familyOf(bag: Bag): PatternFamily {
  return isWordBag(bag) && bag !== 'values' ? 'words' : bag;
}

/** Whether any of these families is read with the text, and so is not in the editor's index. */
export function needsWords(families: readonly PatternFamily[]): boolean {
  return bagsOf(families).some(isWordBag);
}

/** All that defines a kernel, given a view. */
export interface Recipe {
  readonly patterns: readonly PatternFamily[];
  readonly weight: Weight;
  /** For the `exponential` weight. */
  readonly lambda: number;
  /** For the `exponential` weight. */
  readonly leafWeight: number;
  /** For the `discriminance` weight. */
  readonly smoothing: Smoothing;
  readonly kappa: Kappa;
  readonly normalize: boolean;
}

export const SIMILARITY_RECIPE: Recipe = {
  patterns: ['subtrees'],
  weight: 'idf',
  lambda: 0.5,
  leafWeight: 1,
  smoothing: 'smoothstep',
  kappa: 'log',
  normalize: true,
};

/** Runs outlast a change further down, paths tell the kind of document, and attributes its template and subject. */
export const MARKUP_PATTERNS = ['runs', 'paths', 'attributes'] as const;
/** In a phylogeny or a parse, a whole clade or phrase matters, and attributes are measurements. */
export const TREE_PATTERNS = ['subtrees', 'runs'] as const;

/** The editor's similarity, by patterns that survive small edits. It suits the kind of format that most of these are. */
export function tolerantRecipe(formats: readonly Format[]): Recipe {
  const isMostlyMarkup = 2 * formats.filter(isMarkup).length >= formats.length;
  return { ...SIMILARITY_RECIPE, patterns: isMostlyMarkup ? MARKUP_PATTERNS : TREE_PATTERNS };
}

export const PAPER_RECIPE: Recipe = {
  ...SIMILARITY_RECIPE,
  weight: 'discriminance',
  kappa: 'product',
  normalize: false,
};

/** The limit keeps kernel values finite. A leaf of this weight outweighs all else already. */
export const HEAVIEST_LEAF = 1000;

/** Checks the parts of a recipe that a user or a file gave, and returns the first mistake as a sentence. */
export function mistakeInRecipe(parts: Partial<Recipe>): string | undefined {
  const { patterns, weight, lambda, leafWeight, smoothing, kappa, normalize } = { ...SIMILARITY_RECIPE, ...parts };
  const isUpTo = (most: number, value: number): boolean => Number.isFinite(value) && value >= 0 && value <= most;
  const isFamily = (name: unknown): boolean => PATTERN_FAMILIES.some((family) => family === name);
  if (!Array.isArray(patterns) || patterns.length === 0 || !patterns.every(isFamily)) {
    return `"patterns" must list one or more of ${PATTERN_FAMILIES.join(', ')}.`;
  }
  if (!WEIGHTS.includes(weight)) return `"weight" must be one of ${WEIGHTS.join(', ')}.`;
  if (!SMOOTHINGS.includes(smoothing)) return `"smoothing" must be one of ${SMOOTHINGS.join(', ')}.`;
  if (!KAPPAS.includes(kappa)) return `"kappa" must be one of ${KAPPAS.join(', ')}.`;
  if (!isUpTo(1, lambda)) return '"lambda" must be a number from 0 to 1.';
  if (!isUpTo(HEAVIEST_LEAF, leafWeight)) return `"leafWeight" must be a number from 0 to ${HEAVIEST_LEAF}.`;
  return typeof normalize === 'boolean' ? undefined : '"normalize" must be true or false.';
}

/** Describes a recipe for people, as in "crowns + runs, idf weight, log counts". */
export function describeRecipe(recipe: Recipe): string {
  const parts = [recipe.patterns.join(' + '), describeWeight(recipe), `${recipe.kappa} counts`];
  return (recipe.normalize ? parts : [...parts, 'not normalised']).join(', ');
}

function describeWeight({ weight, lambda, leafWeight, smoothing }: Recipe): string {
  if (weight === 'exponential') return `weight ${lambda}^height${leafWeight === 1 ? '' : ` (leaves ${leafWeight})`}`;
  return `${weight} weight${weight === 'discriminance' && smoothing !== 'smoothstep' ? ` (${smoothing})` : ''}`;
}
