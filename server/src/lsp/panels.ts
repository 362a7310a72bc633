import { compareOutlines } from '../features/compared-tree';
import type { Family } from '../features/families';
import { groupsByFamily } from '../features/matrix';
import { loadOutline, outlineOf, startTagOf, type Outline } from '../features/outline';
import { UserError } from '../kernel/user-error';
import type { JobInput, JobName, JobOutput } from '../workspace/jobs';
import type { Analyses, Analysis } from './analysis';
import { requireDocument } from './documents';
import { handle } from './handle';
import type { Session } from './session';

/** What the panels draw. */
export function registerPanelRequests(session: Session, analyses: Analyses, families: Analysis<Family[]>): void {
  const { connection } = session;
  const jobs = new PanelJobs(session);
  const report = analyses.define(() =>
    session.run('report', { dataset: session.corpus.dataset() }, { title: 'Measuring the documents' }),
  );

  handle(connection, 'subtreeLens/report', () => report.current());

  handle(connection, 'subtreeLens/matrix', async (options, signal) => {
    await session.settled();
    const byFamily = groupsByFamily(session.corpus.classes.names, options);
    const input = { ...options, families: byFamily ? await families.current() : undefined };
    return jobs.run('matrix', 'Comparing documents', signal, () => {
      const { corpus } = session;
      return { ...input, dataset: corpus.dataset(corpus.documents, options.order) };
    });
  });

  handle(connection, 'subtreeLens/dag', (options, signal) =>
    jobs.run('dag', 'Weighing subtrees', signal, () => {
      const { corpus } = session;
      const named = options.document === undefined ? undefined : requireDocument(corpus, options.document);
      const documents = named?.file.guest ? [...corpus.documents, named] : corpus.documents;
      return { ...options, document: named?.id, dataset: corpus.dataset(documents) };
    }),
  );

  handle(connection, 'subtreeLens/compare', async ({ a, b }) => {
    await session.settled();
    const [left, right] = await outlinesOf(session, [a, b]);
    return compareOutlines(session.corpus, left, right);
  });

  // It may take minutes, so the other panels do not wait for it.
  handle(connection, 'subtreeLens/protocol', async ({ repeats }, signal) => {
    await session.settled();
    const input = { dataset: session.corpus.dataset(), repeats };
    return session.run('protocol', input, { title: "Running the paper's experiment", signal });
  });

  handle(connection, 'subtreeLens/locateNode', async ({ document, node }) => {
    const outline = await loadOutline(session.corpus, session.sources, document);
    if (outline?.tree.size[node] === undefined) return null;
    return { uri: session.uriOf(outline.document.file.id), range: startTagOf(outline, node) };
  });
}

/** Runs one job at a time, since each holds a copy of the DAG and an edit has every panel in sight ask again. */
class PanelJobs {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly session: Session) {}

  run<Name extends JobName>(
    name: Name,
    title: string,
    signal: AbortSignal,
    input: () => JobInput<Name>,
  ): Promise<JobOutput<Name>> {
    const result = this.queue.then(async () => {
      await this.session.settled();
      signal.throwIfAborted();
      return this.session.run(name, input(), { title, signal });
    });
    this.queue = result.catch(() => undefined);
    return result;
  }
}

async function outlinesOf(session: Session, ids: readonly string[]): Promise<Outline[]> {
  const files = ids.map((id) => requireDocument(session.corpus, id).file.id);
  const parsed = await Promise.all(files.map((file) => session.sources.parse(file)));
  const { corpus } = session;
  return parsed.map((file, side) => {
    const outline = file && outlineOf(corpus, requireDocument(corpus, ids[side]), file);
    if (!outline) throw new UserError(`${ids[side]} has just changed. The comparison follows once it has been read.`);
    return outline;
  });
}
