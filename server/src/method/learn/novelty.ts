/**
 * Detects documents that are unlike every class, which a classifier cannot do: it only ranks the classes that it has.
 * A document's familiarity is the share of its idf-weighted patterns that some training document holds. The training
 * documents, each against the others, show how low that can be for a true member of a class.
 */
import type { PatternCounts } from '../kernel/counts';
import { countHolders } from '../kernel/holders';
import { coordinateOf } from '../kernel/kappa';
import { idfWeight } from '../kernel/weights';
import { groupByClass } from './folds';
import { quantile, ratio } from './statistics';

/** Crowns stay the same across the pages of one template, and attributes carry a site's own vocabulary. */
export const NOVELTY_FAMILIES = ['crowns', 'attributes'] as const;
/** The quantile of a class's familiarities that stands for its least familiar members. */
const LOW_QUANTILE = 0.05;
/** The threshold, as a fraction of the lowest such quantile of any class. */
const THRESHOLD_FRACTION = 0.6;
/** Below this quantile, new patterns are normal for true members too, and the threshold fades towards 0. */
const FADES_BELOW = 0.3;

/** Plain data. */
export interface Novelty {
  readonly trainedOn: number;
  /** For each of `NOVELTY_FAMILIES`, how many training documents hold each pattern. */
  readonly holders: readonly Int32Array[];
  /** A document is novel if its familiarity is at most this. */
  readonly threshold: number;
}

export function learnNovelty(counts: PatternCounts, training: readonly number[]): Novelty {
  const holders = NOVELTY_FAMILIES.map((family) => countHolders(counts.of(family), training));
  const seen = { trainedOn: training.length, holders };
  const lows = groupByClass(training, counts.dataset.classOf)
    .filter((members) => members.length > 1)
    .map((members) => Float64Array.from(members, (member) => familiarityOf(counts, seen, member, 1)))
    .map((familiarities) => quantile(familiarities.sort(), LOW_QUANTILE));
  const lowest = lows.length === 0 ? 0 : lows.reduce((a, b) => Math.min(a, b));
  return { ...seen, threshold: THRESHOLD_FRACTION * lowest * Math.min(1, lowest / FADES_BELOW) ** 2 };
}

/** For a document outside the training set. */
export function isNovel(counts: PatternCounts, novelty: Novelty, document: number): boolean {
  return familiarityOf(counts, novelty, document, 0) <= novelty.threshold;
}

/** `own` is 1 for a training document, which must not count as a holder of its own patterns. */
function familiarityOf(counts: PatternCounts, seen: Omit<Novelty, 'threshold'>, document: number, own: 0 | 1): number {
  let known = 0;
  let total = 0;
  NOVELTY_FAMILIES.forEach((family, place) => {
    const { pairs, from, to } = counts.of(family).count([document]);
    const holders = seen.holders[place];
    for (let at = from[document]; at < to[document]; at += 2) {
      const others = pairs.items[at] < holders.length ? holders[pairs.items[at]] - own : 0;
      const weight = idfWeight(seen.trainedOn - own, others) * coordinateOf('log', pairs.items[at + 1]);
      total += weight;
      if (others > 0) known += weight;
    }
  });
  return ratio(known, total);
}
