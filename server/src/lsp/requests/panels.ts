import { compareOutlines } from '../../analysis/similarity/compared-tree';
import type { Family } from '../../analysis/similarity/families';
import { patternIndexOf } from '../../analysis/similarity/tolerant';
import { groupsByFamily } from '../../analysis/views/matrix';
import { UserError } from '../../base/user-error';
import type { JobInput, JobName, JobOutput } from '../../host/jobs/jobs';
import { loadOutline, outlineOf, startTagOf, type Outline } from '../../index/outlines/outline';
import type { Analyses, Analysis } from '../analysis';
import { handle } from '../handle';
import type { Session } from '../session';
import { requireDocument } from './documents';

/** Registers the requests for what the panels draw. */
export function registerPanelRequests(session: Session, analyses: Analyses, families: Analysis<Family[]>): void {
  const { connection } = session;
  /** Runs a job in its turn. `input` is called only then, so that no dataset is held while the job waits. */
  const runInTurn = <Name extends JobName>(
    name: Name,
    title: string,
    signal: AbortSignal,
    input: () => JobInput<Name>,
  ): Promise<JobOutput<Name>> =>
    analyses.inTurn(() => {
      signal.throwIfAborted();
      return session.run(name, input(), { title, signal });
    });
  const report = analyses.define(() =>
    session.run('report', { dataset: session.corpus.dataset() }, { title: 'Measuring the documents' }),
  );

  handle(connection, 'subtreeLens/report', () => report.current());

  handle(connection, 'subtreeLens/matrix', async (options, signal) => {
    await session.settled();
    const byFamily = groupsByFamily(session.corpus.classes.names, options);
    const input = { ...options, families: byFamily ? await families.current() : undefined };
    return runInTurn('matrix', 'Comparing documents', signal, () => {
      const { corpus } = session;
      return { ...input, dataset: corpus.dataset(corpus.documents, options.order) };
    });
  });

  handle(connection, 'subtreeLens/dag', (options, signal) =>
    runInTurn('dag', 'Weighing subtrees', signal, () => {
      const { corpus } = session;
      const named = options.document === undefined ? undefined : requireDocument(corpus, options.document);
      const documents = named?.file.guest ? [...corpus.documents, named] : corpus.documents;
      return { ...options, document: named?.id, dataset: corpus.dataset(documents) };
    }),
  );

  handle(connection, 'subtreeLens/compare', async ({ a, b, exact }) => {
    await session.settled();
    if (!exact) await patternIndexOf(session.corpus, requireDocument(session.corpus, a).format).prepare();
    const [left, right] = await outlinesOf(session, [a, b]);
    return compareOutlines(session.corpus, left, right, { exact });
  });

  // The experiment may take minutes, so it runs outside the lanes, and the other panels do not wait for it.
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
