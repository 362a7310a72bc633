import os from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import type { Progress } from '../../base/progress';
import { UserError } from '../../base/user-error';
import { attempt } from '../disk/files';
import { JOBS, type JobReply, type JobRequest, type WorkerSetup } from './jobs';

const PROGRESS_EVERY_MS = 100;

/** Enough for a waiting request to go first, while a busy machine still leaves the worker a quarter of a core. */
const BACKGROUND_NICENESS = 5;

// Only on Linux is a priority that of one thread. Elsewhere this would slow the whole server.
if ((workerData as WorkerSetup | undefined)?.readsForEditor && process.platform === 'linux') {
  attempt(() => os.setPriority(os.getPriority() + BACKGROUND_NICENESS));
}

function reply(message: JobReply): void {
  parentPort?.postMessage(message);
}

parentPort?.on('message', ({ id, name, input }: JobRequest) => {
  let reportedAt = -Infinity;
  const progress: Progress = (done, message) => {
    if (performance.now() - reportedAt < PROGRESS_EVERY_MS) return;
    reportedAt = performance.now();
    reply({ id, kind: 'progress', done, message });
  };
  try {
    const job = JOBS[name] as (input: unknown, progress: Progress) => unknown;
    reply({ id, kind: 'done', output: job(input, progress) });
  } catch (error) {
    reply({ id, kind: 'failed', error: error as Error, byUser: error instanceof UserError });
  }
});
