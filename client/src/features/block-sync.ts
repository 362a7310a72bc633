/** Apply This Block to Other Pages, through VS Code's refactor preview. */
import * as vscode from 'vscode';
import type { BlockSync } from '../../../server/src/lsp/protocol';
import { inform, registerCommand, withProgress } from '../commands';
import type { Server } from '../server';
import { count, plain } from '../text';

export function registerBlockSync(server: Server): vscode.Disposable {
  return registerCommand(server, 'subtreeLens.syncBlock', async () => {
    const editor = vscode.window.activeTextEditor;
    if (!editor) return inform('Put the cursor in a block of a page first, such as its menu.');
    const { document, selection } = editor;
    const params = {
      uri: server.uriOf(document.uri),
      position: { line: selection.start.line, character: selection.start.character },
    };
    const plan = await withProgress('Comparing the pages', (token) =>
      server.request('subtreeLens/syncBlock', params, token),
    );
    reportLeftOut(server, plan);
    if (plan.changed.length === 0) {
      const compared = plan.baseline ? `, compared with ${plan.baseline.name}` : '';
      return inform(`No page needs an edit of this ${plan.block}${compared}.`);
    }
    for (const { block, range } of plan.twins) {
      inform(
        `The ${block} on line ${range.start.line + 1} has much the same links. It is another block, and is applied on its own.`,
      );
    }
    await vscode.workspace.applyEdit(previewOf(server, plan, document.uri), { isRefactoring: true });
  });
}

/**
 * Builds the edit for the refactor preview. VS Code shows that only if some edit needs confirming, and leaves such
 * edits unticked. So if no real edit needs it, an empty one is added that does.
 */
function previewOf(server: Server, plan: BlockSync, source: vscode.Uri): vscode.WorkspaceEdit {
  const { block, range, baseline, changed } = plan;
  const preview = new vscode.WorkspaceEdit();
  const lossOf = ({ losses }: BlockSync['changed'][number]): string => [...new Set(losses)].join(', ');
  // Without an earlier version, what seems deleted may be something that this page never had.
  const needsConfirmation = (page: BlockSync['changed'][number]): boolean =>
    lossOf(page) !== '' && baseline?.isGuess === true;
  for (const page of changed) {
    const { uri, edits } = page;
    const pages = count(changed.filter((other) => lossOf(other) === lossOf(page)).length, 'page');
    const metadata = {
      label: lossOf(page) === '' ? `Make the edit of the ${block} in ${pages}` : `Delete ${lossOf(page)} from ${pages}`,
      description: baseline && `compared with ${baseline.name}`,
      needsConfirmation: needsConfirmation(page),
      iconPath: lossOf(page) === '' ? undefined : new vscode.ThemeIcon('warning'),
    };
    for (const edit of edits) {
      const location = server.asLocation({ uri, range: edit.range });
      preview.replace(location.uri, location.range, edit.newText, metadata);
    }
  }
  if (!changed.some(needsConfirmation)) {
    const start = new vscode.Position(range.start.line, range.start.character);
    preview.insert(source, start, '', { label: 'The source stays as it is', needsConfirmation: true });
  }
  return preview;
}

function reportLeftOut(server: Server, { leftOut }: BlockSync): void {
  if (leftOut.length === 0) return;
  for (const { file, reason } of leftOut) server.log.info(`${file} was left out: ${reason}.`);
  const summary = [...new Set(leftOut.map(({ reason }) => reason))].map((reason) => {
    const [{ file }, ...others] = leftOut.filter((page) => page.reason === reason);
    return `${file}${others.length > 0 ? ` and ${others.length} more` : ''} (${reason})`;
  });
  void vscode.window
    .showInformationMessage(plain(`Left out: ${summary.join('; ')}.`), 'Show All')
    .then((choice) => choice && server.log.show());
}
