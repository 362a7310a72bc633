import { setImmediate } from 'node:timers/promises';

/**
 * A pause lasts this many turns of the event loop, since a request takes one each to be read, decoded, handled and
 * answered.
 */
const TURNS_OF_A_REQUEST = 4;

/** The pauses of all loops are chained on this promise, so that no loop resumes during the pause of another. */
let lastPause = Promise.resolve();

async function pause(): Promise<void> {
  for (let turn = 0; turn < TURNS_OF_A_REQUEST; turn++) await setImmediate();
}

/** Lets a long loop give way to the editor's requests: `if (slice.isOver()) await slice.next()`. */
export interface Slice {
  isOver(): boolean;
  next(): Promise<void>;
}

/**
 * A slice that is over as soon as the clock shows the next millisecond. The pause after it is long enough for a whole
 * request.
 */
export class TimeSlice implements Slice {
  private began = Date.now();

  isOver(): boolean {
    return Date.now() !== this.began;
  }

  async next(): Promise<void> {
    await (lastPause = lastPause.then(pause));
    this.began = Date.now();
  }

  /**
   * Runs a small step for each item, with pauses between slices. The steps run in a plain loop, which V8 compiles far
   * sooner than one with an `await` in it.
   */
  async each<Item>(items: readonly Item[], step: (item: Item, at: number) => void): Promise<void> {
    for (let at = 0; (at = this.stepFrom(at, items, step)) < items.length;) await this.next();
  }

  private stepFrom<Item>(from: number, items: readonly Item[], step: (item: Item, at: number) => void): number {
    let at = from;
    while (at < items.length && !this.isOver()) step(items[at], at++);
    return at;
  }
}
