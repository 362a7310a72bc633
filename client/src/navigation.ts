import * as vscode from 'vscode';
import type { Reference } from '../../server/src/lsp/protocol';
import { inform, registerCommand, withProgress } from './commands';
import type { Server } from './server';

export function registerNavigation(server: Server): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand(server, 'subtreeLens.reveal', (reference: Reference) => reveal(server, reference)),
    registerCommand(server, 'subtreeLens.showOccurrences', (reference: Reference) =>
      showOccurrences(server, reference),
    ),
  );
}

/** Opens a document, at the subtree if the reference names one. */
export async function reveal(server: Server, reference: Reference, column?: vscode.ViewColumn): Promise<void> {
  const found = await server.request('subtreeLens/locate', reference);
  if (!found) return informGone(reference);
  const { uri, range } = server.asLocation(found);
  await revealLocation({ uri, range: reference.key === undefined ? range.with({ end: range.start }) : range }, column);
}

/** Peeks at every occurrence of a subtree: from the cursor if one is there, else from the first. */
export async function showOccurrences(server: Server, reference: Reference): Promise<void> {
  const found = await withProgress('Finding occurrences', (token) =>
    server.request('subtreeLens/occurrences', reference, token),
  );
  const locations = found.map((location) => server.asLocation(location));
  if (locations.length === 0) return informGone(reference);

  const active = vscode.window.activeTextEditor;
  const here = locations.filter(({ uri }) => uri.toString() === active?.document.uri.toString());
  const anchor = here.findLast(({ range }) => active?.selection.active.isAfterOrEqual(range.start)) ?? here.at(0);
  const { uri, range } = anchor ?? locations[0];
  await revealLocation({ uri, range });
  await vscode.commands.executeCommand('editor.action.showReferences', uri, range.start, locations);
}

export async function revealLocation({ uri, range }: vscode.Location, column?: vscode.ViewColumn): Promise<void> {
  // After `showTextDocument`, VS Code keeps a file open for minutes once its tab is closed, and so its signatures.
  await vscode.commands.executeCommand('vscode.open', uri, { selection: range, viewColumn: column ?? columnForText() });
}

/** Text opens beside a panel, so that the picture that led to it stays in view. */
function columnForText(): vscode.ViewColumn {
  const { activeTabGroup, all } = vscode.window.tabGroups;
  const showsPanel = (group: vscode.TabGroup): boolean => group.activeTab?.input instanceof vscode.TabInputWebview;
  if (!showsPanel(activeTabGroup)) return vscode.ViewColumn.Active;
  return all.find((group) => !showsPanel(group))?.viewColumn ?? vscode.ViewColumn.Beside;
}

function informGone({ document, key }: Reference): void {
  inform(
    key === undefined ? `${document} is no longer in the workspace.` : `${document} no longer holds that subtree.`,
  );
}
