import * as vscode from 'vscode';
import { ActiveDocument } from './active-document';
import { registerCommand } from './commands';
import { setContext } from './context-keys';
import { EXTENSIONS } from './file-types';
import { registerBlockDiff } from './features/block-diff';
import { registerBlockSync } from './features/block-sync';
import { registerFindingHelp } from './features/finding-help';
import { registerLabelling } from './features/labelling';
import { registerModels } from './features/models';
import { registerNavigation } from './navigation';
import { registerPanels } from './panels';
import { Server } from './server';
import { registerSidebar } from './sidebar';
import { registerSiblingOrder } from './features/sibling-order';
import { registerSimilar } from './features/similar';
import { registerSimilarityChoice } from './features/similarity-choice';
import { registerStatusBar } from './features/status-bar';
import { registerTranslationSource } from './features/translation-source';
import { Tint } from './features/tint';

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context));
  const active = new ActiveDocument(server);
  context.subscriptions.push(
    active,
    registerStatusBar(server, active),
    registerSidebar(server, active),
    registerNavigation(server),
    registerSimilar(server),
    registerSimilarityChoice(server),
    registerSiblingOrder(server, active),
    registerLabelling(server),
    registerModels(server, context.workspaceState),
    registerTranslationSource(server),
    registerBlockSync(server),
    registerBlockDiff(server),
    registerFindingHelp(context),
    new Tint(server, context.workspaceState),
    registerCommand(server, 'subtreeLens.restart', () => server.restart()),
    registerCommand(server, 'subtreeLens.showOutput', () => server.log.show()),
    registerCommand(server, 'subtreeLens.getStarted', () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#getStarted`),
    ),
    server,
  );
  registerPanels(context, server);
  setContext('active', true);
  setContext('extensions', EXTENSIONS);
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}
