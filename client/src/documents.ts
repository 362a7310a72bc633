/** Which document a command is about. */
import * as vscode from 'vscode';
import type { DocumentInfo } from '../../server/src/lsp/protocol';
import { inform } from './commands';
import { goesByExactSubtrees } from './features/similarity-choice';
import type { Server } from './server';
import { percent, plain, splitId } from './text';

export interface DocumentItem extends vscode.QuickPickItem {
  readonly id: string;
}

/** The document at the cursor of the active text editor, if that file has any. */
export async function activeDocument(server: Server): Promise<DocumentInfo | undefined> {
  const uri = vscode.window.activeTextEditor?.document.uri;
  return uri && documentAt(server, uri);
}

/** A file's document: the one at the cursor if the file is in view, else its first. */
export async function documentAt(server: Server, uri: vscode.Uri): Promise<DocumentInfo | undefined> {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find(
    (shown) => shown?.document.uri.toString() === uri.toString(),
  );
  const cursor = editor?.selection.active;
  const position = cursor && { line: cursor.line, character: cursor.character };
  return (await server.request('subtreeLens/document', { uri: server.uriOf(uri), position })) ?? undefined;
}

/**
 * The id of the document that a command's argument names: an id, a file, or a row of the side bar. Without an
 * argument it is the active document, and failing that the user picks one.
 */
export async function resolveDocument(server: Server, argument: unknown, title: string): Promise<string | undefined> {
  if (typeof argument === 'string') return argument;
  if (hasDocument(argument)) return argument.document;
  if (!(argument instanceof vscode.Uri)) return (await activeDocument(server))?.id ?? pickDocument(server, title);

  const document = await documentAt(server, argument);
  if (!document) inform(`Subtree Lens has read no tree from ${vscode.workspace.asRelativePath(argument)}.`);
  return document?.id;
}

export function hasDocument(argument: unknown): argument is { readonly document: string } {
  return typeof argument === 'object' && argument !== null && typeof Reflect.get(argument, 'document') === 'string';
}

/** Asks for one of the workspace's documents. With `near`, those most like it come first and it is left out. */
export async function pickDocument(server: Server, title: string, near?: string): Promise<string | undefined> {
  const [{ ids }, similar] = await Promise.all([
    server.request('subtreeLens/documents', {}),
    near === undefined
      ? []
      : server.request('subtreeLens/similar', { document: near, top: 5, exact: goesByExactSubtrees() }),
  ]);
  const first = similar.map(({ id }) => id);
  const rest = ids.filter((id) => id !== near && !first.includes(id));
  if (first.length + rest.length === 0) {
    inform(
      `There are no ${near === undefined ? '' : 'other '}documents. Open a folder of XML, HTML, Markdown or tree files.`,
    );
    return undefined;
  }
  const separator = (label: string): DocumentItem => ({ id: '', label, kind: vscode.QuickPickItemKind.Separator });
  const scored = similar.map(({ id, score }) => documentItem(id, `${percent(score)} alike`));
  const items = await withSentences(server, [...scored, ...rest.map((id) => documentItem(id))]);
  if (first.length > 0) {
    items.splice(first.length, 0, separator('others'));
    items.unshift(separator('most similar'));
  }
  const options = {
    title: plain(title),
    placeHolder: 'Pick a document',
    matchOnDescription: true,
    matchOnDetail: true,
  };
  return (await vscode.window.showQuickPick(items, options))?.id;
}

export function documentItem(id: string, note?: string): DocumentItem {
  const { name, folder } = splitId(id);
  return { id, label: plain(name), description: plain([note, folder].filter(Boolean).join(' · ')) };
}

/** Gives each tree of a treebank its sentence as a second line. */
export async function withSentences<Item extends DocumentItem>(
  server: Server,
  items: readonly Item[],
): Promise<Item[]> {
  const sentences = await server.request('subtreeLens/sentences', { documents: items.map(({ id }) => id) });
  return items.map((item, at) => {
    const sentence = sentences[at];
    return sentence ? { ...item, detail: plain([sentence, item.detail].filter(Boolean).join(' · ')) } : item;
  });
}
