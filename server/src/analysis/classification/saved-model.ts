/** A model that needs neither its training documents nor their process: its patterns go by keys of their content. */
import { partOf, type Progress } from '../../base/progress';
import { PatternCounts } from '../../method/kernel/counts';
import type { Dataset } from '../../method/kernel/dataset';
import type { Block } from '../../method/kernel/feature-space';
import { findKey, patternKeysOf } from '../../method/kernel/patterns/keys';
import { bagsOf, type Bag } from '../../method/kernel/recipe';
import { withClass } from '../../method/kernel/sides';
import { range } from '../../method/kernel/sparse';
import type { Calibration } from '../../method/learn/calibration';
import type { Coefficients } from '../../method/learn/linear';
import { NOVELTY_FAMILIES } from '../../method/learn/novelty';
import type { View } from '../../syntax/trees/view';
import { chooseAndValidate, predict, trainCalibrated, type CalibratedModel } from './classifier';
import { trainingSideOf, type ClassifyOptions } from './classify';
import type { Prediction, SavedSummary } from './results';

/**
 * The weights and columns of one bag of patterns. The keys are sorted, and the other arrays have an entry for each key.
 */
export interface SavedBlock {
  readonly keys: Float64Array;
  readonly weights: Float64Array;
  readonly firstColumn: Int32Array;
  readonly spans: Int32Array;
  /** The weight of every other pattern. */
  readonly unseen: number;
}

/** For each pattern, by its sorted key, how many training documents hold it. */
export interface SavedHolders {
  readonly keys: Float64Array;
  readonly holders: Int32Array;
}

/** A trained model as plain data, which can be written to a file or sent to a worker. */
export interface SavedModel {
  readonly view: View;
  readonly summary: SavedSummary;
  /** There is one block for each bag of the recipe. */
  readonly blocks: readonly SavedBlock[];
  /** Classes are numbered in the order of the summary's `classes`. */
  readonly coefficients: Coefficients;
  readonly calibration: Calibration;
  /** What tells whether a document is unlike every class. There is a table for each of `NOVELTY_FAMILIES`. */
  readonly novelty: { readonly threshold: number; readonly tables: readonly SavedHolders[] };
}

export type TrainOptions = Omit<ClassifyOptions, 'documents' | 'explained'>;

/** Trains as `classify` does. `view` is the one in which the data set was read. */
export function trainToSave(dataset: Dataset, view: View, options: TrainOptions, progress?: Progress): SavedModel {
  const counts = new PatternCounts(dataset);
  const available = trainingSideOf(dataset, withClass(dataset, options.train), []);
  const validated = chooseAndValidate(counts, available, options, partOf(progress, 0, 0.8));
  progress?.(0.8, 'Training');
  const { classNames, model, calibration, novelty } = trainCalibrated(counts, validated);

  const scores = validated.validation;
  // The held-out predictions are left out, since they name the training files.
  const validation = scores && {
    accuracy: scores.accuracy,
    majorityRate: scores.majorityRate,
    scoredBy: scores.scoredBy,
  };
  const tables = NOVELTY_FAMILIES.map((family, at): SavedHolders => {
    const holders = novelty.holders[at];
    const { keys, patterns } = sortByKey(counts, family, (pattern) => holders[pattern] > 0);
    return { keys, holders: patterns.map((pattern) => holders[pattern]) };
  });
  return {
    view,
    summary: { ...validated.summary, classes: model.classes.map((number) => classNames[number]), validation },
    blocks: model.space.blocks.map((block) => saveBlock(counts, block)),
    coefficients: model.coefficients,
    calibration,
    novelty: { threshold: novelty.threshold, tables },
  };
}

/** Predicts documents that were read in the model's view, with their attributes and, if its recipe has them, words. */
export function classifyWithSaved(
  saved: SavedModel,
  dataset: Dataset,
  { documents = range(dataset.ids.length), explained = Infinity }: Pick<ClassifyOptions, 'documents' | 'explained'>,
  progress?: Progress,
): Prediction[] {
  const counts = new PatternCounts(dataset);
  const predictions: Prediction[] = [];
  counts.stream([...saved.summary.recipe.patterns, ...NOVELTY_FAMILIES], documents, (batch) => {
    progress?.(predictions.length / documents.length, 'Predicting');
    const model = renumber(saved, counts, batch);
    for (const one of predict(counts, model, batch, explained - predictions.length)) predictions.push(one);
  });
  return predictions;
}

function saveBlock(counts: PatternCounts, { bag, weights, firstColumn, spans }: Block): SavedBlock {
  const { byPattern, unseen } = weights;
  const weightOf = (pattern: number): number => (pattern < byPattern.length ? byPattern[pattern] : unseen);
  const { keys, patterns } = sortByKey(counts, bag, (pattern) => spans[pattern] > 0 || weightOf(pattern) !== unseen);
  return {
    keys,
    weights: Float64Array.from(patterns, weightOf),
    firstColumn: patterns.map((pattern) => (spans[pattern] > 0 ? firstColumn[pattern] : 0)),
    spans: patterns.map((pattern) => spans[pattern]),
    unseen,
  };
}

function sortByKey(
  counts: PatternCounts,
  bag: Bag,
  isKept: (pattern: number) => boolean,
): { keys: Float64Array; patterns: Int32Array } {
  const keys = patternKeysOf(counts, bag);
  const patterns = Int32Array.from(range(keys.length).filter(isKept)).sort((a, b) => keys[a] - keys[b]);
  return { keys: Float64Array.from(patterns, (pattern) => keys[pattern]), patterns };
}

/** The part of a saved model that some documents need, by the numbers that their patterns have in `counts`. */
function renumber(saved: SavedModel, counts: PatternCounts, documents: readonly number[]): CalibratedModel {
  const { summary, coefficients, calibration, novelty } = saved;
  const { recipe, classes, trainedOn } = summary;
  const placesIn = (bag: Bag, sorted: Float64Array): Int32Array => {
    counts.of(bag).count(documents);
    const keys = patternKeysOf(counts, bag);
    return new Int32Array(keys.length).map((_, pattern) => findKey(sorted, keys[pattern]));
  };
  const pick = (values: Int32Array, places: Int32Array): Int32Array => places.map((at) => (at < 0 ? 0 : values[at]));

  const blocks = bagsOf(recipe.patterns).map((bag, block): Block => {
    const { keys, weights, firstColumn, spans, unseen } = saved.blocks[block];
    const places = placesIn(bag, keys);
    const byPattern = new Float64Array(places).map((at) => (at < 0 ? unseen : weights[at]));
    return { bag, weights: { byPattern, unseen }, firstColumn: pick(firstColumn, places), spans: pick(spans, places) };
  });
  const holders = NOVELTY_FAMILIES.map((family, at) =>
    pick(novelty.tables[at].holders, placesIn(family, novelty.tables[at].keys)),
  );
  const space = { recipe, blocks, width: coefficients.byColumn.starts.length - 1 };
  return {
    classNames: classes,
    model: { space, classes: range(classes.length), coefficients },
    calibration,
    novelty: { trainedOn, holders, threshold: novelty.threshold },
  };
}
