import v8 from 'node:v8';
import { MEGABYTE } from '../base/units';
import { limitOldGeneration } from '../host/jobs/engine';
import type { Session } from './session';

const MANY_DOCUMENTS = 20_000;
const LARGE_HEAP = 64 * MEGABYTE;
const GROWTH_PERCENT = 15;

/**
 * V8 lets a heap grow to several times its live size before collecting, which a large workspace cannot afford once
 * training adds to it. The limit holds for all threads, so it waits for the crawl, whose workers it would slow.
 */
export function limitHeapGrowth(session: Session): void {
  const untilLarge = session.onDidChange(() => {
    if (session.crawl === 'running') return;
    if (session.corpus.documentCount < MANY_DOCUMENTS && v8.getHeapStatistics().used_heap_size < LARGE_HEAP) return;
    untilLarge.dispose();
    limitOldGeneration(GROWTH_PERCENT);
  });
}
