/** Shows in the diff editor two pages' copies of a block, or a block of a source before and after it was reworded. */
import * as vscode from 'vscode';
import type { Location } from 'vscode-languageclient';
import { registerCommand } from '../commands';
import type { Server } from '../server';
import { fileName } from '../text';

const SCHEME = 'subtree-lens-block';
/**
 * Matches one line of wrapped text, broken at a space if there is one. About 45 characters fit in half of a diff editor
 * that stands beside the translation.
 */
const LINE = /.{1,45}(?: |$)|.{1,45}/gmu;

interface Rewording {
  readonly commit: string;
  readonly before: string;
  readonly after: string;
}

export function registerBlockDiff(server: Server): vscode.Disposable {
  const texts = new Map<string, string>();
  let count = 0;
  const documentOf = (path: string, text: string): vscode.Uri => {
    const uri = vscode.Uri.from({ scheme: SCHEME, path, query: String(count++) });
    texts.set(uri.query, text);
    return uri;
  };
  const copyOf = async (location: Location): Promise<vscode.Uri> => {
    const { uri, range } = server.asLocation(location);
    // The copy has the file's own path, so that VS Code gives it the same language.
    return documentOf(uri.path, dedented(await vscode.workspace.openTextDocument(uri), range));
  };
  return vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ query }) => texts.get(query),
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === SCHEME && texts.delete(uri.query)),
    registerCommand(server, 'subtreeLens.compareBlocks', async (block: Location, typical: Location) => {
      const [left, right] = [await copyOf(block), await copyOf(typical)];
      const [own, other] = [left, right].map(({ path }) => fileName(path));
      await vscode.commands.executeCommand('vscode.diff', left, right, `${own} ↔ ${other} (typical)`);
    }),
    registerCommand(
      server,
      'subtreeLens.showRewording',
      async (source: string, { commit, before, after }: Rewording) => {
        const { path } = vscode.Uri.parse(source);
        const [left, right] = [before, after].map((text) => documentOf(`${path}.txt`, bySentence(text)));
        const title = `${fileName(path)}: as translated (${commit}) ↔ now`;
        await vscode.commands.executeCommand('vscode.diff', left, right, title, {
          viewColumn: vscode.ViewColumn.Beside,
        });
      },
    ),
  );
}

function dedented(document: vscode.TextDocument, range: vscode.Range): string {
  const indent = document.lineAt(range.start).firstNonWhitespaceCharacterIndex;
  return document.getText(range).replace(new RegExp(`^[ \\t]{0,${indent}}`, 'gm'), '');
}

/**
 * Wraps a paragraph, which the diff editor would show as one long line. Each sentence starts a new line, so that a
 * change in one sentence leaves the lines of the others equal.
 */
function bySentence(text: string): string {
  return text
    .split(/(?<=[.!?] |[。！？])/)
    .flatMap((sentence) => sentence.match(LINE) ?? [])
    .map((line) => line.trimEnd())
    .join('\n');
}
