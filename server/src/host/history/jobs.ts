import { baselineSince } from './baseline';
import { changesSince, textsOfBlobs } from './changes';
import { originalsOf } from './originals';

/** The jobs that ask git. Each blocks its thread, and takes and returns plain data, so that it can run on a worker. */
export const HISTORY_JOBS = { baselineSince, changesSince, textsOfBlobs, originalsOf };

/** The same jobs as their callers see them. The result is a promise if they run on a worker. */
export type HistoryJobs = {
  readonly [Name in keyof typeof HISTORY_JOBS]: (
    input: Parameters<(typeof HISTORY_JOBS)[Name]>[0],
  ) => Promise<ReturnType<(typeof HISTORY_JOBS)[Name]>> | ReturnType<(typeof HISTORY_JOBS)[Name]>;
};
