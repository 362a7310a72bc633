/** Shows two pages' copies of a block in the diff editor. */
import * as vscode from 'vscode';
import type { Location } from 'vscode-languageclient';
import { registerCommand } from '../commands';
import type { Server } from '../server';
import { fileName } from '../text';

const SCHEME = 'subtree-lens-block';

export function registerBlockDiff(server: Server): vscode.Disposable {
  const texts = new Map<string, string>();
  let count = 0;
  const copyOf = async (location: Location): Promise<vscode.Uri> => {
    const { uri, range } = server.asLocation(location);
    // With the file's own path, so that the copy gets its language.
    const copy = vscode.Uri.from({ scheme: SCHEME, path: uri.path, query: String(count++) });
    texts.set(copy.query, dedented(await vscode.workspace.openTextDocument(uri), range));
    return copy;
  };
  return vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ query }) => texts.get(query),
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === SCHEME && texts.delete(uri.query)),
    registerCommand(server, 'subtreeLens.compareBlocks', async (ours: Location, typical: Location) => {
      const [left, right] = [await copyOf(ours), await copyOf(typical)];
      const [own, other] = [left, right].map(({ path }) => fileName(path));
      await vscode.commands.executeCommand('vscode.diff', left, right, `${own} ↔ ${other} (typical)`);
    }),
  );
}

function dedented(document: vscode.TextDocument, range: vscode.Range): string {
  const indent = document.lineAt(range.start).firstNonWhitespaceCharacterIndex;
  return document.getText(range).replace(new RegExp(`^[ \\t]{0,${indent}}`, 'gm'), '');
}
