import * as vscode from 'vscode';
import type { DocumentInfo } from '../../server/src/lsp/protocol';
import { setContext } from './context-keys';
import { documentAt } from './documents';
import { onDidChangeIndex, onDidChangeModel, Refresher } from './refresher';
import type { Server } from './server';

/** Follows the document at the cursor, with its class or prediction. */
export class ActiveDocument implements vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changes.event;
  private info: DocumentInfo | undefined;
  private editor: vscode.TextEditor | undefined;
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly server: Server) {
    const refresher = new Refresher(server, () => this.refresh());
    this.subscriptions = vscode.Disposable.from(
      refresher,
      this.changes,
      onDidChangeIndex(server, refresher.schedule),
      onDidChangeModel(server, refresher.schedule),
      vscode.window.onDidChangeActiveTextEditor(refresher.schedule),
      vscode.window.onDidChangeVisibleTextEditors(refresher.schedule),
      // Only in a file of several trees, whose ids end in a number, does the cursor choose the document.
      vscode.window.onDidChangeTextEditorSelection(() => /#\d+$/.test(this.info?.id ?? '') && refresher.schedule()),
    );
    refresher.schedule();
  }

  get current(): DocumentInfo | undefined {
    return this.info;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async refresh(): Promise<void> {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    // While a panel has the focus, the text beside it is still what the user is working on.
    this.editor = activeTextEditor ?? visibleTextEditors.find((editor) => editor === this.editor);
    const text = this.server.status.phase === 'stopped' ? undefined : this.editor?.document;
    const info = text && (await documentAt(this.server, text.uri));
    if (text && info) this.server.follow(text);

    if (JSON.stringify(info) === JSON.stringify(this.info)) return;
    this.info = info;
    setContext('inDocument', info !== undefined);
    this.changes.fire();
  }
}
