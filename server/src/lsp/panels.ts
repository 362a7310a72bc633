import type { Document } from '../corpus/document';
import { comparedTree } from '../features/compared-tree';
import type { Family } from '../features/families';
import { groupsByFamily } from '../features/matrix';
import { loadOutline, outlineOf, startTagOf } from '../features/outline';
import { range } from '../kernel/sparse';
import { UserError } from '../kernel/user-error';
import type { JobInput, JobName, JobOutput } from '../workspace/jobs';
import type { Analyses, Analysis } from './analysis';
import { requireDocument } from './documents';
import { handle } from './handle';
import type { TreeComparison } from './protocol';
import type { Session } from './session';

const RANKED_SUBTREES = 100;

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
      const named = options.document === undefined ? [] : [requireDocument(session.corpus, options.document)];
      return { ...options, document: named.at(0)?.id, dataset: session.corpus.dataset(withGuests(session, named)) };
    }),
  );

  handle(connection, 'subtreeLens/compare', async ({ a, b }, signal) => {
    const comparison = await jobs.run('compare', 'Comparing documents', signal, () => {
      const { corpus } = session;
      const pair = [a, b].map((id) => requireDocument(corpus, id));
      const documents = withGuests(session, pair);
      const [first, second] = pair.map((document) => documents.indexOf(document));
      const learnFrom = range(corpus.documentCount);
      return { dataset: corpus.dataset(documents), a: first, b: second, learnFrom, top: RANKED_SUBTREES };
    });
    return { ...comparison, trees: await comparedTrees(session, [a, b]) };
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

/** The workspace's documents, then those of `named` that are open from outside it. */
function withGuests({ corpus }: Session, named: readonly Document[]): Document[] {
  return [...new Set([...corpus.documents, ...named])];
}

async function comparedTrees(session: Session, ids: readonly string[]): Promise<TreeComparison['trees']> {
  const files = ids.map((id) => requireDocument(session.corpus, id).file.id);
  const parsed = await Promise.all(files.map((file) => session.sources.parse(file)));
  const { corpus } = session;
  const [a, b] = parsed.map((file, side) => {
    const outline = file && outlineOf(corpus, requireDocument(corpus, ids[side]), file);
    if (!outline) throw new UserError(`${ids[side]} has just changed. The comparison follows once it has been read.`);
    return outline;
  });
  return [comparedTree(corpus, a, b.document), comparedTree(corpus, b, a.document)];
}
