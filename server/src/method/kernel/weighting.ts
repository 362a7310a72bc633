import { UserError } from '../../base/user-error';
import type { FamilyCounts } from './counts';
import { ClassShares, countHolders } from './holders';
import type { PatternSource } from './patterns/source';
import type { Recipe } from './recipe';
import { discriminanceOf, entropyWeight, exponentialWeight, idfWeight } from './weights';

/** The weights of one family's patterns. The exponential weight is not learned, and leaves them empty. */
export interface LearnedWeights {
  readonly byPattern: Float64Array;
  /** The weight of a pattern that no training document has. */
  readonly unseen: number;
}

/** w(τ) for any pattern of a family, also one first seen after the weights were learned. */
export type Weighting = (pattern: number) => number;

/** Learns a recipe's weight from `documents`, and from nothing else. */
export function learnWeights(
  counts: FamilyCounts,
  recipe: Recipe,
  documents: readonly number[],
  classOf: Int32Array,
): LearnedWeights {
  if (recipe.weight === 'exponential') return { byPattern: new Float64Array(0), unseen: 0 };
  if (recipe.weight === 'idf') {
    const holders = countHolders(counts, documents);
    const byHolders = new Float64Array(documents.length + 1).map((_, n) => idfWeight(documents.length, n));
    const byPattern = new Float64Array(holders.length);
    for (let pattern = 0; pattern < holders.length; pattern++) byPattern[pattern] = byHolders[holders[pattern]];
    return { byPattern, unseen: byHolders[0] };
  }
  const shares = new ClassShares(counts, documents, classOf);
  if (shares.classes.length < 2) {
    throw new UserError(
      `The ${recipe.weight} weight is learned from two or more classes, and these documents have ` +
        `${shares.classes.length === 0 ? 'none' : 'one'}. Put each class in a folder of its own, or use the idf weight.`,
    );
  }
  const byPattern = shares.map((ofPattern) =>
    recipe.weight === 'entropy'
      ? entropyWeight(ofPattern, shares.documentCount)
      : discriminanceOf(ofPattern, recipe.smoothing).weight,
  );
  return { byPattern, unseen: 0 };
}

/** Gives no weight to the patterns that fewer than two of the documents hold. It leaves the exponential weight, which is not learned, as it is. */
export function withoutRarePatterns(
  { byPattern }: LearnedWeights,
  counts: FamilyCounts,
  documents: readonly number[],
): LearnedWeights {
  const holders = countHolders(counts, documents);
  return { byPattern: byPattern.map((weight, pattern) => (holders[pattern] > 1 ? weight : 0)), unseen: 0 };
}

export function weightingOf(source: PatternSource, recipe: Recipe, { byPattern, unseen }: LearnedWeights): Weighting {
  return recipe.weight === 'exponential'
    ? (pattern) => exponentialWeight(source.heightOf(pattern), recipe.lambda, recipe.leafWeight)
    : (pattern) => (pattern < byPattern.length ? byPattern[pattern] : unseen);
}

export function learnWeighting(
  counts: FamilyCounts,
  recipe: Recipe,
  documents: readonly number[],
  classOf: Int32Array,
): Weighting {
  return weightingOf(counts.source, recipe, learnWeights(counts, recipe, documents, classOf));
}
