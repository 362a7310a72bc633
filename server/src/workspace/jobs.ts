import { classify } from '../features/classify';
import { explain } from '../features/explain';
import type { Dataset } from '../kernel/dataset';
import type { Progress } from '../kernel/progress';
import { readBatch } from './batch';
import { parseFile, readBuffer, type FileToRead, type ReadSettings } from './read-file';

/** All that can run on a worker. A job takes and gives plain data. */
export const JOBS = {
  readBatch,
  readBuffer: (input: { text: string; file: FileToRead; settings: ReadSettings }) =>
    readBuffer(input.text, input.file, input.settings),
  parseFile: (input: { file: FileToRead; settings: ReadSettings }) => parseFile(input.file, input.settings),
  classify: ({ dataset }: { dataset: Dataset }, progress: Progress) => classify(dataset, {}, progress),
  explain: ({ dataset }: { dataset: Dataset }) => explain(dataset, {}),
} satisfies Record<string, (input: never, progress: Progress) => unknown>;

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;

export interface JobRequest {
  readonly id: number;
  readonly name: JobName;
  readonly input: unknown;
}

export type JobReply = { readonly id: number } & (
  | { readonly kind: 'progress'; readonly done: number; readonly message: string }
  | { readonly kind: 'done'; readonly output: unknown }
  | { readonly kind: 'failed'; readonly error: Error; readonly byUser: boolean }
);
