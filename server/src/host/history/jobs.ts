import { baselineSince } from './baseline';
import { changesSince, textsOfBlobs } from './changes';
import { originalsOf } from './originals';

/** All that asks git. Each blocks its thread, and takes and gives plain data. */
export const HISTORY_JOBS = { baselineSince, changesSince, textsOfBlobs, originalsOf };

/** The same, wherever they run. */
export type HistoryJobs = {
  readonly [Name in keyof typeof HISTORY_JOBS]: (
    input: Parameters<(typeof HISTORY_JOBS)[Name]>[0],
  ) => Promise<ReturnType<(typeof HISTORY_JOBS)[Name]>> | ReturnType<(typeof HISTORY_JOBS)[Name]>;
};
