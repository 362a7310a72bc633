import { setImmediate } from 'node:timers/promises';

/** A request takes several turns of the event loop, and waits for a slice in each. */
const SLICE_MS = 1;

/** Lets a long loop give way to the editor's requests: `if (slice.isOver()) await slice.next()`. */
export class TimeSlice {
  private end = performance.now() + SLICE_MS;

  isOver(): boolean {
    return performance.now() > this.end;
  }

  async next(): Promise<void> {
    await setImmediate();
    this.end = performance.now() + SLICE_MS;
  }
}
