import type { Classification, Prediction } from '../../analysis/classification/results';
import { UserError } from '../../base/user-error';
import { describeOtherFiles } from '../../host/workspace/other-files';
import { fileKeyIn } from '../../host/workspace/project';
import { rowsByTableOf, writeClasses, type Assignment } from '../../host/workspace/setup-files';
import { classEditsOf } from '../../index/classes/class-table';
import type { Corpus } from '../../index/corpus/corpus';
import { compareDocuments, type Document } from '../../index/corpus/document';
import { offsetAt, treeAt } from '../../syntax/trees/positions';
import type { Analyses } from '../analysis';
import { changeSetupFile } from '../edits/setup-file-changes';
import { handle } from '../handle';
import type { ClassAssignment, DocumentInfo } from '../protocol';
import type { Session } from '../session';
import { followClassTableBuffers } from '../sync/class-table-buffers';
import { uriOfPath } from '../uris';
import { requireDocument } from './documents';

interface Model {
  readonly classification: Classification;
  /** The predictions by document id, including those for guests. */
  readonly predictions: ReadonlyMap<string, Prediction>;
}

/** Registers the requests that predict, explain and set classes. */
export function registerClassRequests(session: Session, analyses: Analyses): void {
  const { connection } = session;
  followClassTableBuffers(session);
  const model = analyses.define(
    () => learn(session),
    () =>
      session.corpus.classes.names.length > 1 &&
      session.corpus.bySlot.some((document) => document && session.corpus.classing.isToBePredicted(document)),
  );
  const signatures = analyses.define(() =>
    session.run('explain', { dataset: session.corpus.dataset() }, { title: 'Finding what marks each class' }),
  );

  const predictionOf = (document: Document): DocumentInfo['prediction'] => {
    const { classes, classing } = session.corpus;
    // A guest is in no class, but its content may say for certain which one it would be in.
    const certain = document.file.guest ? classing.contentClassOf(document) : undefined;
    if (certain !== undefined) return { class: certain, confidence: 1, unlikeEveryClass: false };
    return classes.names.length > 1 && classing.isToBePredicted(document)
      ? model.latest?.predictions.get(document.id)
      : undefined;
  };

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
    if (document.file.paired) return { id: document.id, isPaired: true };
    return { id: document.id, className: document.className, prediction: predictionOf(document) };
  });

  handle(connection, 'subtreeLens/documents', ({ className, limit }) => {
    const documents = documentsOf(session.corpus, className);
    const listed = documents.slice(0, limit);
    return {
      ids: listed.map(({ id }) => id),
      predictions: listed.map((document) => predictionOf(document) ?? null),
      total: documents.length,
    };
  });

  handle(connection, 'subtreeLens/otherFiles', () => describeOtherFiles(session.workspace, session.workspace.folders));

  handle(connection, 'subtreeLens/setClasses', async ({ assignments }) => ({
    tables: await setClasses(session, assignments),
  }));
}

/** Changes the class tables, has the corpus follow at once, and gives the tables' URIs. */
export async function setClasses(session: Session, assignments: readonly ClassAssignment[]): Promise<string[]> {
  const rows = assignments.flatMap((assignment): Assignment | [] => {
    const { className } = assignment;
    if ('document' in assignment) {
      const whole = session.corpus.file(assignment.document);
      if (whole?.documents.length) return { file: whole, className };
      const { file, index } = requireDocument(session.corpus, assignment.document);
      return { file, tree: file.documents.length > 1 ? index + 1 : undefined, className };
    }
    // A selection of files may well hold some that are no documents.
    const file = session.corpus.file(session.fileIdOf(assignment.uri));
    return file?.documents.length ? { file, className } : [];
  });
  if (rows.length === 0) throw new UserError('None of these files is a document that Subtree Lens reads.');
  const rowsByTable = rowsByTableOf(session.workspace, rows);
  try {
    for (const [table, tableRows] of rowsByTable) {
      await changeSetupFile(session, table, {
        plan: (file) => classEditsOf(file, tableRows, fileKeyIn(table)),
        write: () => writeClasses(session.workspace, table, tableRows),
      });
    }
  } finally {
    // One table may have been written before another was refused.
    await session.reconfigure();
  }
  return [...rowsByTable.keys()].map(uriOfPath);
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

function documentsOf(corpus: Corpus, className: string | null | undefined): readonly Document[] {
  if (className === undefined) return corpus.documents;
  if (className === null) return corpus.documents.filter((document) => document.className === undefined);
  return [...corpus.classes.membersOf(className)].sort(compareDocuments);
}

function guestsOf(corpus: Corpus): Document[] {
  return corpus.files.flatMap(({ guest, paired, documents }) => (guest && !paired ? documents : []));
}
