import type { Corpus } from '../corpus/corpus';
import type { Document } from '../corpus/document';
import type { Classification, Prediction } from '../features/learning-results';
import { UserError } from '../kernel/user-error';
import { offsetAt, treeAt } from '../trees/positions';
import { writeClasses, type Assignment } from '../workspace/user-files';
import type { Analyses } from './analysis';
import { requireDocument } from './documents';
import { handle } from './handle';
import type { ClassAssignment } from './protocol';
import type { Session } from './session';
import { uriOfPath } from './uris';

interface Model {
  readonly classification: Classification;
  /** By document id, guests included. */
  readonly predictions: ReadonlyMap<string, Prediction>;
}

/** Predicting, explaining and setting classes. */
export function registerClassRequests(session: Session, analyses: Analyses): void {
  const { connection } = session;
  const model = analyses.define(
    () => learn(session),
    () =>
      session.corpus.classes.names.length > 1 &&
      session.corpus.bySlot.some((document) => document && !document.className),
  );
  const signatures = analyses.define(() =>
    session.run('explain', { dataset: session.corpus.dataset() }, { title: 'Finding what marks each class' }),
  );

  handle(connection, 'subtreeLens/classify', async () => (await model.current()).classification);

  handle(connection, 'subtreeLens/signatures', async ({ className }) =>
    (await signatures.current()).filter((signature) => className === undefined || signature.class === className),
  );

  handle(connection, 'subtreeLens/document', async ({ uri, position }) => {
    const id = session.fileIdOf(uri);
    const parsed = await (position ? session.sources.parse(id) : session.openFiles.parse(id));
    const documents = session.corpus.file(id)?.documents ?? [];
    const index = parsed && position ? treeAt(parsed.trees, offsetAt(parsed.lineStarts, position)) : 0;
    const document = documents.at(Math.max(0, index));
    if (!document) return null;
    const predicts = document.className === undefined && session.corpus.classes.names.length > 1;
    const prediction = predicts ? model.latest?.predictions.get(document.id) : undefined;
    return { id: document.id, className: document.className, prediction };
  });

  handle(connection, 'subtreeLens/setClasses', async ({ assignments }) => ({
    tables: await setClasses(session, assignments),
  }));
}

/** Writes the class tables, has the corpus follow at once, and gives the tables' URIs. */
export async function setClasses(session: Session, assignments: readonly ClassAssignment[]): Promise<string[]> {
  const rows = assignments.map((assignment): Assignment => {
    const { className } = assignment;
    if ('document' in assignment) {
      const { file, index } = requireDocument(session.corpus, assignment.document);
      return { file, tree: file.documents.length > 1 ? index + 1 : undefined, className };
    }
    const id = session.fileIdOf(assignment.uri);
    const file = session.corpus.file(id);
    if (!file) throw new UserError(`${id} is not a file that Subtree Lens reads.`);
    return { file, className };
  });
  const tables = writeClasses(session.workspace, rows);
  await session.reconfigure();
  return tables.map(uriOfPath);
}

async function learn(session: Session): Promise<Model> {
  const { corpus } = session;
  const guests = guestsOf(corpus);
  const dataset = corpus.dataset([...corpus.documents, ...guests]);
  const result = await session.run('classify', { dataset }, { title: 'Learning the classes' });
  const guestIds = new Set(guests.map(({ id }) => id));
  return {
    classification: { ...result, predictions: result.predictions.filter(({ id }) => !guestIds.has(id)) },
    predictions: new Map(result.predictions.map((prediction) => [prediction.id, prediction])),
  };
}

function guestsOf(corpus: Corpus): Document[] {
  return corpus.files.flatMap(({ guest, documents }) => (guest ? documents : []));
}
