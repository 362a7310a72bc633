import { similarDocuments } from '../../analysis/similarity/similar';
import { UserError } from '../../base/user-error';
import type { Corpus } from '../../index/corpus/corpus';
import type { Document } from '../../index/corpus/document';
import { describeProblem } from '../../index/corpus/stats';
import { handle } from '../handle';
import type { Session } from '../session';

const SIMILAR_BY_DEFAULT = 20;

/** What the index alone can say about documents. */
export function registerDocumentRequests(session: Session): void {
  const { connection } = session;

  handle(connection, 'subtreeLens/overview', () => {
    const { documentCount, origins, classes, files } = session.corpus;
    const { names, sizes } = classes;
    return {
      documents: documentCount,
      vertices: origins.vertexCount,
      classes: names.map((name, at) => ({ name, size: sizes[at] })),
      unclassified: sizes.reduce((rest, size) => rest - size, documentCount),
      skipped: files
        .flatMap(({ id, guest, problem, documents }) =>
          problem && !guest && documents.length === 0
            ? [{ file: id, uri: session.uriOf(id), reason: describeProblem(problem) }]
            : [],
        )
        .sort((a, b) => (a.file < b.file ? -1 : 1)),
    };
  });

  handle(connection, 'subtreeLens/similar', async ({ document: id, top = SIMILAR_BY_DEFAULT }) => {
    await session.openFiles.parse(session.corpus.document(id)?.file.id ?? id);
    const matches = similarDocuments(session.corpus, requireDocument(session.corpus, id), top);
    return matches.map(({ document, score }) => ({ id: document.id, score, className: document.className }));
  });
}

/** A file that could not be read is told apart from one that is merely unlike the others. */
export function requireDocument(corpus: Corpus, id: string): Document {
  const document = corpus.document(id);
  if (document) return document;
  const problem = corpus.file(id)?.problem;
  throw new UserError(problem ? `${id} was skipped: ${describeProblem(problem)}.` : `${id} is not a document here.`);
}
