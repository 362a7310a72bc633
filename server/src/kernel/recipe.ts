import type { Kappa } from './kappa';
import type { Smoothing, Weight } from './weights';

export const PATTERN_FAMILIES = ['subtrees', 'crowns', 'runs', 'leaves', 'attributes'] as const;
export type PatternFamily = (typeof PATTERN_FAMILIES)[number];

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

export const PAPER_RECIPE: Recipe = {
  ...SIMILARITY_RECIPE,
  weight: 'discriminance',
  kappa: 'product',
  normalize: false,
};

/** For people: "crowns + runs, idf weight, log counts". */
export function describeRecipe(recipe: Recipe): string {
  const parts = [recipe.patterns.join(' + '), describeWeight(recipe), `${recipe.kappa} counts`];
  return (recipe.normalize ? parts : [...parts, 'not normalised']).join(', ');
}

function describeWeight({ weight, lambda, leafWeight, smoothing }: Recipe): string {
  if (weight === 'exponential') return `weight ${lambda}^height${leafWeight === 1 ? '' : ` (leaves ${leafWeight})`}`;
  return `${weight} weight${weight === 'discriminance' && smoothing !== 'smoothstep' ? ` (${smoothing})` : ''}`;
}
