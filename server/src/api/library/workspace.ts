import { resolve } from 'node:path';
import type * as Api from './types';
import { DEFAULT_SIGNATURES } from '../../analysis/explanation/explain';
import { TimeSlice } from '../../base/time-slice';
import { UserError } from '../../base/user-error';
import { requirePlaceForModel, writeModel } from '../../host/disk/model-file';
import type { HistoryJobs } from '../../host/history/jobs';
import type { JobInput, JobName, JobOutput } from '../../host/jobs/jobs';
import { runJob } from '../../host/jobs/run-job';
import { checkContextOf } from '../../host/workspace/check-context';
import { classAnalysisOf } from '../../host/workspace/class-checks';
import type { Workspace } from '../../host/workspace/workspace';
import { statsOf } from '../../index/corpus/stats';
import type { Sources } from '../../index/outlines/outline';
import type { ClassJobs } from '../../lint/rules/class-analysis';
import { range } from '../../method/kernel/sparse';
import { findingsOf, recordOf } from '../check';
import { originalsIn, withHistory } from '../history';
import { setupWarningsOf } from '../open';
import { learningOptionsOf, needsOf, similarityRecipeOf, type RecipeOptions } from '../recipes';
import {
  DEFAULT_COMPARED,
  DEFAULT_MATCHES,
  oneDocument,
  predictionRecordOf,
  signatureRecordsOf,
  similarRecordsOf,
} from '../records';
import { onlyLanguage, translations } from '../translations';
import { modelOf } from './model';
import { checkedRecipeOptions, checkedTop, requireHistoryFor } from './options';
import type { DocumentSource } from './sources';

type Top = { readonly top?: number };
type KernelOptions = Api.KernelOptions & { readonly train?: Api.Paths };

/** Long work runs on a worker of its own, which leaves the caller's thread free and ends with the call. */
export class OpenWorkspace implements Api.Workspace {
  readonly warnings: readonly string[];

  /** The documents as they were first read, without their words. It is undefined once the workspace is closed. */
  private structure?: Workspace;
  /** The same documents with their words, read when they are first needed. */
  private withWords?: Workspace;
  private readonly calls = new Map<AbortController, Promise<unknown>>();

  constructor(
    private readonly source: DocumentSource,
    structure: Workspace,
  ) {
    this.structure = structure;
    this.warnings = setupWarningsOf(structure);
  }

  stats(options: Api.TaskOptions = {}): Promise<Api.Stats> {
    return this.call(options, async (task) => statsOf((await this.read(task)).corpus));
  }

  similar(paths: Api.Paths, options: Api.KernelOptions & Top = {}): Promise<Api.Similar[]> {
    return this.call(options, async (task) => {
      const recipe = similarityRecipeOf(checkedRecipeOptions(options));
      const top = checkedTop(options, DEFAULT_MATCHES);
      const workspace = await this.read(task, recipe);
      const dataset = workspace.corpus.dataset();
      const queries = this.numbersIn(workspace, paths);
      const input = { dataset, recipe, queries, pool: range(dataset.ids.length), top, unrelated: true };
      return asJson(similarRecordsOf(dataset, queries, await runJob('neighbours', input, task)));
    });
  }

  compare(first: string, second: string, options: Api.KernelOptions & Top = {}): Promise<Api.Comparison> {
    return this.call(options, async (task) => {
      const recipe = similarityRecipeOf(checkedRecipeOptions(options));
      const top = checkedTop(options, DEFAULT_COMPARED);
      const workspace = await this.read(task, recipe);
      const dataset = workspace.corpus.dataset();
      const [a, b] = [first, second].map((path) => oneDocument(dataset, this.numbersIn(workspace, path), path));
      const comparison = await runJob('compare', { dataset, recipe, a, b, top }, task);
      return asJson({ a: dataset.ids[a], b: dataset.ids[b], ...comparison });
    });
  }

  classify(first?: Api.Paths | Api.LearningOptions, second?: Api.LearningOptions): Promise<Api.Prediction[]> {
    const { paths, options } = pathsAndOptions(first, second);
    return this.call(options, async (task) => {
      const checked = checkedRecipeOptions(options);
      const workspace = await this.read(task, checked);
      const documents = paths === undefined ? undefined : this.numbersIn(workspace, paths);
      const input = { ...learningOptionsOf(checked), dataset: workspace.corpus.dataset(), documents };
      return (await runJob('classify', { ...input, explained: Infinity }, task)).predictions.map(predictionRecordOf);
    });
  }

  explain(options: Parameters<Api.Workspace['explain']>[0] = {}): Promise<Api.Signature[]> {
    return this.call(options, async (task) => {
      const { smoothing } = checkedRecipeOptions(options);
      const top = checkedTop(options, DEFAULT_SIGNATURES);
      const workspace = await this.read(task);
      const input = { dataset: workspace.corpus.dataset(), className: options.class?.normalize(), top, smoothing };
      const signatures = await runJob('explain', input, task);
      return asJson(await signatureRecordsOf(workspace.corpus, this.textsOf(workspace, task), signatures));
    });
  }

  families(options: Api.TaskOptions = {}): Promise<Api.Family[]> {
    return this.call(options, async (task) =>
      asJson(await runJob('families', { dataset: (await this.read(task)).corpus.dataset() }, task)),
    );
  }

