import { classify, type ClassifyOptions } from '../../analysis/classification/classify';
import { runExperiment } from '../../analysis/classification/experiment';
import {
  classifyWithSaved,
  trainToSave,
  type SavedModel,
  type TrainOptions,
} from '../../analysis/classification/saved-model';
import { explain, type ExplainOptions } from '../../analysis/explanation/explain';
import { compare, type CompareOptions } from '../../analysis/similarity/compare';
import { findFamilies } from '../../analysis/similarity/families';
import { findFamilyClasses } from '../../analysis/similarity/family-classes';
import { gramRows, type KernelExport } from '../../analysis/similarity/gram';
import { dagViewOf, type DagOptions } from '../../analysis/views/dag-view';
import { matrixOf, type MatrixInput } from '../../analysis/views/matrix';
import { reportOf } from '../../analysis/views/report';
import type { Progress } from '../../base/progress';
import { CLASS_JOBS } from '../../lint/rules/class-analysis';
import type { Dataset } from '../../method/kernel/dataset';
import { nearestNeighbours, type NeighbourOptions } from '../../method/kernel/neighbours';
import type { Recipe } from '../../method/kernel/recipe';
import type { View } from '../../syntax/trees/view';
import { HISTORY_JOBS } from '../history/jobs';
import { readBatch } from '../reading/batch';
import { parseFile, readBuffer, type FileToRead, type ReadSettings } from '../reading/read-file';

/** All that can run on a worker. A job takes and gives plain data. */
export const JOBS = {
  readBatch,
  readBuffer: (input: { text: string; file: FileToRead; settings: ReadSettings }) => {
    const { content, parsed } = readBuffer(input.text, input.file, input.settings);
    // The caller has the text, and would keep a second copy of it.
    return { content, parsed: parsed && { trees: parsed.trees, lineStarts: parsed.lineStarts } };
  },
  parseFile: (input: { file: FileToRead; settings: ReadSettings }) => parseFile(input.file, input.settings),
  classify: (input: ClassifyOptions & { dataset: Dataset }, progress: Progress) =>
    classify(input.dataset, input, progress),
  train: (input: TrainOptions & { dataset: Dataset; view: View }, progress: Progress) =>
    trainToSave(input.dataset, input.view, input, progress),
  classifyWithSaved: ({ model, dataset }: { model: SavedModel; dataset: Dataset }, progress: Progress) =>
    classifyWithSaved(model, dataset, {}, progress),
  explain: (input: ExplainOptions & { dataset: Dataset }) => explain(input.dataset, input),
  neighbours: (input: NeighbourOptions & { dataset: Dataset; recipe: Recipe }, progress: Progress) =>
    nearestNeighbours(input.dataset, input.recipe, input, progress),
  compare: (input: CompareOptions & { dataset: Dataset }) => compare(input.dataset, input),
  gram: (input: KernelExport) => [...gramRows(input)],
  ...CLASS_JOBS,
  ...HISTORY_JOBS,
  families: ({ dataset }: { dataset: Dataset }, progress: Progress) => findFamilies(dataset, progress),
  familyClasses: findFamilyClasses,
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

export interface WorkerSetup {
  /** Whether it reads files for an editor, whose requests go first when both want a core. */
  readonly readsForEditor?: boolean;
}
