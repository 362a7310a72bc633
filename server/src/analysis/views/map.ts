import { DEFAULT_SEED, seededRandom } from '../../method/learn/random';

/** Documents on a plane, by kernel principal component analysis (Schölkopf, Smola and Müller, 1998). */
export interface DocumentMap {
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** The share of the documents' variance that the two axes hold. */
  readonly explained: number;
}

/**
 * Power iteration is slow only when two axes have nearly equal variance, and then any mix of them draws as good a map.
 */
const MOST_ITERATIONS = 100;
/** Iteration stops when an axis turns by less than about this angle in radians, which moves no point by a pixel. */
const SETTLED = 1e-4;
/** An eigenvalue this small is rounding, and its axis would show only noise. */
const NEGLIGIBLE = 1e-9;

interface Component {
  /** Of length 1. */
  readonly direction: Float64Array;
  readonly variance: number;
}

export function mapOf(gram: readonly Float64Array[]): DocumentMap {
  const count = gram.length;
  if (count === 0) return { x: [], y: [], explained: 0 };
  // Centring the kernel is projecting out the constant direction.
  const constant = new Float64Array(count).fill(1 / Math.sqrt(count));
  const first = leadingComponent(gram, [constant]);
  const second = leadingComponent(gram, [constant, first.direction]);
  const total = gram.reduce((sum, row, at) => sum + row[at], 0) - dot(constant, multiply(gram, constant));
  const explained = total > NEGLIGIBLE ? Math.min(1, (first.variance + second.variance) / total) : 1;
  return { x: coordinatesOf(first), y: coordinatesOf(second), explained };
}

/** Power iteration, at right angles to the directions already taken. */
function leadingComponent(gram: readonly Float64Array[], taken: readonly Float64Array[]): Component {
  const random = seededRandom(DEFAULT_SEED + taken.length);
  let direction: Float64Array = Float64Array.from(gram, random);
  let variance = orthonormalise(direction, taken);
  for (let iteration = 0; iteration < MOST_ITERATIONS && variance > 0; iteration++) {
    const previous = direction;
    direction = multiply(gram, previous);
    variance = orthonormalise(direction, taken);
    if (1 - dot(direction, previous) < SETTLED ** 2) break;
  }
  return { direction, variance };
}

/** Works in place, and gives the length that the vector had left. */
function orthonormalise(vector: Float64Array, taken: readonly Float64Array[]): number {
  for (const direction of taken) {
    const along = dot(vector, direction);
    for (let at = 0; at < vector.length; at++) vector[at] -= along * direction[at];
  }
  const length = Math.sqrt(dot(vector, vector));
  for (let at = 0; at < vector.length; at++) vector[at] = length > NEGLIGIBLE ? vector[at] / length : 0;
  return length > NEGLIGIBLE ? length : 0;
}

/** An axis has no sign of its own. Making it rise with the rows keeps the map from flipping when the weight changes. */
function coordinatesOf({ direction, variance }: Component): number[] {
  const sign = direction.reduce((sum, value, at) => sum + value * at, 0) < 0 ? -1 : 1;
  return Array.from(direction, (value) => Number((sign * value * Math.sqrt(variance)).toFixed(5)));
}

function multiply(matrix: readonly Float64Array[], vector: Float64Array): Float64Array {
  return Float64Array.from(matrix, (row) => dot(row, vector));
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}
