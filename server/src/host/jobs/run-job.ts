import type { Progress } from '../../base/progress';
import type { Dataset } from '../../method/kernel/dataset';
import { WORKER_FILE } from '../disk/bundle';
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
  // The DAG is shared with the worker. The words are a copy already, so they move there.
  const { dataset } = input as { dataset?: Dataset };
  const transfer = [dataset?.words, dataset?.textWords].flatMap((words) => (words?.pairs.buffer as ArrayBuffer) ?? []);
  const cancel = (): void => void thread.stop(signal?.reason);
  signal?.addEventListener('abort', cancel);
  try {
    return await thread.run(name, input, { progress, transfer });
  } finally {
    signal?.removeEventListener('abort', cancel);
    // The next job then takes over this one's memory, and does not add to it.
    await thread.stop();
  }
}
