import type { PatternCounts } from '../kernel/counts';
import { countHolders } from '../kernel/holders';
import { coordinateOf } from '../kernel/kappa';
import type { PatternFamily } from '../kernel/recipe';
import { idfWeight } from '../kernel/weights';
import { groupByClass } from './folds';
import { quantile, ratio } from './statistics';

/** Crowns survive the edits that a template's pages differ by, and attributes carry a site's own vocabulary. */
export const NOVELTY_FAMILIES: readonly PatternFamily[] = ['crowns', 'attributes'];
/** A stranger is under this fraction of the familiarity of its least familiar peers. */
const STRANGER = 0.6;
const LEAST_FAMILIAR = 0.05;
/** Where true members are less familiar than this, being new is ordinary, and the threshold fades towards 0. */
const VARIED = 0.3;

/**
 * Tells documents that are unlike every class, which a classifier cannot: it only ranks the classes that it has.
 * A document's familiarity is the share of its idf-weighted patterns that some training document holds. The training
 * documents, each against the others, show how low that can be for a true member of a class.
 */
export class Novelty {
  private readonly holders: Int32Array[];
  private readonly threshold: number;

  constructor(
    private readonly counts: PatternCounts,
    private readonly training: readonly number[],
  ) {
    this.holders = NOVELTY_FAMILIES.map((family) => countHolders(counts.of(family), training));
    const lows = groupByClass(training, counts.dataset.classOf)
      .filter((members) => members.length > 1)
      .map((members) =>
        quantile(Float64Array.from(members, (member) => this.familiarityOf(member, 1)).sort(), LEAST_FAMILIAR),
      );
    const lowest = lows.length === 0 ? 0 : lows.reduce((a, b) => Math.min(a, b));
    this.threshold = STRANGER * lowest * Math.min(1, lowest / VARIED) ** 2;
  }

  /** For a document outside the training set. */
  isUnlikeEveryClass(document: number): boolean {
    return this.familiarityOf(document, 0) <= this.threshold;
  }

  /** `own` is 1 for a training document, whose own hold on its patterns does not count. */
  private familiarityOf(document: number, own: 0 | 1): number {
    let known = 0;
    let total = 0;
    NOVELTY_FAMILIES.forEach((family, place) => {
      const { pairs, from, to } = this.counts.of(family).count([document]);
      const holders = this.holders[place];
      for (let at = from[document]; at < to[document]; at += 2) {
        const others = pairs.items[at] < holders.length ? holders[pairs.items[at]] - own : 0;
        const weight = idfWeight(this.training.length - own, others) * coordinateOf('log', pairs.items[at + 1]);
        total += weight;
        if (others > 0) known += weight;
      }
    });
    return ratio(known, total);
  }
}
