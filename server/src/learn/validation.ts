import type { PatternCounts } from '../kernel/counts';
import { without } from './folds';
import { Model, type Setup, type Verdict } from './model';

/** A verdict on a document of known class, by a model that had not seen it. */
export interface HeldOut extends Verdict {
  readonly document: number;
  readonly actual: number;
}

/** Judges `held` with a model of `training`. A fold may leave a single class to train on, which is then the answer. */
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
  return new Model(counts, setup, training, tolerance).judge(held).map(({ best, runnerUp, score, margin }, at) => ({
    best,
    runnerUp,
    score,
    margin,
    document: held[at],
    actual: classOf[held[at]],
  }));
}

/** Holds out each fold in turn, and gives what `judge` says of them all, in the order of the documents. */
export function crossValidate(
  documents: readonly number[],
  folds: readonly (readonly number[])[],
  judge: (training: readonly number[], held: readonly number[], turn: number) => HeldOut[],
): HeldOut[] {
  return folds
    .flatMap((fold, turn) => judge(without(documents, fold), fold, turn))
    .sort((a, b) => a.document - b.document);
}

export function isRight({ best, actual }: HeldOut): boolean {
  return best === actual;
}
