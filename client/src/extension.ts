import * as vscode from 'vscode';
import type { Reference } from '../../server/src/lsp/protocol';
import { registerCommand } from './commands';
import { showOccurrences } from './navigation';
import { registerPanels } from './panels';
import { Server } from './server';

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context));
  context.subscriptions.push(
    server,
    registerCommand(server, 'subtreeLens.showOccurrences', (reference: Reference) =>
      showOccurrences(server, reference),
    ),
    registerCommand(server, 'subtreeLens.restart', () => server.restart()),
    registerCommand(server, 'subtreeLens.showOutput', () => server.log.show()),
  );
  registerPanels(context, server);
  void vscode.commands.executeCommand('setContext', 'subtreeLens.active', true);
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}
