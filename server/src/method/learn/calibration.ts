import type { Decision } from './model';
import { mean } from './statistics';
import { isRight, type HeldOut } from './validation';

/** A logistic curve from a decision's margin and score to the chance that it is right. Plain data. */
export interface Calibration {
  /** The coefficients of a constant, of the margin and of the score. */
  readonly coefficients: readonly number[];
  /** The margin that counts as 1, for classifiers whose scores have no scale of their own. */
  readonly unit: number;
  /** The chance of a blind guess. */
  readonly floor: number;
}

/**
 * The prior on the coefficients, which decides the fit when there are few documents. With two classes it gives 0.5 on
 * the boundary and 0.9 for a margin of 0.8; with more classes, less.
 */
const priorFor = (classes: number): number[] => [-Math.log(classes - 1) / 2, 3, 0];
/** The prior weighs about as much as one held-out document, so it decides only where there are very few. */
const PRIOR_STRENGTH = 0.3;
/** This only bounds the time. The fit stops as soon as its coefficients have settled. */
const SWEEPS = 200;

/** Platt scaling of the best class: a logistic regression of being right on the margin and the score. */
export function calibrate(heldOut: readonly HeldOut[], classes: number, unit = 1): Calibration {
  const features = heldOut.map((one) => featuresOf(one, unit));
  // Platt's smoothed targets, so that a few correct predictions do not give a confidence of 1.
  const right = heldOut.filter(isRight).length;
  const targets = heldOut.map((one) => (isRight(one) ? (right + 1) / (right + 2) : 1 / (heldOut.length - right + 2)));
  return { coefficients: fitLogistic(features, targets, priorFor(classes)), unit, floor: 1 / classes };
}

export function confidenceOf({ coefficients, unit, floor }: Calibration, decision: Decision): number {
  // In a tiny training set, holding a document out weakens its own class, which can push the fit below chance.
  return Math.max(floor, logistic(featuresOf(decision, unit), coefficients));
}

export function meanMargin(heldOut: readonly HeldOut[]): number {
  return mean(heldOut.map(({ margin }) => margin)) || 1;
}

function featuresOf({ margin, score }: Decision, unit: number): number[] {
  return [1, Math.asinh(margin / unit), Math.asinh(score / unit)];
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
