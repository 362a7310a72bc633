/** The pick lists of similar documents and of similar subtrees. */
import * as vscode from 'vscode';
import type { Reference } from '../../server/src/lsp/protocol';
import { inform, registerCommand, withProgress } from './commands';
import { resolveDocument } from './documents';
import { reveal, showOccurrences } from './navigation';
import type { Server } from './server';
import { count, oneLine, percent, plain, splitId } from './text';

const TOP = 50;

interface Match extends vscode.QuickPickItem {
  readonly reference: Reference;
}

export function registerSimilar(server: Server): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand(server, 'subtreeLens.findSimilar', (argument: unknown) => findSimilarDocuments(server, argument)),
    registerCommand(server, 'subtreeLens.findSimilarSubtrees', () => findSimilarSubtrees(server)),
  );
}

async function findSimilarDocuments(server: Server, argument: unknown): Promise<void> {
  const document = await resolveDocument(server, argument, 'Find Documents Similar To');
  if (document === undefined) return;
  const similar = await withProgress('Finding similar documents', (token) =>
    server.request('subtreeLens/similar', { document, top: TOP }, token),
  );
  if (similar.length === 0) return inform(`No other document shares any structure with ${document}.`);

  const buttons = [{ iconPath: new vscode.ThemeIcon('diff'), tooltip: 'Compare' }];
  const matches = similar.map(({ id, score, className }): Match => {
    const { name, folder } = splitId(id);
    const place = [folder, className !== undefined && className !== splitId(folder).name && `class ${className}`];
    const description = [`${percent(score)} alike`, ...place].filter(Boolean).join(' · ');
    return { label: plain(name), description: plain(description), buttons, reference: { document: id } };
  });
  const choice = await pickMatch(`Documents Similar to ${document}`, 'Pick a document to open it', matches);
  if (choice?.byButton)
    await vscode.commands.executeCommand('subtreeLens.compare', document, choice.reference.document);
  else if (choice) await reveal(server, choice.reference);
}

async function findSimilarSubtrees(server: Server): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return inform('Open an XML, HTML or tree file, and put the cursor on the block to look for.');
  const { line, character } = editor.selection.active;
  const params = { uri: server.uriOf(editor.document.uri), position: { line, character } };
  const similar = await withProgress('Finding similar subtrees', (token) =>
    server.request('subtreeLens/similarSubtrees', params, token),
  );
  if (similar.length === 0) {
    return inform('No near copy of the block at the cursor was found. Find All References lists its exact copies.');
  }

  const buttons = [{ iconPath: new vscode.ThemeIcon('references'), tooltip: 'Show All Occurrences' }];
  const matches = similar.map(({ example, score, subtree, size, documents }): Match => {
    const others = documents > 1 ? ` and ${count(documents - 1, 'other')}` : '';
    return {
      label: plain(`${example.document}${others}`),
      description: `${percent(score)} alike · ${count(size, 'node')}`,
      detail: plain(oneLine(subtree)),
      buttons,
      reference: example,
    };
  });
  const choice = await pickMatch('Subtrees Similar to the Block at the Cursor', 'Pick a subtree to go to it', matches);
  if (choice) await (choice.byButton ? showOccurrences : reveal)(server, choice.reference);
}

/** `showQuickPick` cannot tell that a row's button was pressed. */
function pickMatch(
  title: string,
  placeholder: string,
  items: readonly Match[],
): Promise<{ reference: Reference; byButton: boolean } | undefined> {
  const picker = vscode.window.createQuickPick<Match>();
  Object.assign(picker, { title: plain(title), placeholder, items, matchOnDescription: true });
  return new Promise((resolve) => {
    const finish = (match: Match | undefined, byButton = false): void => {
      resolve(match && { reference: match.reference, byButton });
      picker.dispose();
    };
    picker.onDidAccept(() => finish(picker.selectedItems.at(0)));
    picker.onDidTriggerItemButton(({ item }) => finish(item, true));
    picker.onDidHide(() => finish(undefined));
    picker.show();
  });
}
