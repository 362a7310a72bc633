import { isDeepStrictEqual } from 'node:util';
import {
  DocumentHighlightKind,
  MarkupKind,
  type ClientCapabilities,
  type Location,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { factsAt } from '../../analysis/explanation/hover';
import { tintsOf } from '../../analysis/explanation/tint';
import { similarSubtrees } from '../../analysis/similarity/similar-subtrees';
import { sentencesOf } from '../../analysis/snippets/sentences';
import { snippetOf } from '../../analysis/snippets/snippets';
import { occurrencesInFile, occurrencesOf } from '../../index/outlines/occurrences';
import {
  cursorAt,
  loadOutline,
  locate,
  outlineOf,
  referenceTo,
  startTagOf,
  vertexOf,
  type Cursor,
  type FileRange,
  type ParsedFile,
} from '../../index/outlines/outline';
import type { Finding } from '../../lint/rules/check';
import { contentOf } from '../../syntax/formats/content';
import { isMarkup } from '../../syntax/formats/syntaxes';
import { NO_NODE } from '../../syntax/trees/tree';
import { Publisher } from '../diagnostics/publisher';
import { answering, handle } from '../handle';
import type { ListedSubtree } from '../panel-protocol';
import type { Session } from '../session';
import { hoverText } from './hover-text';

/**
 * Registers the requests that start from a position in the text: hover, references, highlights, near copies and tints.
 */
export function registerTextFeatures(session: Session, capabilities: ClientCapabilities, publisher: Publisher): void {
  const { connection, sources } = session;
  const markdown = capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? true;
  const toLocation = ({ file, range }: FileRange): Location => ({ uri: session.uriOf(file), range });

  /**
   * Calls `use` with the node at a position. There is no `await` in between, so the corpus cannot change under the
   * cursor.
   */
  async function atCursor<Result>(
    { textDocument, position }: TextDocumentPositionParams,
    use: (cursor: Cursor, vertex: number, parsed: ParsedFile) => Result | Promise<Result>,
  ): Promise<Result | null> {
    const id = session.fileIdOf(textDocument.uri);
    const parsed = await sources.parse(id);
    const cursor = parsed && cursorAt(session.corpus, id, parsed, position);
    return cursor ? use(cursor, cursor.outline.vertices[cursor.node], parsed) : null;
  }

  connection.onHover((params) =>
    atCursor(params, (cursor) => {
      session.lastHover = performance.now();
      if (!isOnTag(cursor)) return null;
      const facts = factsAt(session.corpus, cursor);
      const { commandLinks = false, hoverShowsDiagnostics = false } = session.settings;
      const isAboutIt = ({ code, key, range }: Finding): boolean =>
        code === 'signature' && key === facts.reference.key && isDeepStrictEqual(range, facts.range);
      const showsSignature =
        hoverShowsDiagnostics && publisher.findingsIn(cursor.outline.document.file.id).some(isAboutIt);
      const value = hoverText(facts, { markdown, commandLinks, crawl: session.crawl, showsSignature });
      return { contents: { kind: markdown ? MarkupKind.Markdown : MarkupKind.PlainText, value }, range: facts.range };
    }),
  );

  connection.onDocumentHighlight((params) =>
    atCursor(params, (cursor, vertex, parsed) => {
      // An editor takes the first provider that answers, so stay silent where another has more to say.
      const ranges = isOnTag(cursor)
        ? occurrencesInFile(session.corpus, cursor.outline.document.file, parsed, vertex)
        : [];
      return ranges.length > 1 ? ranges.map((range) => ({ range, kind: DocumentHighlightKind.Text })) : null;
    }),
  );

  connection.onReferences(
    answering((params: TextDocumentPositionParams, signal) =>
      atCursor(params, async ({ outline }, vertex) => {
        const reference = referenceTo(session.corpus, outline.document, vertex);
        return (await occurrencesOf(session.corpus, sources, reference, signal)).map(toLocation);
      }),
    ),
  );

  handle(connection, 'subtreeLens/occurrences', async (reference, signal) =>
    (await occurrencesOf(session.corpus, sources, reference, signal)).map(toLocation),
  );

  handle(connection, 'subtreeLens/locate', async (reference) => {
    const found = await locate(session.corpus, sources, reference);
    return found ? toLocation(found) : null;
  });

  handle(connection, 'subtreeLens/similarSubtrees', async ({ uri, position }, signal) => {
    const params = { textDocument: { uri }, position };
    const similar = (await atCursor(params, (_, vertex) => similarSubtrees(session.corpus, vertex))) ?? [];
    const listed: ListedSubtree[] = [];
    for (const found of similar) {
      const outline = await loadOutline(session.corpus, sources, found.example.document);
      signal.throwIfAborted();
      const node = outline?.vertices.indexOf(vertexOf(session.corpus, found.example)) ?? NO_NODE;
      // The example may have been edited away while an earlier one was being parsed.
      if (!outline || node === NO_NODE) continue;
      const location = toLocation({ file: outline.document.file.id, range: startTagOf(outline, node) });
      listed.push({ ...found, location, snippet: snippetOf(outline, node) });
    }
    return listed;
  });

  handle(connection, 'subtreeLens/sentences', ({ documents }) => sentencesOf(session.corpus, documents));

  handle(connection, 'subtreeLens/tint', async ({ uri }) => {
    const id = session.fileIdOf(uri);
    const parsed = await sources.parse(id);
    const { corpus } = session;
    const outlines = corpus
      .file(id)
      ?.documents.flatMap((document) => (parsed && outlineOf(corpus, document, parsed)) ?? []);
    return tintsOf(corpus, outlines ?? []);
  });
}

/**
 * Whether the cursor is where a hover belongs. One over every word of prose would be in the way, and so would one in a
 * file that only `stale` reads.
 */
function isOnTag({ outline, node, offset }: Cursor): boolean {
  const { tree, document } = outline;
  if (document.file.paired || contentOf(outline).isOnProse?.(outline, node, offset)) return false;
  return !isMarkup(document.format) || offset < tree.spans.openEnd[node] || offset >= tree.spans.closeStart[node];
}
