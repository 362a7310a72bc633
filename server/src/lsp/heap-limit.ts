import v8 from 'node:v8';
import type { Session } from './session';

const MANY_DOCUMENTS = 20_000;
const GROWTH_PERCENT = 15;

/** V8 lets a heap grow to several times its live size before collecting, which a large index cannot afford. */
export function limitHeapGrowth(session: Session): void {
  const listener = session.onDidChange(() => {
    if (session.corpus.documentCount < MANY_DOCUMENTS) return;
    listener.dispose();
    v8.setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
  });
}
