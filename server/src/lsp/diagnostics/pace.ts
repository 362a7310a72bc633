import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { TimeSlice, type Slice } from '../../base/time-slice';

/**
 * A user counts as still hovering for this long after a hover, since one who points at a tag mostly moves on to the
 * next within a second.
 */
const POINTING_MS = 1000;
/**
 * A sweep works this long before it starts to rest. That of a small workspace is over by then, and is not worth
 * slowing.
 */
const UNHINDERED_MS = 100;
/**
 * While the user hovers, the sweep rests this many times as long as it worked. It then has about 2% of the thread, so
 * it still advances and few hovers have to wait for it.
 */
const REST_PER_WORK = 50;

/**
 * The pace of one sweep. Checking a large page is a single step of up to tens of milliseconds, which a hover would have
 * to wait for. So while the user hovers, the sweep rests after each step in proportion to its length.
 */
export class Pace implements Slice {
  private readonly slice = new TimeSlice();
  private readonly activeAtStart = activeMs();
  private activeAtLastRest = this.activeAtStart;

  /** `lastHover` returns a time on the clock of `performance.now`. */
  constructor(
    private readonly lastHover: () => number,
    private readonly signal: AbortSignal,
  ) {}

  isOver(): boolean {
    return this.slice.isOver();
  }

  /** Rests as long as is due, and throws if the sweep has been aborted. */
  async next(): Promise<void> {
    const active = activeMs();
    const restMs = active - this.activeAtStart > UNHINDERED_MS ? REST_PER_WORK * (active - this.activeAtLastRest) : 0;
    const rested = performance.now() + restMs;
    for (let left; (left = Math.min(rested, this.lastHover() + POINTING_MS) - performance.now()) > 0;) {
      await sleep(left, undefined, { signal: this.signal });
    }
    await this.slice.next();
    this.activeAtLastRest = activeMs();
    this.signal.throwIfAborted();
  }
}

/** How long this thread has worked so far. Waiting for a worker does not count. */
function activeMs(): number {
  return performance.eventLoopUtilization().active;
}
