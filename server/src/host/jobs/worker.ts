import { parentPort } from 'node:worker_threads';
import type { Progress } from '../../base/progress';
import { UserError } from '../../base/user-error';
import { JOBS, type JobReply, type JobRequest } from './jobs';

const PROGRESS_EVERY_MS = 100;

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
