/** Shows in the diff editor two pages' copies of a block, or a block of a source before and after it was reworded. */
import * as vscode from 'vscode';
import type { Location } from 'vscode-languageclient';
import { registerCommand } from '../commands';
import type { Server } from '../server';
import { fileName } from '../text';

const SCHEME = 'subtree-lens-block';
/** As much as fits beside the translation, up to a space if there is one. */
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
    // With the file's own path, so that the copy gets its language.
    return documentOf(uri.path, dedented(await vscode.workspace.openTextDocument(uri), range));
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

/** A paragraph is one long line, which the diff editor does not wrap. Each sentence starts a line, so that others stay alike. */
function bySentence(text: string): string {
  return text
    .split(/(?<=[.!?] |[。！？])/)
    .flatMap((sentence) => sentence.match(LINE) ?? [])
    .map((line) => line.trimEnd())
    .join('\n');
}
