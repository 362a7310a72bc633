import type { Verdict } from './model';
import { mean } from './statistics';
import { isRight, type HeldOut } from './validation';

/** The chance that a verdict's best class is right. */
export type Calibration = (verdict: Verdict) => number;

/**
 * What an SVM's verdicts are usually worth, as coefficients of `featuresOf`: between two classes, an even chance on the
 * boundary and nine in ten for a margin of 0.8; less among more. With a handful of documents this does most of the work.
 */
const priorFor = (classes: number): number[] => [-Math.log(classes - 1) / 2, 3, 0];
const PRIOR_STRENGTH = 0.3;
const SWEEPS = 200;

/**
 * Platt scaling of the best class: a logistic regression of being right on the margin and the score. `unit` is the
 * margin that counts as 1, for classifiers whose scores have no scale of their own.
 */
export function calibrate(heldOut: readonly HeldOut[], classes: number, unit = 1): Calibration {
  const featuresOf = ({ margin, score }: Verdict): number[] => [1, Math.asinh(margin / unit), Math.asinh(score / unit)];
  const features = heldOut.map(featuresOf);
  // Platt's targets: a few documents, all right, do not make the next one certain.
  const right = heldOut.filter(isRight).length;
  const targets = heldOut.map((one) => (isRight(one) ? (right + 1) / (right + 2) : 1 / (heldOut.length - right + 2)));
  const coefficients = fitLogistic(features, targets, priorFor(classes));
  // Tiny folds rob the held-out class alone, and can make the best guess look worse than a blind one.
  return (verdict) => Math.max(1 / classes, logistic(featuresOf(verdict), coefficients));
}

export function meanMargin(heldOut: readonly HeldOut[]): number {
  return mean(heldOut.map(({ margin }) => margin)) || 1;
}

function logistic(features: readonly number[], coefficients: readonly number[]): number {
  let sum = 0;
  for (let at = 0; at < features.length; at++) sum += features[at] * coefficients[at];
  return 1 / (1 + Math.exp(-sum));
}

/** Newton's method, one coefficient at a time. Slopes stay positive: a wider margin never lowers the confidence. */
function fitLogistic(features: readonly number[][], targets: readonly number[], prior: readonly number[]): number[] {
  const coefficients = [...prior];
  for (let sweep = 0, moved = 1; sweep < SWEEPS && moved > 1e-3; sweep++) {
    moved = 0;
    coefficients.forEach((old, which) => {
      let gradient = PRIOR_STRENGTH * (old - prior[which]);
      let curvature = PRIOR_STRENGTH;
      features.forEach((row, at) => {
        const chance = logistic(row, coefficients);
        gradient += (chance - targets[at]) * row[which];
        curvature += chance * (1 - chance) * row[which] ** 2;
      });
      const next = old - Math.max(-1, Math.min(1, gradient / curvature));
      coefficients[which] = which === 0 ? next : Math.max(0, next);
      moved += Math.abs(coefficients[which] - old);
    });
  }
  return coefficients;
}
