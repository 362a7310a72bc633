import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 5;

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
