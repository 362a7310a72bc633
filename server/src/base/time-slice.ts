import { setImmediate } from 'node:timers/promises';

/**
 * Lets a long loop give way to the editor's requests: `if (slice.isOver()) await slice.next()`. A request takes several
 * turns of the event loop and waits for a slice in each, so one ends with the millisecond that it began in.
 */
export class TimeSlice {
  private began = Date.now();

  isOver(): boolean {
    return Date.now() !== this.began;
  }

  async next(): Promise<void> {
    await setImmediate();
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
