import { setImmediate } from 'node:timers/promises';

/** A request takes a turn of the event loop each to be read, decoded, handled and answered. */
const TURNS_OF_A_REQUEST = 4;

/** All loops wait in this one line, so that none of them runs in the pause of another. */
let lastPause = Promise.resolve();

async function pause(): Promise<void> {
  for (let turn = 0; turn < TURNS_OF_A_REQUEST; turn++) await setImmediate();
}

/** Lets a long loop give way to the editor's requests: `if (slice.isOver()) await slice.next()`. */
export interface Slice {
  isOver(): boolean;
  next(): Promise<void>;
}

/** A slice that ends with the millisecond that it began in. The pause after it is long enough for a whole request. */
export class TimeSlice implements Slice {
  private began = Date.now();

  isOver(): boolean {
    return Date.now() !== this.began;
  }

  async next(): Promise<void> {
    await (lastPause = lastPause.then(pause));
    this.began = Date.now();
  }

  /** For many small steps. They run in a plain loop, which V8 compiles far sooner than one with an `await` in it. */
  async each<Item>(items: readonly Item[], step: (item: Item, at: number) => void): Promise<void> {
    for (let at = 0; (at = this.stepFrom(at, items, step)) < items.length;) await this.next();
  }

  private stepFrom<Item>(from: number, items: readonly Item[], step: (item: Item, at: number) => void): number {
    let at = from;
    while (at < items.length && !this.isOver()) step(items[at], at++);
    return at;
  }
}
