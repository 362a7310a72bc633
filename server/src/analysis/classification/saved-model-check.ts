/** A checksum finds accidents, but anyone can write a file that has one. So a model's every part is checked too. */
import { bagsOf, mistakeInRecipe, SIMILARITY_RECIPE } from '../../method/kernel/recipe';
import { CLASSIFIERS } from '../../method/learn/model';
import { NOVELTY_FAMILIES } from '../../method/learn/novelty';
import { METHODS } from '../../method/learn/recipes/plan';
import { ORDERS, type Labels } from '../../syntax/trees/view';
import type { SavedBlock, SavedModel } from './saved-model';

/**
 * The largest weight or coefficient. Training stays far below it, since its counts are 32-bit integers. A score sums
 * products of a few such numbers, and so cannot overflow to infinity, which would make its confidence NaN.
 */
const LARGEST_NUMBER = 1e30;
/**
 * A score is divided by the calibration's unit, and that must not overflow either. The unit of a trained model can be
 * tiny if its weights are, so the limit is on how many units a coefficient has, and not on the unit itself.
 */
const MOST_UNITS = 1e200;
/** Documents are counted in 32-bit integers. */
const MOST_DOCUMENTS = 2 ** 31 - 1;

/** Each check with what a user is told if it fails. A check may rely on those before it. */
const CHECKS: readonly (readonly [isSound: (model: SavedModel) => boolean, fault: string])[] = [
  [hasView, 'its view is not a known one'],
  [hasRecipe, 'its recipe is not a known one'],
  [hasClasses, 'it does not name two or more classes'],
  [({ summary: { classes } }) => new Set(classes).size === classes.length, 'it names a class twice'],
  [hasTrainingRecord, 'the figures of its training are missing or out of range'],
  [hasCoefficients, 'its coefficients are missing or out of range'],
  [hasBlocks, "its patterns' weights or columns are missing or out of range"],
  [hasCalibration, 'its calibration is missing or out of range'],
  [hasNovelty, 'its counts of familiar patterns are missing or out of range'],
];

/** Gives a value that was read from a file as a model, or throws a clause that says what is wrong with it. */
export function checkedModel(value: unknown): SavedModel {
  const model = value as SavedModel;
  for (const [isSound, fault] of CHECKS) if (!passes(isSound, model)) throw new Error(fault);
  return model;
}

function passes(isSound: (model: SavedModel) => boolean, model: SavedModel): boolean {
  try {
    return isSound(model);
  } catch {
    // A part is missing, or is of another type.
    return false;
  }
}

function hasView({ view }: SavedModel): boolean {
  return ORDERS.includes(view.order) && areLabels(view.labels);
}

function areLabels(labels: Labels): boolean {
  if (labels.kind === 'bins') return isText(labels.name) && labels.cuts.every(Number.isFinite);
  return labels.kind === 'attribute' ? isText(labels.name) : ['tag', 'none', 'tag+class'].includes(labels.kind);
}

function hasRecipe({ summary: { recipe, method, classifier } }: SavedModel): boolean {
  return (
    Object.keys(SIMILARITY_RECIPE).every((key) => key in recipe) &&
    mistakeInRecipe(recipe) === undefined &&
    METHODS.includes(method) &&
    CLASSIFIERS.includes(classifier)
  );
}

function hasClasses({ summary: { classes } }: SavedModel): boolean {
  return classes.length >= 2 && classes.every(isText);
}

function hasTrainingRecord({ summary: { notes, description, trainedOn, validation } }: SavedModel): boolean {
  return (
    notes.every(isText) &&
    isText(description) &&
    Number.isInteger(trainedOn) &&
    isWithin(trainedOn, 1, MOST_DOCUMENTS) &&
    (!validation || (isText(validation.scoredBy) && [validation.accuracy, validation.majorityRate].every(isShare)))
  );
}

function hasCoefficients({ coefficients: { byColumn, biases }, summary: { classes } }: SavedModel): boolean {
  const { starts, columns, values } = byColumn;
  return (
    biases.length === classes.length &&
    biases.every(isModerate) &&
    starts.length > 0 &&
    areIntegers(starts, starts.length, 0, columns.length) &&
    rises(starts) &&
    areIntegers(columns, columns.length, 0, classes.length - 1) &&
    areNumbers(values, columns.length, -LARGEST_NUMBER, LARGEST_NUMBER)
  );
}

function hasBlocks({ blocks, summary, coefficients }: SavedModel): boolean {
  const width = coefficients.byColumn.starts.length - 1;
  const isBlock = ({ keys, weights, firstColumn, spans, unseen }: SavedBlock): boolean =>
    areKeys(keys) &&
    areNumbers(weights, keys.length, 0, LARGEST_NUMBER) &&
    isWithin(unseen, 0, LARGEST_NUMBER) &&
    areIntegers(spans, keys.length, 0, width) &&
    areIntegers(firstColumn, keys.length, 0, width) &&
    spans.every((span, at) => firstColumn[at] + span <= width);
  return blocks.length === bagsOf(summary.recipe.patterns).length && blocks.every(isBlock);
}

function hasCalibration({ calibration, coefficients: { byColumn, biases } }: SavedModel): boolean {
  const { coefficients, unit, floor } = calibration;
  return (
    coefficients.length === 3 &&
    coefficients.every(isModerate) &&
    isShare(floor) &&
    Number.isFinite(unit) &&
    unit > 0 &&
    [biases, byColumn.values].every((values) => liesWithin(values, -MOST_UNITS * unit, MOST_UNITS * unit))
  );
}

function hasNovelty({ novelty: { threshold, tables }, summary }: SavedModel): boolean {
  return (
    isShare(threshold) &&
    tables.length === NOVELTY_FAMILIES.length &&
    tables.every(({ keys, holders }) => areKeys(keys) && areIntegers(holders, keys.length, 0, summary.trainedOn))
  );
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

function isWithin(value: unknown, least: number, most: number): boolean {
  return typeof value === 'number' && value >= least && value <= most;
}

function isShare(value: unknown): boolean {
  return isWithin(value, 0, 1);
}

function isModerate(value: unknown): boolean {
  return isWithin(value, -LARGEST_NUMBER, LARGEST_NUMBER);
}

function areKeys(keys: Float64Array): boolean {
  return areNumbers(keys, keys.length, 0, Number.MAX_SAFE_INTEGER) && rises(keys);
}

function areIntegers(values: Int32Array, length: number, least: number, most: number): boolean {
  return values instanceof Int32Array && values.length === length && liesWithin(values, least, most);
}

function areNumbers(values: Float64Array, length: number, least: number, most: number): boolean {
  return values instanceof Float64Array && values.length === length && liesWithin(values, least, most);
}

function liesWithin(values: ArrayLike<number>, least: number, most: number): boolean {
  for (let at = 0; at < values.length; at++) if (!(values[at] >= least && values[at] <= most)) return false;
  return true;
}

function rises(values: Int32Array | Float64Array): boolean {
  for (let at = 1; at < values.length; at++) if (!(values[at] >= values[at - 1])) return false;
  return true;
}
