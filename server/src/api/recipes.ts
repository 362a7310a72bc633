/** From the flags of the command line, or the options of the library, to what the kernel and learning take. */
import { SIMILARITY_RECIPE, type PatternFamily, type Recipe } from '../method/kernel/recipe';
import type { Weight } from '../method/kernel/weights';
import type { LearningOptions, Method } from '../method/learn/recipes/plan';
import type { Needs } from './open';

export interface RecipeOptions extends Partial<Recipe>, Pick<LearningOptions, 'method' | 'classifier' | 'seed'> {}

/** More than the editor takes for the training that it does by itself. */
const TRAINING_MEGABYTES = 1000;

export function similarityRecipeOf(options: RecipeOptions): Recipe {
  return { ...SIMILARITY_RECIPE, ...fixedRecipeOf(options) };
}

export function learningOptionsOf(options: RecipeOptions): LearningOptions {
  const { method, classifier, seed } = options;
  return { method, classifier, seed, recipe: fixedRecipeOf(options), megabytes: TRAINING_MEGABYTES };
}

/** What must be read for these patterns or, without any, for those that the method may choose. */
export function needsOf({ patterns, method }: { patterns?: readonly PatternFamily[]; method?: Method }): Needs {
  const mayUse = (family: PatternFamily): boolean => patterns?.includes(family) ?? method !== 'paper';
  return { attributes: mayUse('attributes'), words: mayUse('words') || mayUse('values') };
}

/** The same for predictions, which judge from attributes too whether a document is unlike every class. */
export function needsToPredict(options: Parameters<typeof needsOf>[0]): Needs {
  return { ...needsOf(options), attributes: true };
}

export function fixedRecipeOf(options: RecipeOptions): Partial<Recipe> {
  const { patterns, weight = impliedWeight(options), lambda, leafWeight, smoothing, kappa, normalize } = options;
  const given: Partial<Recipe> = { patterns, weight, lambda, leafWeight, smoothing, kappa, normalize };
  return Object.fromEntries(Object.entries<unknown>(given).filter(([, value]) => value !== undefined));
}

/** An option that belongs to one weight would otherwise be silently ignored. */
function impliedWeight({ lambda, leafWeight, smoothing }: RecipeOptions): Weight | undefined {
  if (lambda !== undefined || leafWeight !== undefined) return 'exponential';
  return smoothing && 'discriminance';
}
