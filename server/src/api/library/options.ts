/** A caller in plain JavaScript has no type checker, so options are checked as the command line's flags are. */
import type * as Api from './types';
import { UserError } from '../../base/user-error';
import { mistakeInRecipe, PATTERN_FAMILIES } from '../../method/kernel/recipe';
import { CLASSIFIERS } from '../../method/learn/model';
import { METHODS } from '../../method/learn/recipes/plan';
import { OPTIONAL_FORMATS } from '../../syntax/formats/detect';
import { LABELS_SYNTAX, ORDERS, parseLabels } from '../../syntax/trees/view';
import type { OpenOptions } from '../open';
import { fixedRecipeOf, type RecipeOptions } from '../recipes';

export function checkedOpenOptions(options: Api.OpenOptions): OpenOptions {
  const { order, classes, config, read, cache = true, workers } = options;
  const labels = options.labels === undefined ? undefined : parseLabels(options.labels);
  if (options.labels !== undefined && !labels) throw new UserError(`"labels" must be ${LABELS_SYNTAX}.`);
  requireOneOf('order', order, ORDERS);
  requireWholeNumber('workers', workers, 0, 64);
  if (read !== undefined && !Array.isArray(read)) throw new UserError('"read" must be a list of formats.');
  for (const format of options.read ?? []) requireOneOf('read', format, OPTIONAL_FORMATS);
  return { order, labels, classes, config, read: options.read, cache, workers };
}

export function checkedRecipeOptions(options: Api.LearningOptions): RecipeOptions {
  const { method, classifier, seed, patterns } = options;
  const recipe = fixedRecipeOf(options);
  const mistake = mistakeInRecipe(recipe);
  if (mistake) throw new UserError(mistake);
  requireOneOf('method', method, METHODS);
  requireOneOf('classifier', classifier, CLASSIFIERS);
  requireWholeNumber('seed', seed, 0, 2 ** 32 - 1);
  const inOrder = patterns && PATTERN_FAMILIES.filter((family) => patterns.includes(family));
  return { ...recipe, patterns: inOrder, method, classifier, seed };
}

export function checkedTop({ top }: { readonly top?: number }, usual: number): number {
  requireWholeNumber('top', top, 1, Number.MAX_SAFE_INTEGER);
  return top ?? usual;
}

export function requireHistoryFor({ since, history }: Api.CheckOptions, isOnDisk: boolean): void {
  if (since === undefined) return;
  if (typeof since !== 'string') throw new UserError('"since" must be the name of a branch, a tag or a commit.');
  if (history === false) throw new UserError('"since" needs the history, which "history" turns off.');
  if (!isOnDisk) throw new UserError('"since" is for files in a git repository, and not for documents in memory.');
}

function requireOneOf(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new UserError(`"${name}" must be one of ${choices.join(', ')}.`);
}

function requireWholeNumber(name: string, value: number | undefined, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
  throw new UserError(`"${name}" must be a whole number, ${range}.`);
}
