import v8 from 'node:v8';
import { MEGABYTE } from '../base/units';
import { holdYoungGeneration, limitOldGeneration } from '../host/jobs/engine';
import type { Session } from './session';

const MANY_DOCUMENTS = 20_000;
const LARGE_HEAP = 64 * MEGABYTE;
const GROWTH_PERCENT = 15;

/**
 * V8 lets a heap grow to several times its live size before collecting, which a large workspace cannot afford. The
 * young generation never shrinks under load, so it is held until the workspace has turned out to be small.
 */
export function limitHeapGrowth(session: Session): void {
  const releaseYoungGeneration = holdYoungGeneration({ acrossWorkers: true });
  const untilListed = session.onDidList((files) => {
    untilListed.dispose();
    if (files < MANY_DOCUMENTS) releaseYoungGeneration();
  });
  const untilLarge = session.onDidChange(() => {
    if (session.corpus.documentCount < MANY_DOCUMENTS && v8.getHeapStatistics().used_heap_size < LARGE_HEAP) return;
    untilLarge.dispose();
    limitOldGeneration(GROWTH_PERCENT);
  });
}
