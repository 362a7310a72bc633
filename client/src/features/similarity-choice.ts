/** Whether lists and panels go by patterns that survive small edits, or by exact subtrees as the paper does. */
import * as vscode from 'vscode';
import { registerCommand } from '../commands';
import type { Server } from '../server';

const SETTING = 'subtreeLens.exactSubtrees';

export function goesByExactSubtrees(): boolean {
  return vscode.workspace.getConfiguration().get(SETTING) === true;
}

export function onDidChangeSimilarity(listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SETTING) && listener());
}

export function registerSimilarityChoice(server: Server): vscode.Disposable {
  return registerCommand(server, 'subtreeLens.toggleExactSubtrees', toggleExactSubtrees);
}

/**
 * Flips the user's setting, unless the workspace has a value of its own. That value would override the user's, so it is
 * the one to flip.
 */
export async function toggleExactSubtrees(): Promise<void> {
  const settings = vscode.workspace.getConfiguration();
  const { Global, Workspace } = vscode.ConfigurationTarget;
  const target = settings.inspect(SETTING)?.workspaceValue === undefined ? Global : Workspace;
  await settings.update(SETTING, !goesByExactSubtrees(), target);
}
