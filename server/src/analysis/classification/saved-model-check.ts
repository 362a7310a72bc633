/** A checksum finds accidents, but anyone can write a file that has one. So a model's every part is checked too. */
import { bagsOf, mistakeInRecipe, SIMILARITY_RECIPE } from '../../method/kernel/recipe';
import { NOVELTY_FAMILIES } from '../../method/learn/novelty';
import { ORDERS, type Labels } from '../../syntax/trees/view';
import type { SavedBlock, SavedModel } from './saved-model';

export function isSavedModel(value: unknown): value is SavedModel {
  try {
    const model = value as SavedModel;
    return [hasView, hasSummary, hasCoefficients, hasBlocks, hasConfidence].every((check) => check(model));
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

function hasSummary({ summary }: SavedModel): boolean {
  const { recipe, classes, notes, description, trainedOn, validation } = summary;
  return (
    Object.keys(SIMILARITY_RECIPE).every((key) => key in recipe) &&
    mistakeInRecipe(recipe) === undefined &&
    classes.length >= 2 &&
    classes.every(isText) &&
    notes.every(isText) &&
    isText(description) &&
    Number.isInteger(trainedOn) &&
    (!validation ||
      (isText(validation.scoredBy) && [validation.accuracy, validation.majorityRate].every(Number.isFinite)))
  );
}

function hasCoefficients({ coefficients: { byColumn, biases }, summary: { classes } }: SavedModel): boolean {
  const { starts, columns, values } = byColumn;
  return (
    biases.length === classes.length &&
    biases.every(Number.isFinite) &&
    areIntegers(starts, starts.length, 0, columns.length) &&
    rises(starts) &&
    areIntegers(columns, columns.length, 0, classes.length - 1) &&
    areNumbers(values, columns.length, -Number.MAX_VALUE)
  );
}

function hasBlocks({ blocks, summary, coefficients }: SavedModel): boolean {
  const width = coefficients.byColumn.starts.length - 1;
  const isBlock = ({ keys, weights, firstColumn, spans, unseen }: SavedBlock): boolean =>
    areKeys(keys) &&
    areNumbers(weights, keys.length, 0) &&
    Number.isFinite(unseen) &&
    unseen >= 0 &&
    areIntegers(spans, keys.length, 0, width) &&
    areIntegers(firstColumn, keys.length, 0, width) &&
    spans.every((span, at) => firstColumn[at] + span <= width);
  return blocks.length === bagsOf(summary.recipe.patterns).length && blocks.every(isBlock);
}

function hasConfidence({ calibration: { coefficients, unit, floor }, novelty, summary }: SavedModel): boolean {
  return (
    coefficients.length === 3 &&
    [...coefficients, unit, floor, novelty.threshold].every(Number.isFinite) &&
    unit > 0 &&
    floor <= 1 &&
    novelty.tables.length === NOVELTY_FAMILIES.length &&
    novelty.tables.every(
      ({ keys, holders }) => areKeys(keys) && areIntegers(holders, keys.length, 0, summary.trainedOn),
    )
  );
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

function areKeys(keys: Float64Array): boolean {
  return keys instanceof Float64Array && rises(keys);
}

function areIntegers(values: Int32Array, length: number, least: number, most: number): boolean {
  return values instanceof Int32Array && values.length === length && liesWithin(values, least, most);
}

function areNumbers(values: Float64Array, length: number, least: number): boolean {
  return values instanceof Float64Array && values.length === length && liesWithin(values, least, Number.MAX_VALUE);
}

function liesWithin(values: Int32Array | Float64Array, least: number, most: number): boolean {
  for (let at = 0; at < values.length; at++) if (!(values[at] >= least && values[at] <= most)) return false;
  return true;
}

function rises(values: Int32Array | Float64Array): boolean {
  for (let at = 1; at < values.length; at++) if (!(values[at] >= values[at - 1])) return false;
  return true;
}
