import { haveSameItems } from '../../base/arrays';
import { TimeSlice, type Slice } from '../../base/time-slice';
import { checkContextOf } from '../../host/workspace/check-context';
import { setupProblemsOf } from '../../host/workspace/setup-problems';
import type { CorpusFile } from '../../index/corpus/document';
import {
  fileFindingsOf,
  findingsIn,
  hasCandidates,
  prepareCheck,
  type CheckContext,
  type Finding,
} from '../../lint/rules/check';
import { NO_CLASS_ANALYSIS, type ClassAnalysis } from '../../lint/rules/class-analysis';
import type { Analyses, Analysis } from '../analysis';
import { History } from '../history/history';
import type { Session } from '../session';
import { affordableOf } from './budget';
import { Pace } from './pace';
import { Publisher } from './publisher';
import { sourcesForSweep } from './sweep-sources';

/**
 * Limits on what is parsed and shown, so that the Problems panel stays usable. They are round values, above what a
 * person would scroll through. `subtree-lens check` has no such limits.
 */
const MOST = {
  warnedFiles: 500,
  unreadableFiles: 100,
  parsedFiles: 2000,
  inClosedFile: 20,
  inOpenFile: 500,
  setupProblems: 200,
};
/**
 * How long the corpus must be unchanged before a sweep starts. The wait is as long as the last sweep took, within these
 * bounds, so that a small workspace follows at once and a large one is not swept all the time.
 */
const REST_MS = [200, 3000] as const;

/**
 * Keeps the editor's findings up to date. The file being typed in is checked at once. When typing pauses, a sweep
 * checks all other files in slices of time.
 */
export class Diagnostics {
  readonly publisher: Publisher;
  /** For each file that is being checked, a token for its latest check. The results of earlier checks are not shown. */
  private readonly checks = new Map<string, object>();
  private sweeping = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private restMs: number = REST_MS[0];
  private swept: unknown[] = [];
  private setupChecked: unknown[] = [];

  constructor(
    private readonly session: Session,
    analyses: Analyses,
    private readonly classes: Analysis<ClassAnalysis>,
    private readonly history: History,
  ) {
    this.publisher = new Publisher(session);
    session.openFiles.onDidRead((id) => {
      // Partial counts would show warnings that the rest of the crawl takes back.
      if (session.crawl !== 'running') this.check(id).catch((error: unknown) => session.logFailure(error));
    });
    session.onDidChange(() => this.follow());
    analyses.onDidChange(() => this.follow());
    history.onDidChange(() => this.follow());
  }

  private follow(): void {
    const { session, publisher } = this;
    if (session.crawl === 'running') {
      this.swept = [];
      return this.stopSweep();
    }
    for (const id of publisher.fileIds) {
      if (!session.corpus.file(id)) publisher.showFindings(id, []);
      else if (!this.isOpen(id)) this.withdrawDescriptions(id);
    }
    const { projects, files } = session.workspace;
    const state = [
      session.version,
      session.corpus.revision,
      projects,
      files.version,
      this.classes.latest,
      this.history.version,
    ];
    if (haveSameItems(state, this.swept)) return;
    this.swept = state;
    this.stopSweep();
    const { signal } = this.sweeping;
    this.timer = setTimeout(
      () => void this.sweep(signal).catch((error: unknown) => session.logFailure(error)),
      this.restMs,
    );
  }

  private stopSweep(): void {
    if (this.timer === undefined) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.sweeping.abort();
    this.sweeping = new AbortController();
  }

  private withdrawDescriptions(id: string): void {
    const findings = this.publisher.findingsIn(id);
    if (findings.some(({ openFilesOnly }) => openFilesOnly)) {
      this.publisher.showFindings(
        id,
        findings.filter(({ openFilesOnly }) => !openFilesOnly),
      );
    }
  }

  private async sweep(signal: AbortSignal): Promise<void> {
    const { session, publisher } = this;
    const began = performance.now();
    const pace = new Pace(() => session.lastHover, signal);
    const sources = sourcesForSweep(session);
    // A rule that fails on one file must not cost the findings of all others.
    const check = (id: string): Promise<unknown> =>
      this.check(id, sources, pace).catch((error: unknown) => session.logFailure(error));
    this.checkSetup();
    await session.corpus.prepareLayouts();
    await pace.next();
    for (const id of session.openFiles.ids) {
      await check(id);
      await pace.next();
    }

    const context = this.context();
    const suspects: CorpusFile[] = [];
    const unreadable: CorpusFile[] = [];
    for (const file of context.corpus.files) {
      const preparing = prepareCheck(context, file, pace);
      if (preparing) await preparing.then(() => pace.next());
      if (hasCandidates(context, file)) suspects.push(file);
      else if (fileFindingsOf(context, file).length > 0) unreadable.push(file);
      if (pace.isOver()) await pace.next();
    }

    const kept = new Set<string>();
    const affordable = affordableOf(context.corpus, suspects);
    /** Checks files until `most` of them have findings, and returns the number of files that were left unchecked. */
    const showFirst = async (files: readonly CorpusFile[], most: number): Promise<number> => {
      const limit = kept.size + most;
      const ids = files.map(({ id }) => id).sort();
      for (const [at, id] of ids.entries()) {
        if (kept.size === limit || at === MOST.parsedFiles) return ids.length - at;
        if (!this.isOpen(id)) await check(id);
        if (publisher.findingsIn(id).length > 0) kept.add(id);
        await pace.next();
      }
      return 0;
    };
    let unshown = suspects.length - affordable.length;
    unshown += await showFirst(affordable, MOST.warnedFiles);
    unshown += await showFirst(unreadable, MOST.unreadableFiles);
    if (unshown > 0) {
      session.connection.console.info(
        `Findings in up to ${unshown} more files are not shown. "subtree-lens check" lists them all.`,
      );
    }
    for (const id of publisher.fileIds) if (!kept.has(id) && !this.isOpen(id)) publisher.showFindings(id, []);
    this.restMs = Math.min(Math.max(performance.now() - began, REST_MS[0]), REST_MS[1]);
  }

  /** Shows a file's findings, unless a later check has overtaken this one, and gives them. */
  async check(id: string, sources = this.session.sources, slice: Slice = new TimeSlice()): Promise<Finding[]> {
    const [open, context, check] = [this.isOpen(id), { ...this.context(), sources }, {}];
    const most = open ? MOST.inOpenFile : MOST.inClosedFile;
    this.checks.set(id, check);
    await context.corpus.prepareLayouts();
    const file = context.corpus.file(id);
    if (file) await prepareCheck(context, file, slice);
    const findings = await findingsIn(context, id, { open, most, wantsFixes: () => false });
    if (this.checks.get(id) !== check) return findings;
    this.checks.delete(id);
    if (context.corpus !== this.session.corpus) return [];
    this.publisher.showFindings(id, findings);
    if (!this.isOpen(id)) this.withdrawDescriptions(id);
    return findings;
  }

  private checkSetup(): void {
    const { workspace, corpus } = this.session;
    const state = [workspace.projects, corpus.fileCount, corpus.documentCount];
    if (haveSameItems(state, this.setupChecked)) return;
    this.setupChecked = state;
    this.publisher.showSetupProblems(setupProblemsOf(workspace).slice(0, MOST.setupProblems));
  }

  private isOpen(id: string): boolean {
    return this.session.workspace.held.has(id);
  }

  context(): CheckContext {
    const { workspace, sources } = this.session;
    return { ...checkContextOf(workspace, sources, this.classes.latest ?? NO_CLASS_ANALYSIS), ...this.history.context };
  }
}
