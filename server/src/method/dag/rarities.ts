import { withCapacity } from '../../base/int-list';
import type { Frequencies } from './frequencies';
import { MANY_TIMES, slotOf, timesOf, type Origins } from './origins';

const POWERS = 3;

/** By an origin's count, the whole part of (1 + ln count)². */
const SHARES = Int32Array.from({ length: MANY_TIMES + 1 }, (_, times) => times && (1 + Math.log(times)) ** 2);

/**
 * Keeps a lower bound on each tree's `idf` norm, so that a search can skip trees without working out their norms. The true
 * norms all move whenever a tree comes or goes. The bound goes by each vertex's rank, which is the number of bits in its
 * count of holders, and so seldom changes.
 */
export class Rarities {
  /** For each slot, the sums over its vertices of the share times the rank to the power of 0, 1 and 2. */
  private sums: Int32Array = new Int32Array(0);

  constructor(private readonly origins: Origins) {}

  /** A lower bound on the sum of (`rarest` − ln(1 + holders))² × (1 + ln count)² over a tree's vertices. */
  leastSquareOf(slot: number, rarest: number): number {
    const [sums, at] = [this.sums, POWERS * slot];
    const square = rarest ** 2 * sums[at] - 2 * rarest * Math.LN2 * sums[at + 1] + Math.LN2 ** 2 * sums[at + 2];
    return square * (1 - 1e-9);
  }

  /** Counts a tree in (1) or out (-1), while it is in the origins. */
  count(slot: number, { vertices, counts }: Frequencies, change: 1 | -1): void {
    this.sums = withCapacity(this.sums, POWERS * (slot + 1));
    for (let at = 0; at < vertices.length; at++) {
      const holders = this.origins.holderCount(vertices[at]);
      const rank = 32 - Math.clz32(holders);
      const share = change * SHARES[Math.min(counts[at], MANY_TIMES)];
      this.add(slot, share, share * rank, share * rank * rank);
      if (holders > 1 && holders === 1 << (rank - 1)) this.moveOthers(vertices[at], slot, rank, change);
    }
  }

  /** Updates the other holders of a vertex whose rank is `rank` with this tree, and one less without it. */
  private moveOthers(vertex: number, slot: number, rank: number, change: 1 | -1): void {
    const origins = this.origins.of(vertex);
    for (let at = 0; at < origins.length; at++) {
      const share = change * SHARES[timesOf(origins[at])];
      if (slotOf(origins[at]) !== slot) this.add(slotOf(origins[at]), 0, share, share * (2 * rank - 1));
    }
  }

  private add(slot: number, shares: number, ranks: number, squares: number): void {
    this.sums[POWERS * slot] += shares;
    this.sums[POWERS * slot + 1] += ranks;
    this.sums[POWERS * slot + 2] += squares;
  }
}
