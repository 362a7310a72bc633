import type { Progress } from '../base/progress';
import { classify } from '../classification/classify';
import { runExperiment } from '../classification/experiment';
import { explain } from '../explanation/explain';
import type { Dataset } from '../kernel/dataset';
import { readBatch } from '../reading/batch';
import { parseFile, readBuffer, type FileToRead, type ReadSettings } from '../reading/read-file';
import { CLASS_JOBS } from '../rules/class-analysis';
import { findFamilies } from '../similarity/families';
import { dagViewOf, type DagOptions } from '../views/dag-view';
import { matrixOf, type MatrixInput } from '../views/matrix';
import { reportOf } from '../views/report';

/** All that can run on a worker. A job takes and gives plain data. */
export const JOBS = {
  readBatch,
  readBuffer: (input: { text: string; file: FileToRead; settings: ReadSettings }) =>
    readBuffer(input.text, input.file, input.settings),
  parseFile: (input: { file: FileToRead; settings: ReadSettings }) => parseFile(input.file, input.settings),
  classify: ({ dataset }: { dataset: Dataset }, progress: Progress) => classify(dataset, {}, progress),
  explain: ({ dataset }: { dataset: Dataset }) => explain(dataset, {}),
  ...CLASS_JOBS,
  families: ({ dataset }: { dataset: Dataset }, progress: Progress) => findFamilies(dataset, progress),
  matrix: (input: MatrixInput & { dataset: Dataset }) => matrixOf(input.dataset, input),
  dag: (input: DagOptions & { dataset: Dataset }) => dagViewOf(input.dataset, input),
  report: ({ dataset }: { dataset: Dataset }) => reportOf(dataset),
  protocol: ({ dataset, repeats }: { dataset: Dataset; repeats?: number }, progress: Progress) =>
    runExperiment(dataset, { repeats }, progress),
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