  kernel(first?: Api.Paths | KernelOptions, second?: KernelOptions): Promise<Api.Kernel> {
    const { paths, options } = pathsAndOptions(first, second);
    return this.call(options, async (task) => {
      const recipe = similarityRecipeOf(checkedRecipeOptions(options));
      const workspace = await this.read(task, recipe);
      const dataset = workspace.corpus.dataset();
      const rows = paths === undefined ? range(dataset.ids.length) : this.numbersIn(workspace, paths);
      const columns = options.train === undefined ? rows : this.numbersIn(workspace, options.train);
      const matrix = (await runJob('gram', { dataset, recipe, rows, columns }, task)).map((row) => Array.from(row));
      const idsOf = (documents: readonly number[]): string[] => documents.map((document) => dataset.ids[document]);
      return { ids: idsOf(rows), columns: idsOf(columns), matrix };
    });
  }

  check(options: Api.CheckOptions = {}): Promise<Api.Finding[]> {
    return this.call(options, async (task) => {
      const { all, since, history = true } = options;
      requireHistoryFor(options, this.source.isOnDisk);
      const workspace = await this.read(task);
      const classJobs = (): Required<ClassJobs> => ({
        firmAccuracy: onWorker('firmAccuracy', task),
        misfilings: onWorker('misfilings', task),
      });
      const plain = checkContextOf(
        workspace,
        this.textsOf(workspace, task),
        await classAnalysisOf(workspace, classJobs()),
      );
      const asksGit = history && this.source.isOnDisk;
      const context = asksGit
        ? await withHistory(workspace, plain, { ...task, all, since, jobs: historyJobsOf(task), classJobs })
        : plain;
      return asJson((await findingsOf(context, { ...task, all })).map(recordOf));
    });
  }

  translations(options: Api.HistoryOptions & { readonly language?: string } = {}): Promise<Api.Language[]> {
    return this.call(options, async (task) => {
      const workspace = await this.read(task);
      const asksGit = options.history !== false && this.source.isOnDisk;
      const originals = asksGit ? await originalsIn(workspace, { jobs: historyJobsOf(task) }) : undefined;
      const languages = await translations(workspace, { ...task, originals, sources: this.textsOf(workspace, task) });
      return asJson(onlyLanguage(options.language, languages));
    });
  }

  train(options: Api.LearningOptions & { readonly out?: string } = {}): Promise<Api.Model> {
    return this.call(options, async (task) => {
      const checked = checkedRecipeOptions(options);
      if (options.out !== undefined) requirePlaceForModel(options.out);
      // Training takes long, and the program may change its folder meanwhile.
      const out = options.out === undefined ? undefined : resolve(options.out);
      const { corpus } = await this.read(task, checked);
      const input = { ...learningOptionsOf(checked), dataset: corpus.dataset(), view: corpus.view };
      const saved = await runJob('train', input, task);
      if (out !== undefined) writeModel(out, saved);
      return modelOf(saved);
    });
  }

  async close(): Promise<void> {
    this.structure = undefined;
    for (const controller of this.calls.keys()) controller.abort(closed());
    await Promise.allSettled(this.calls.values());
    this.withWords = undefined;
  }

  /** Gives `work` a signal that the caller's signal, `close` and a failing progress callback all set off. */
  private async call<Result>(
    { signal, progress }: Api.TaskOptions,
    work: (task: Api.TaskOptions) => Promise<Result>,
  ): Promise<Result> {
    signal?.throwIfAborted();
    const controller = new AbortController();
    const abort = (): void => controller.abort(signal?.reason);
    const report = (done: number, message: string): void => {
      try {
        progress?.(done, message);
      } catch (error) {
        controller.abort(error);
      }
    };
    signal?.addEventListener('abort', abort);
    try {
      const running = work({ signal: controller.signal, progress: report });
      this.calls.set(controller, running);
      const result = await running;
      controller.signal.throwIfAborted();
      return result;
    } finally {
      this.calls.delete(controller);
      signal?.removeEventListener('abort', abort);
    }
  }

  /** Gives the documents, and reads them again with their words the first time that `options` may use those. */
  private async read(task: Api.TaskOptions, options?: RecipeOptions): Promise<Workspace> {
    if (!this.structure) throw closed();
    if (!options || !needsOf(options).words) return this.structure;
    return (this.withWords ??= await this.source.read({ attributes: true, words: true }, task));
  }

  private numbersIn(workspace: Workspace, paths: Api.Paths): number[] {
    const chosen = new Set(this.source.select(workspace, [paths].flat()));
    return workspace.corpus.documents.flatMap((document, number) => (chosen.has(document) ? number : []));
  }

  /** Files are parsed on the caller's thread, so its timers get their turn between them. */
  private textsOf(workspace: Workspace, { signal }: Api.TaskOptions): Sources {
    const [texts, slice] = [this.source.textsOf(workspace), new TimeSlice()];
    return {
      async parse(id) {
        if (slice.isOver()) await slice.next();
        signal?.throwIfAborted();
        return texts.parse(id);
      },
    };
  }
}

function onWorker<Name extends JobName>(
  name: Name,
  task: Api.TaskOptions,
): (input: JobInput<Name>) => Promise<JobOutput<Name>> {
  return (input) => runJob(name, input, task);
}

function historyJobsOf(task: Api.TaskOptions): HistoryJobs {
  return {
    baselineSince: onWorker('baselineSince', task),
    changesSince: onWorker('changesSince', task),
    textsOfBlobs: onWorker('textsOfBlobs', task),
    originalsOf: onWorker('originalsOf', task),
  };
}

function pathsAndOptions<Options extends object>(
  first: Api.Paths | Options | undefined,
  second: Options | undefined,
): { paths?: Api.Paths; options: Partial<Options> } {
  return typeof first === 'string' || Array.isArray(first)
    ? { paths: first, options: second ?? {} }
    : { options: (first as Options | undefined) ?? second ?? {} };
}

/** Drops the fields that are `undefined`, so that a result equals what the command line prints. */
function asJson<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value)) as Value;
}

function closed(): UserError {
  return new UserError('The workspace is closed.');
}
