import type { PatternCounts } from '../../kernel/counts';
import { PATTERN_FAMILIES } from '../../kernel/recipe';
import { mergeEqual } from '../duplicates';
import { FEWEST_FOLDS, foldCountFor, stratifiedFolds, without } from '../folds';
import { describeSetup, type Setup } from '../model';
import { seededRandom } from '../random';
import { holdOut, isRight, type HeldOut } from '../validation';
import { sampleForValidation } from './workload';

/** Ranking setups needs less precision than the final model has. */
const TOLERANCE = 0.2;
/**
 * A candidate is accepted if it leads by this many standard deviations of a sign test. The bar is low, since a wrong
 * choice between two nearly equal setups costs little.
 */
const LEAD_TO_ACCEPT = 0.5;
/**
 * With a lead or a lag of this many standard deviations, the remaining folds would hardly change the outcome, and are
 * not run.
 */
const [LEAD_TO_STOP, LAG_TO_STOP] = [3, 1];
/** This many held-out documents measure an accuracy to about a point. */
const ENOUGH_HELD_OUT = 1000;
/** With enough held-out documents, a smaller share of avoidable mistakes leaves too little to gain. */
const FEW_MISTAKES = 0.02;

interface Fold {
  readonly rest: readonly number[];
  readonly held: readonly number[];
}

/** Compares setups on the same folds, by the documents that one gets right and the other wrong. */
export class Comparison {
  private readonly folds: readonly Fold[];
  private readonly tried = new Set<string>();
  /** The best setup's predictions, for the folds that it has been run on. */
  private results: HeldOut[][] = [];

  constructor(
    private readonly counts: PatternCounts,
    training: readonly number[],
    public best: Setup,
  ) {
    const documents = sampleForValidation(counts.dataset, training, best.seed);
    // Where work has set the size of the sample, more folds would only cost more.
    const count = documents.length < training.length ? FEWEST_FOLDS : foldCountFor(documents.length);
    const folds = stratifiedFolds(documents, counts.dataset.classOf, count, seededRandom(best.seed));
    // One large fold tells apart all setups that differ enough to matter, and each further fold would cost as much again.
    const needed = folds[0].length >= ENOUGH_HELD_OUT ? folds.slice(0, 1) : folds;
    this.folds = needed.map((held) => ({ held, rest: without(documents, held) }));
    this.tried.add(describeSetup(best));
  }

  /** Makes the candidate the best setup if it beats it. */
  consider(candidate: Setup): void {
    if (this.tried.has(describeSetup(candidate))) return;
    this.tried.add(describeSetup(candidate));
    if (this.folds.every((_, fold) => this.resultOfBest(fold).every(isRight))) return;

    const results: HeldOut[][] = [];
    let [wins, losses, lead] = [0, 0, 0];
    for (const fold of this.folds.keys()) {
      const ofBest = this.resultOfBest(fold);
      results.push(this.run(candidate, fold));
      results[fold].forEach((one, at) => {
        if (isRight(one) && !isRight(ofBest[at])) wins++;
        if (!isRight(one) && isRight(ofBest[at])) losses++;
      });
      lead = (wins - losses) / Math.sqrt(wins + losses + 1);
      if (lead < -LAG_TO_STOP || lead > LEAD_TO_STOP) break;
    }
    if (lead > LEAD_TO_ACCEPT) [this.best, this.results] = [candidate, results];
  }

  /**
   * Whether a large first fold shows that no other setup could be much better. A mistake is unavoidable where the
   * training side has an identical document in the class that was predicted.
   */
  leavesLittleToGain(): boolean {
    const [{ rest, held }] = this.folds;
    if (held.length < ENOUGH_HELD_OUT) return false;
    const { dataset } = this.counts;
    const { rowOf } = mergeEqual(dataset, [...rest, ...held], PATTERN_FAMILIES);
    const taught = new Set(rest.map((document) => `${rowOf[document]} ${dataset.classOf[document]}`));
    const avoidable = this.resultOfBest(0).filter(
      (one) => !isRight(one) && !taught.has(`${rowOf[one.document]} ${one.best}`),
    );
    return avoidable.length < FEW_MISTAKES * held.length;
  }

  private resultOfBest(fold: number): HeldOut[] {
    return (this.results[fold] ??= this.run(this.best, fold));
  }

  private run(setup: Setup, fold: number): HeldOut[] {
    const { rest, held } = this.folds[fold];
    return holdOut(this.counts, setup, rest, held, TOLERANCE);
  }
}
