import v8 from 'node:v8';
import { MEGABYTE } from '../base/units';
import type { Session } from './session';

const MANY_DOCUMENTS = 20_000;
const LARGE_HEAP = 128 * MEGABYTE;
const GROWTH_PERCENT = 15;

/** V8 lets a heap grow to several times its live size before collecting, which a large workspace cannot afford. */
export function limitHeapGrowth(session: Session): void {
  const listener = session.onDidChange(() => {
    if (session.corpus.documentCount < MANY_DOCUMENTS && v8.getHeapStatistics().used_heap_size < LARGE_HEAP) return;
    listener.dispose();
    v8.setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
  });
}
