import { describeSharedPatterns, describeSharedSubtree } from '../../analysis/similarity/common-ground';
import { similarDocuments } from '../../analysis/similarity/similar';
import { patternIndexOf, tolerantMatches } from '../../analysis/similarity/tolerant';
import { UserError } from '../../base/user-error';
import { DEFAULT_CONFIG } from '../../index/config/config';
import { setProperty } from '../../index/config/config-edits';
import type { Corpus } from '../../index/corpus/corpus';
import type { Document } from '../../index/corpus/document';
import { describeProblem } from '../../index/corpus/stats';
import { ORDERS } from '../../syntax/trees/view';
import { changeConfigIn } from '../edits/config-changes';
import { handle } from '../handle';
import type { SimilarDocument } from '../protocol';
import type { Session } from '../session';

/** How many similar documents are listed unless the request says otherwise. This is about one screen of a list. */
const SIMILAR_BY_DEFAULT = 20;
/**
 * Only this many matches get a description. Nobody reads further down a list, and describing a match costs more than
 * finding it.
 */
const MOST_DESCRIBED = 100;

/** Registers the requests about documents that the index alone can answer. */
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

  handle(connection, 'subtreeLens/similar', async ({ document: id, top = SIMILAR_BY_DEFAULT, exact = false }) => {
    // This waits for the crawl, since indexing patterns meanwhile would slow it, for weights that are soon out of date.
    if (!exact && session.crawl === 'running') await session.settled();
    await session.openFiles.parse(session.corpus.document(id)?.file.id ?? id);
    if (!exact) await patternIndexOf(session.corpus, requireDocument(session.corpus, id).format).prepare();
    return listSimilar(session.corpus, requireDocument(session.corpus, id), top, exact);
  });

  handle(connection, 'subtreeLens/siblingOrder', ({ document }) =>
    session.corpus.document(document)?.format === 'newick' ? session.corpus.view.order : null,
  );

  handle(connection, 'subtreeLens/setSiblingOrder', async ({ order }) => {
    if (!ORDERS.includes(order)) throw new UserError(`"order" must be one of ${ORDERS.join(', ')}.`);
    // There is one view, which the first configuration states.
    const { projects } = session.workspace;
    const project = projects.find(({ config }) => config !== DEFAULT_CONFIG) ?? projects.at(0);
    if (!project) throw new UserError('Open a folder first: the choice is saved in its .subtree-lens.json.');
    await changeConfigIn(session, project, setProperty(['view', 'order'], order));
    return null;
  });

  prepareFirstLookup(session);
}

function listSimilar(corpus: Corpus, query: Document, top: number, exact: boolean): SimilarDocument[] {
  const index = patternIndexOf(corpus, query.format);
  const matches = exact ? similarDocuments(corpus, query, top) : tolerantMatches(index, query, top);
  const describe = exact ? describeSharedSubtree(corpus, query) : describeSharedPatterns(index, query);
  return matches.map(({ document, score }, rank) => ({
    id: document.id,
    score,
    className: document.className,
    shares: rank < MOST_DESCRIBED ? describe(document) : undefined,
  }));
}

/**
 * Builds the pattern index once the crawl has ended and a file is open. A search is likely then, and the first should
 * be as quick as the rest.
 */
function prepareFirstLookup(session: Session): void {
  const prepared = new WeakSet<Corpus>();
  session.onDidChange(() => {
    const { corpus, crawl, openFiles } = session;
    if (crawl === 'running' || prepared.has(corpus)) return;
    const open = openFiles.ids.flatMap((id) => corpus.file(id)?.documents.at(0) ?? []).at(0);
    if (!open) return;
    prepared.add(corpus);
    patternIndexOf(corpus, open.format)
      .prepare()
      .catch((error: unknown) => session.logFailure(error));
  });
}

/** The document with an id. If there is none, the error tells a file that was skipped from one that is unknown. */
export function requireDocument(corpus: Corpus, id: string): Document {
  const document = corpus.document(id);
  if (document) return document;
  const problem = corpus.file(id)?.problem;
  throw new UserError(problem ? `${id} was skipped: ${describeProblem(problem)}.` : `${id} is not a document here.`);
}
