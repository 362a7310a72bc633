import * as vscode from 'vscode';
import type { Settings } from '../../server/src/lsp/protocol';

export function affectsSettings(event: vscode.ConfigurationChangeEvent): boolean {
  return ['subtreeLens.exclude', 'subtreeLens.limits', 'files.exclude'].some((name) =>
    event.affectsConfiguration(name),
  );
}

export function readSettings(context: vscode.ExtensionContext): Settings {
  const own = vscode.workspace.getConfiguration('subtreeLens');
  const hidden = vscode.workspace.getConfiguration('files').get<Record<string, unknown>>('exclude', {});
  return {
    // A value can also be a condition on sibling files. The server has no such rule, so it reads those files.
    exclude: [...Object.keys(hidden).filter((glob) => hidden[glob] === true), ...own.get<string[]>('exclude', [])],
    limits: {
      maxFileSizeMB: own.get('limits.maxFileSizeMB'),
      maxDepth: own.get('limits.maxDepth'),
      maxFiles: own.get('limits.maxFiles'),
    },
    cacheFolder: (context.storageUri ?? context.globalStorageUri).fsPath,
    commandLinks: true,
    hoverShowsDiagnostics: true,
    untrusted: !vscode.workspace.isTrusted,
  };
}
