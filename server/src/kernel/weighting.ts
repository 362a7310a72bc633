import type { FamilyCounts } from './counts';
import { ClassShares, countHolders } from './holders';
import type { Recipe } from './recipe';
import { UserError } from '../base/user-error';
import { discriminanceOf, entropyWeight, exponentialWeight, idfWeight } from './weights';

/** w(τ) for any pattern of a family, also one first seen after the weights were learned. */
export type Weighting = (pattern: number) => number;

/** Learns a recipe's weight from `documents`, and from nothing else. */
export function learnWeighting(
  counts: FamilyCounts,
  recipe: Recipe,
  documents: readonly number[],
  classOf: Int32Array,
): Weighting {
  if (recipe.weight === 'exponential') {
    return (pattern) => exponentialWeight(counts.source.heightOf(pattern), recipe.lambda, recipe.leafWeight);
  }
  if (recipe.weight === 'idf') {
    const holders = countHolders(counts, documents);
    const byHolders = Float64Array.from({ length: documents.length + 1 }, (_, n) => idfWeight(documents.length, n));
    return (pattern) => byHolders[pattern < holders.length ? holders[pattern] : 0];
  }
  const shares = new ClassShares(counts, documents, classOf);
  if (shares.classes.length < 2) {
    throw new UserError(
      `The ${recipe.weight} weight is learned from two or more classes, and these documents have ` +
        `${shares.classes.length === 0 ? 'none' : 'one'}. Put each class in a folder of its own, or use the idf weight.`,
    );
  }
  const weights = shares.map((ofPattern) =>
    recipe.weight === 'entropy'
      ? entropyWeight(ofPattern, shares.documentCount)
      : discriminanceOf(ofPattern, recipe.smoothing).weight,
  );
  return (pattern) => (pattern < weights.length ? weights[pattern] : 0);
}
