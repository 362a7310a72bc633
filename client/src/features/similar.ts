/** The pick lists of similar documents and of similar subtrees. */
import * as vscode from 'vscode';
import { inform, registerCommand, withProgress } from '../commands';
import { resolveDocument, withSentences } from '../documents';
import { pickPlace } from './place-picker';
import { siblingOrderNote } from './sibling-order';
import { goesByExactSubtrees, toggleExactSubtrees } from './similarity-choice';
import { showOccurrences } from '../navigation';
import type { Server } from '../server';
import { count, percent, plain, splitId } from '../text';

/** The pick list can be filtered by typing, so it holds more matches than the side bar. */
const TOP = 50;

export function registerSimilar(server: Server): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand(server, 'subtreeLens.findSimilar', (argument: unknown) => findSimilarDocuments(server, argument)),
    registerCommand(server, 'subtreeLens.findSimilarSubtrees', () => findSimilarSubtrees(server)),
  );
}

async function findSimilarDocuments(server: Server, argument: unknown): Promise<void> {
  const document = await resolveDocument(server, argument, 'Find Documents Similar To');
  if (document === undefined) return;
  const exact = goesByExactSubtrees();
  const similar = await withProgress('Finding similar documents', (token) =>
    server.request('subtreeLens/similar', { document, top: TOP, exact }, token),
  );
  if (similar.length === 0) return inform(`No other document shares any structure with ${document}.`);

  const buttons = [{ iconPath: new vscode.ThemeIcon('diff'), tooltip: 'Compare' }];
  const matches = similar.map(({ id, score, className, shares }) => {
    const { name, folder } = splitId(id);
    const place = [folder, className !== undefined && !folder.split('/').includes(className) && `class ${className}`];
    const description = [`${percent(score)} alike`, ...place].filter(Boolean).join(' · ');
    const detail = shares && plain(`Both have ${shares}`);
    return { id, label: plain(name), description: plain(description), detail, buttons, reference: { document: id } };
  });
  const choice = await pickPlace(
    server,
    `Documents Similar to ${document}${exact ? ', by Exact Subtrees' : ''}`,
    (await siblingOrderNote(server, document)) ?? 'Pick a document to open it',
    await withSentences(server, matches),
    {
      iconPath: new vscode.ThemeIcon('symbol-structure'),
      tooltip: exact ? 'Go by Patterns That Survive Small Edits' : 'Go by Exact Subtrees',
      run: () => toggleExactSubtrees().then(() => vscode.commands.executeCommand('subtreeLens.findSimilar', document)),
    },
  );
  if (choice) await vscode.commands.executeCommand('subtreeLens.compare', document, choice.document);
}

async function findSimilarSubtrees(server: Server): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return inform('Open an XML, HTML, Markdown or tree file, and put the cursor on the block to look for.');
  const { line, character } = editor.selection.active;
  const params = { uri: server.uriOf(editor.document.uri), position: { line, character } };
  const similar = await withProgress('Finding similar subtrees', (token) =>
    server.request('subtreeLens/similarSubtrees', params, token),
  );
  if (similar.length === 0) {
    return inform('No near copy of the block at the cursor was found. Find All References lists its exact copies.');
  }

  const buttons = [{ iconPath: new vscode.ThemeIcon('references'), tooltip: 'Show All Occurrences' }];
  const matches = similar.map(({ example, score, size, documents, location, snippet }) => {
    const { name, folder } = splitId(example.document);
    const copies = documents > 1 && `also in ${count(documents - 1, 'other document')}`;
    const facts = [`${percent(score)} alike`, count(size, 'node'), copies, folder];
    return {
      label: plain(`${name.replace(/#\d+$/, '')}:${location.range.start.line + 1}`),
      description: plain(facts.filter(Boolean).join(' · ')),
      detail: plain(snippet),
      buttons,
      reference: example,
    };
  });
  const choice = await pickPlace(
    server,
    'Subtrees Similar to the Block at the Cursor',
    'Pick a subtree to go to it',
    matches,
  );
  if (choice) await showOccurrences(server, choice);
}
