export const WEIGHTS = ['exponential', 'discriminance', 'idf', 'entropy'] as const;
export type Weight = (typeof WEIGHTS)[number];

export const SMOOTHINGS = ['smoothstep', 'identity', 'smoothstep2', 'threshold'] as const;
/** The function f of the paper's section 4. */
export type Smoothing = (typeof SMOOTHINGS)[number];

/** Shares are fractions, so values that are equal on paper may differ in their last bits. */
const ROUNDING = 1e-12;
/** The ε of the `threshold` smoothing, as the paper draws it in its figure of the choices for f. */
const THRESHOLD = 0.3;

const smoothstep = (x: number): number => x * x * (3 - 2 * x);

const SMOOTH: Record<Smoothing, (x: number) => number> = {
  smoothstep,
  identity: (x) => x,
  smoothstep2: (x) => smoothstep(smoothstep(x)),
  threshold: (x) => (x >= THRESHOLD - ROUNDING ? 1 : 0),
};

export function needsClasses(weight: Weight): boolean {
  return weight === 'discriminance' || weight === 'entropy';
}

/** λ^height. A leaf weight of 0 is the correction of the paper's section 2.4. */
export function exponentialWeight(height: number, lambda: number, leafWeight = 1): number {
  return height === 0 ? leafWeight : lambda ** height;
}

export function idfWeight(documents: number, holders: number): number {
  return (1 + Math.log((1 + documents) / (1 + holders))) ** 2;
}

export interface Discriminance {
  readonly weight: number;
  /** The class that the pattern marks, as an index into the shares. A tie goes to the first class. */
  readonly classIndex: number;
  readonly by: 'presence' | 'absence';
}

/**
 * The paper's section 4, from the share of each class (one at least) that holds a pattern. δ is the distance to the
 * nearest corner that stands for "in this class only" or "in all but this class". Presence wins a tie.
 */
export function discriminanceOf(shares: ArrayLike<number>, smoothing: Smoothing = 'smoothstep'): Discriminance {
  let most = 0;
  let least = 0;
  for (let at = 1; at < shares.length; at++) {
    if (shares[at] > shares[most]) most = at;
    if (shares[at] < shares[least]) least = at;
  }
  let toPresence = 0;
  let toAbsence = 0;
  for (let at = 0; at < shares.length; at++) {
    toPresence += (shares[at] - (at === most ? 1 : 0)) ** 2;
    toAbsence += (shares[at] - (at === least ? 0 : 1)) ** 2;
  }
  const weight = SMOOTH[smoothing](Math.max(0, 1 - Math.sqrt(Math.min(toPresence, toAbsence))));
  return toPresence <= toAbsence + ROUNDING
    ? { weight, classIndex: most, by: 'presence' }
    : { weight, classIndex: least, by: 'absence' };
}

/** 1 − H(p) / ln(classes), from the shares of two or more classes. The prior lowers the weight of rare patterns. */
export function entropyWeight(shares: ArrayLike<number>, documents: number): number {
  const prior = shares.length / (2 * documents);
  let total = 0;
  for (let at = 0; at < shares.length; at++) total += shares[at] + prior;
  let entropy = 0;
  for (let at = 0; at < shares.length; at++) {
    const p = (shares[at] + prior) / total;
    entropy -= p * Math.log(p);
  }
  const weight = 1 - entropy / Math.log(shares.length);
  // A rounding error must count as 0, or normalising would scale it up to a unit vector.
  return weight < ROUNDING ? 0 : weight;
}
