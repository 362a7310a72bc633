/** From the flags of the command line, or the options of the library, to what the kernel and learning take. */
import { SIMILARITY_RECIPE, type PatternFamily, type Recipe } from '../method/kernel/recipe';
import type { Weight } from '../method/kernel/weights';
import type { LearningOptions, Method } from '../method/learn/recipes/plan';
import type { Needs } from './open';

export interface RecipeOptions extends Partial<Recipe>, Pick<LearningOptions, 'method' | 'classifier' | 'seed'> {}

/**
 * The memory that training may use. The user asked for this work, so it gets more than the training that the editor
 * does in the background.
 */
const TRAINING_MEGABYTES = 1000;

export function similarityRecipeOf(options: RecipeOptions): Recipe {
  return { ...SIMILARITY_RECIPE, ...fixedRecipeOf(options) };
}

export function learningOptionsOf(options: RecipeOptions): LearningOptions {
  const { method, classifier, seed } = options;
  return { method, classifier, seed, recipe: fixedRecipeOf(options), megabytes: TRAINING_MEGABYTES };
}

/**
 * Tells what must be read from the files for these patterns. If none are given, it allows for all that the method may
 * choose.
 */
export function needsOf({ patterns, method }: { patterns?: readonly PatternFamily[]; method?: Method }): Needs {
  const mayUse = (family: PatternFamily): boolean => patterns?.includes(family) ?? method !== 'paper';
  return { attributes: mayUse('attributes'), words: mayUse('words') || mayUse('values') };
}

/**
 * Like `needsOf`, but always with attributes, by which a prediction judges whether a document is unlike every class.
 */
export function needsToPredict(options: Parameters<typeof needsOf>[0]): Needs {
  return { ...needsOf(options), attributes: true };
}

/** The parts of a recipe that the user has set, which the method then does not choose. */
export function fixedRecipeOf(options: RecipeOptions): Partial<Recipe> {
  const { patterns, weight = impliedWeight(options), lambda, leafWeight, smoothing, kappa, normalize } = options;
  const given: Partial<Recipe> = { patterns, weight, lambda, leafWeight, smoothing, kappa, normalize };
  return Object.fromEntries(Object.entries<unknown>(given).filter(([, value]) => value !== undefined));
}

/**
 * An option such as `lambda` belongs to one weight, and so selects that weight. It would otherwise be silently ignored.
 */
function impliedWeight({ lambda, leafWeight, smoothing }: RecipeOptions): Weight | undefined {
  if (lambda !== undefined || leafWeight !== undefined) return 'exponential';
  return smoothing && 'discriminance';
}
