import v8 from 'node:v8';
import { MEGABYTE } from '../base/units';
import { limitOldGeneration } from '../host/jobs/engine';
import type { Session } from './session';

/**
 * A workspace counts as large from this many documents, or from a heap of `LARGE_HEAP`. Both are round values. Below
 * them, the memory saved is not worth more frequent collections.
 */
const MANY_DOCUMENTS = 20_000;
const LARGE_HEAP = 64 * MEGABYTE;
/**
 * How far the heap may grow past its live size before V8 collects. The value is a compromise between memory and the
 * time that collecting takes.
 */
const GROWTH_PERCENT = 15;

/**
 * Limits the growth of the heap once the workspace is large. By default, V8 lets a heap grow to several times its live
 * size, which is too much once training adds to it. The limit holds for all threads, so it is set only after the crawl,
 * whose workers it would slow.
 */
export function limitHeapGrowth(session: Session): void {
  const untilLarge = session.onDidChange(() => {
    if (session.crawl === 'running') return;
    if (session.corpus.documentCount < MANY_DOCUMENTS && v8.getHeapStatistics().used_heap_size < LARGE_HEAP) return;
    untilLarge.dispose();
    limitOldGeneration(GROWTH_PERCENT);
  });
}
