import { performance } from 'node:perf_hooks';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Pace } from '../../../server/src/lsp/diagnostics/pace';

const clock = vi.hoisted(() => ({ now: 0, active: 0 }));

vi.mock('node:timers/promises', () => ({
  setImmediate: async () => undefined,
  setTimeout: async (ms) => void (clock.now += ms),
}));

beforeEach(() => {
  Object.assign(clock, { now: 0, active: 0 });
  vi.spyOn(performance, 'now').mockImplementation(() => clock.now);
  vi.spyOn(performance, 'eventLoopUtilization').mockImplementation(() => ({ active: clock.active }));
});
afterEach(() => vi.restoreAllMocks());

/** The rest that follows each of these steps, on a clock that only the steps and the rests move. */
async function restsAfter(steps, lastHover) {
  const pace = new Pace(lastHover, new AbortController().signal);
  const rests = [];
  for (const step of steps) {
    clock.active += step;
    const ended = (clock.now += step);
    await pace.next();
    rests.push(clock.now - ended);
  }
  return rests;
}

describe('the pace of a sweep', () => {
  it('never rests while nobody hovers', async () => {
    expect(await restsAfter([90, 20, 40], () => -Infinity)).toEqual([0, 0, 0]);
  });

  it('lets a short sweep through, and then rests in proportion while the hovers go on', async () => {
    expect(await restsAfter([90, 20, 2], () => clock.now)).toEqual([0, 1000, 100]);
  });

  it('goes on a second after the last hover', async () => {
    expect(await restsAfter([200, 200], () => 150)).toEqual([950, 0]);
  });

  it('ends when it is aborted', async () => {
    await expect(new Pace(() => -Infinity, AbortSignal.abort()).next()).rejects.toThrow(/aborted/);
  });
});
