import { Emitter, type ClientCapabilities, type Connection } from 'vscode-languageserver';
import { UserError } from '../base/user-error';
import { WORKER_FILE } from '../host/disk/bundle';
import { paths } from '../host/disk/paths';
import type { JobInput, JobName, JobOutput } from '../host/jobs/jobs';
import { runJob } from '../host/jobs/run-job';
import { userCacheFolder } from '../host/reading/cache';
import { DiskSources } from '../host/workspace/disk-sources';
import { Workspace, type WorkspaceOptions } from '../host/workspace/workspace';
import type { Corpus } from '../index/corpus/corpus';
import type { Sources } from '../index/outlines/outline';
import { isCancellation } from './handle';
import { withProgress, type ProgressOptions } from './progress';
import type { Settings } from './protocol';
import { OpenFiles } from './sync/open-files';
import { Parser } from './sync/parser';
import { idsIn, pathOfUri, uriOfPath } from './uris';

/**
 * How long file events are gathered before they are followed. A branch switch arrives as many events, which are cheaper
 * to follow together, and this delay is too short to notice.
 */
const EVENTS_GATHER_MS = 50;

/** One editor's workspace, kept in step with its buffers and the disk. Every handler works through it. */
export class Session {
  readonly workspace: Workspace;
  readonly openFiles: OpenFiles;
  /** Parses a file from its buffer if it is open, and otherwise from the disk. */
  readonly sources: Sources;
  /** Until the crawl has ended, and also if it was cancelled, counts cover only some of the files. */
  crawl: 'running' | 'cancelled' | 'done' = 'running';

  /** When the user last asked for a hover, by `performance.now`. */
  lastHover = -Infinity;

  /**
   * Runs before each crawl. A watcher is started here, so that no change is missed between the crawl and the watching.
   */
  beforeCrawl?: () => Promise<void>;

  private readonly changed = new Emitter<void>();
  /** Fires when the corpus, the configuration or `crawl` may have changed; while crawling, for each file. */
  readonly onDidChange = this.changed.event;

  readonly parser = new Parser();
  private queue = Promise.resolve();
  private indexing = new AbortController();
  private changedPaths = new Set<string>();
  private earlierVersions = 0;

  constructor(
    readonly connection: Connection,
    private folders: readonly string[],
    public settings: Settings,
    readonly capabilities: ClientCapabilities,
  ) {
    this.workspace = new Workspace(this.workspaceOptions());
    this.openFiles = new OpenFiles(this.workspace, this.parser);
    this.sources = this.createSources();
    this.openFiles.onDidRead(() => void this.changed.fire());
  }

  /** The current corpus. A change of view replaces the object, so do not keep it. */
  get corpus(): Corpus {
    return this.workspace.corpus;
  }

  /** The corpus's version, but it keeps rising when the corpus is replaced. */
  get version(): number {
    return this.earlierVersions + this.corpus.version;
  }

  /** Makes sources like `sources`, with a cache of closed files of their own. */
  createSources(): Sources {
    const disk = new DiskSources(this.workspace, (file, settings) => this.parser.file(file, settings));
    return { parse: (id) => (this.workspace.held.has(id) ? this.openFiles.parse(id) : disk.parse(id)) };
  }

  uriOf(fileId: string): string {
    return this.openFiles.uriOf(fileId) ?? uriOfPath(this.corpus.file(fileId)?.path ?? fileId);
  }

  fileIdOf(uri: string): string {
    // Most requests are about an open file, and need not wait for the disk to tell how it is spelt.
    const openId = this.openFiles.idOf(uri);
    if (openId !== undefined) return openId;
    const path = pathOfUri(uri);
    return path === undefined ? uri : this.workspace.idOf(path);
  }

  /** Waits until the corpus has every change that is known of. */
  async settled(): Promise<void> {
    for (let awaited; awaited !== this.queue;) await (awaited = this.queue);
    await Promise.all(this.openFiles.ids.map((id) => this.openFiles.parse(id)));
  }

