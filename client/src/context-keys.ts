import * as vscode from 'vscode';

/** What the `when` clauses of the manifest can test, each as `subtreeLens.<name>`. */
interface ContextKeys {
  active: boolean;
  /** The file extensions that are read as documents, each with its dot. */
  extensions: readonly string[];
  /** Whether the active editor shows a document. */
  inDocument: boolean;
  hasSkipped: boolean;
  hasFamilies: boolean;
  hasFormats: boolean;
  hasTranslations: boolean;
  state: 'indexing' | 'stopped' | 'empty' | 'unclassified' | 'classified';
}

export function setContext<Name extends keyof ContextKeys>(name: Name, value: ContextKeys[Name]): void {
  void vscode.commands.executeCommand('setContext', `subtreeLens.${name}`, value);
}
