import type { PatternCounts } from '../kernel/counts';
import { mergeEqual } from './duplicates';
import { without } from './folds';
import { decide, trainModel, type Decision, type Setup } from './model';

/** A decision on a document of known class, by a model that had not seen it. */
export interface HeldOut extends Decision {
  readonly document: number;
  readonly actual: number;
}

/** Predicts `held` with a model of `training`. A fold may leave a single class to train on, which is then the answer. */
export function holdOut(
  counts: PatternCounts,
  setup: Setup,
  training: readonly number[],
  held: readonly number[],
  tolerance?: number,
): HeldOut[] {
  const { classOf } = counts.dataset;
  const first = classOf[training[0]];
  if (training.every((document) => classOf[document] === first)) {
    return held.map((document) => ({
      best: first,
      runnerUp: first,
      score: 0,
      margin: 0,
      document,
      actual: classOf[document],
    }));
  }
  const model = trainModel(counts, setup, training, tolerance);
  const { distinct, rowOf } = mergeEqual(counts.dataset, held, setup.recipe.patterns);
  const decisions = decide(counts, model, distinct);
  return held.map((document) => {
    const { best, runnerUp, score, margin } = decisions[rowOf[document]];
    return { best, runnerUp, score, margin, document, actual: classOf[document] };
  });
}

/** Holds out each fold in turn, and gives what `predict` says of them all, in the order of the documents. */
export function crossValidate(
  documents: readonly number[],
  folds: readonly (readonly number[])[],
  predict: (training: readonly number[], held: readonly number[], turn: number) => HeldOut[],
): HeldOut[] {
  return folds
    .flatMap((fold, turn) => predict(without(documents, fold), fold, turn))
    .sort((a, b) => a.document - b.document);
}

export function isRight({ best, actual }: HeldOut): boolean {
  return best === actual;
}
