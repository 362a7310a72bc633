import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Needs } from '../api/open';
import { learningOptionsOf, needsOf, similarityRecipeOf, type RecipeOptions } from '../api/recipes';
import { UserError } from '../base/user-error';
import { KAPPAS } from '../method/kernel/kappa';
import {
  HEAVIEST_LEAF,
  PATTERN_FAMILIES,
  tolerantRecipe,
  type PatternFamily,
  type Recipe,
} from '../method/kernel/recipe';
import { SMOOTHINGS, WEIGHTS } from '../method/kernel/weights';
import { CLASSIFIERS } from '../method/learn/model';
import { METHODS, type LearningOptions } from '../method/learn/recipes/plan';
import type { Format } from '../syntax/formats/format';
import { wholeNumberFlag } from './flags';

/** The flags that say how documents are compared and classified. Every command takes them. */
export interface RecipeFlags extends Omit<RecipeOptions, 'lambda'> {
  /** Only the paper's protocol takes more than one. */
  readonly lambda?: readonly number[];
}

export function addRecipeFlags(command: Command): Command {
  const choice = (flags: string, help: string, choices: readonly string[]): Option =>
    new Option(flags, help).choices(choices);
  return command
    .optionsGroup('Kernel (subtrees, idf, log for similarity; chosen by the method for classification):')
    .option('--patterns <a,b>', `what is counted: ${PATTERN_FAMILIES.join(', ')}`, patternsFlag)
    .addOption(choice('--weight <weight>', 'what a pattern is worth', WEIGHTS))
    .option('--lambda <number>', 'the decay of the exponential weight, from 0 to 1 (default: 0.5)', (text) => [
      ...new Set(text.split(',').map((part) => numberUpTo(1, part))),
    ])
    .option('--leaf-weight <number>', 'the exponential weight of a leaf (default: 1)', (text) =>
      numberUpTo(HEAVIEST_LEAF, text),
    )
    .addOption(choice('--smoothing <f>', 'shapes the discriminance weight (default: smoothstep)', SMOOTHINGS))
    .addOption(choice('--kappa <kappa>', "how a pattern's two counts are compared", KAPPAS))
    .option('--normalize', 'scale scores to run from 0 to 1 (the default, except for the paper method)')
    .option('--no-normalize', 'give the raw kernel')
    .optionsGroup('Classification:')
    .addOption(choice('--method <method>', 'how the recipe is settled (default: auto)', METHODS))
    .addOption(choice('--classifier <name>', 'an SVM, or the highest mean similarity (default: svm)', CLASSIFIERS))
    .option('--seed <n>', 'for folds, samples and training (default: 0)', wholeNumberFlag(0, 2 ** 32 - 1));
}

/** The flags of `kernel`, `similar` and `compare`. */
export interface SimilarityFlags extends RecipeFlags {
  readonly tolerant?: boolean;
}

export function tolerantOption(): Option {
  return new Option('--tolerant', 'go by patterns that survive small edits, as the editor does').conflicts('patterns');
}

/** What must be kept of each file for these flags. It is settled before any file is read, so the formats are not known yet. */
export function needsFrom(flags: SimilarityFlags): Needs {
  return needsOf(recipeFrom(flags, []));
}

/** `formats` are those of the documents that are asked about. */
export function recipeFrom(flags: SimilarityFlags, formats: readonly Format[]): Recipe {
  const recipe = similarityRecipeOf(withOneLambda(flags));
  return flags.tolerant ? { ...recipe, patterns: tolerantRecipe(formats).patterns } : recipe;
}

export function learningOptionsFrom(flags: RecipeFlags): LearningOptions {
  return learningOptionsOf(withOneLambda(flags));
}

function withOneLambda({ lambda, ...flags }: RecipeFlags): RecipeOptions {
  if (lambda && lambda.length > 1)
    throw new UserError('--lambda takes one value, except with evaluate --protocol paper.');
  return { ...flags, lambda: lambda?.[0] };
}

function patternsFlag(text: string): PatternFamily[] {
  const names = new Set(text.split(/[,+]/).map((name) => name.trim()));
  const families = PATTERN_FAMILIES.filter((family) => names.has(family));
  if (families.length < names.size)
    throw new InvalidArgumentError(`Give one or more of ${PATTERN_FAMILIES.join(', ')}.`);
  return families;
}

function numberUpTo(most: number, text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (value >= 0 && value <= most) return value;
  throw new InvalidArgumentError(`Give a number from 0 to ${most}.`);
}
