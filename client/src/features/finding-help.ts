/** The link from a finding's code to its entry in the manual. */
import * as vscode from 'vscode';

const COMMAND = 'subtreeLens.explainFinding';

/** The server links to a heading of a Markdown file, which VS Code would open as source and at its top. */
export function linkToManual(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  const value = typeof diagnostic.code === 'object' ? diagnostic.code.value : diagnostic.code;
  if (value !== undefined) {
    const target = vscode.Uri.from({ scheme: 'command', path: COMMAND, query: JSON.stringify([value]) });
    diagnostic.code = { value, target };
  }
  return diagnostic;
}

export function registerFindingHelp({ extensionUri }: vscode.ExtensionContext): vscode.Disposable {
  const manual = vscode.Uri.joinPath(extensionUri, 'docs', 'findings.md');
  return vscode.commands.registerCommand(COMMAND, (code?: string) =>
    vscode.commands.executeCommand('markdown.showPreviewToSide', manual.with({ fragment: code })),
  );
}
