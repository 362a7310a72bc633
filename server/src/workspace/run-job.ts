import type { Dataset } from '../kernel/dataset';
import type { Progress } from '../kernel/progress';
import { WORKER_FILE } from './bundle';
import type { JobInput, JobName, JobOutput } from './jobs';
import { Thread } from './thread';

/** Runs a job on a worker of its own, so that cancelling is immediate and all its memory comes back. */
export async function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  { progress, signal }: { progress?: Progress; signal?: AbortSignal },
): Promise<JobOutput<Name>> {
  signal?.throwIfAborted();
  const thread = new Thread(WORKER_FILE);
  const cancel = (): void => thread.stop(signal?.reason);
  signal?.addEventListener('abort', cancel);
  try {
    return await thread.run(name, input, { progress, transfer: buffersOf((input as { dataset?: Dataset }).dataset) });
  } finally {
    signal?.removeEventListener('abort', cancel);
    thread.stop();
  }
}

/** A dataset is a copy already, and a large one, so it moves to the worker. */
function buffersOf(dataset: Dataset | undefined): ArrayBuffer[] {
  const parts: unknown[] = dataset ? [...Object.values({ ...dataset.dag }), dataset.words.pairs] : [];
  return parts.flatMap((part) => (part instanceof Int32Array ? [part.buffer as ArrayBuffer] : []));
}