  /**
   * Runs a job on a worker, and shows its progress. Call it right after making `input.dataset`, which is valid only
   * until the corpus changes.
   */
  run<Name extends JobName>(name: Name, input: JobInput<Name>, options: ProgressOptions): Promise<JobOutput<Name>> {
    const letGo = this.corpus.keepDatasets();
    return withProgress(this.connection, options, (task) => runJob(name, input, task)).finally(letGo);
  }

  /** Crawls every folder, and reads the files that have changed. */
  index(changes: { folders?: readonly string[]; settings?: Settings } = {}): Promise<void> {
    this.folders = changes.folders ?? this.folders;
    this.settings = changes.settings ?? this.settings;
    this.indexing.abort();
    const { signal: superseded } = (this.indexing = new AbortController());
    return this.enqueue(async () => {
      if (superseded.aborted) return;
      this.crawl = 'running';
      await this.configure();
      const options = { title: 'Indexing structures', atOnce: true, signal: superseded };
      await withProgress(this.connection, options, async ({ progress, signal }) => {
        const report: typeof progress = (done, message) => {
          progress(done, message);
          this.changed.fire();
        };
        try {
          await this.beforeCrawl?.();
          await this.workspace.index({ signal, progress: report });
          // Only the crawl tells whether an open file of an optional format is a document.
          await this.openFiles.review();
        } finally {
          if (!superseded.aborted) this.crawl = signal.aborted ? 'cancelled' : 'done';
        }
      });
    });
  }

  /** Reads the configurations and class tables again, and crawls only if they now admit or read files differently. */
  async reconfigure(): Promise<void> {
    let crawlAgain = false;
    await this.enqueue(async () => void (crawlAgain = await this.configure()));
    if (crawlAgain) await this.index();
  }

  /** Follows files and folders that were created, changed or deleted. */
  pathsChanged(changed: readonly string[]): void {
    if (changed.some((path) => path.endsWith('/.gitignore') && this.workspace.covers(paths.parent(path)))) {
      void this.index();
    } else if (changed.some((path) => this.workspace.isSetupFile(path))) {
      void this.reconfigure();
    }
    const alreadyQueued = this.changedPaths.size > 0;
    for (const path of changed) this.changedPaths.add(path);
    if (alreadyQueued || changed.length === 0) return;
    void this.enqueue(async () => {
      await new Promise((resolve) => setTimeout(resolve, EVENTS_GATHER_MS));
      const gathered = this.changedPaths;
      this.changedPaths = new Set();
      await withProgress(this.connection, { title: 'Updating structures' }, async (task) => {
        await this.workspace.refresh([...gathered], task);
        if (task.signal.aborted) this.crawl = 'cancelled';
      });
      await this.openFiles.review();
    });
  }

  close(uri: string): void {
    const path = this.openFiles.close(uri);
    if (path !== undefined) this.pathsChanged([path]);
    this.changed.fire();
  }

  /**
   * Logs the failure of work that nobody waits for. A cancellation is not logged, and neither is a `UserError` such as
   * having too few classes.
   */
  logFailure(error: unknown): void {
    if (error instanceof UserError || isCancellation(error)) return;
    this.connection.console.error((error instanceof Error && error.stack) || String(error));
  }

  private async configure(): Promise<boolean> {
    const { version, corpus } = this;
    const crawlAgain = this.workspace.configure(this.workspaceOptions());
    if (this.corpus !== corpus) this.earlierVersions = version + 1;
    this.changed.fire();
    await this.openFiles.review();
    return crawlAgain;
  }

  private enqueue(task: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue
      .then(task)
      .catch((error: unknown) => this.logFailure(error))
      .then(() => void this.changed.fire()));
  }

  workspaceOptions(): WorkspaceOptions {
    const { folders, settings } = this;
    return {
      folders,
      idOf: idsIn(folders),
      exclude: settings.exclude,
      limits: settings.limits,
      attributes: true,
      content: true,
      workerFile: WORKER_FILE,
      interactive: true,
      cacheFolder: settings.cacheFolder ? paths.resolve(settings.cacheFolder) : userCacheFolder(),
    };
  }
}
