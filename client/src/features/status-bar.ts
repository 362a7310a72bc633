import * as vscode from 'vscode';
import type { DocumentInfo } from '../../../server/src/lsp/protocol';
import type { ActiveDocument } from '../active-document';
import type { Server, ServerStatus } from '../server';
import { count, explainPrediction, plain, predictionLabel, shorten } from '../text';

/** In characters. A longer class name is cut, so that it does not push other items off the status bar. */
const LABEL_LENGTH = 40;

export function registerStatusBar(server: Server, active: ActiveDocument): vscode.Disposable {
  const indexItem = createItem('index', 'Subtree Lens: Documents', 1);
  const classItem = createItem('class', 'Subtree Lens: Class', 0);
  classItem.command = 'subtreeLens.setClass';
  showStatus(indexItem, server.status);
  return vscode.Disposable.from(
    indexItem,
    classItem,
    server.onDidChangeStatus((status) => showStatus(indexItem, status)),
    active.onDidChange(() => showClass(classItem, active.current)),
  );
}

function createItem(id: string, name: string, priority: number): vscode.StatusBarItem {
  const item = vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Left, priority);
  item.name = name;
  return item;
}

function showStatus(item: vscode.StatusBarItem, { phase, documents }: ServerStatus): void {
  const total = count(documents, 'document');
  [item.text, item.tooltip] = {
    indexing: [`$(sync~spin) Indexing${documents > 0 ? `: ${total}` : '…'}`, 'Subtree Lens is reading the workspace.'],
    learning: [`$(list-tree) ${total}`, `Subtree Lens has read ${total}, and is learning from them.`],
    ready: [`$(list-tree) ${total}`, `Subtree Lens has read ${total}. Click to see their classes.`],
    stopped: ['$(error) Subtree Lens', 'The Subtree Lens server has stopped. Click to restart it.'],
  }[phase];
  item.command = phase === 'stopped' ? 'subtreeLens.restart' : 'subtreeLens.classes.focus';
  item.backgroundColor = phase === 'stopped' ? new vscode.ThemeColor('statusBarItem.errorBackground') : undefined;
  // Any README wakes the extension, and most such workspaces have no use for it.
  if (documents === 0 && phase === 'ready') item.hide();
  else item.show();
}

function showClass(item: vscode.StatusBarItem, document: DocumentInfo | undefined): void {
  if (!document || document.isPaired) return item.hide();
  const { id, className, prediction } = document;
  if (className !== undefined) {
    item.text = `$(tag) ${plain(shorten(className, LABEL_LENGTH))}`;
    item.tooltip = `The class of ${id} is ${className}. Click to change it.`;
  } else if (prediction) {
    item.text = `$(wand) ${plain(predictionLabel(prediction))}`;
    item.tooltip = `${explainPrediction(id, prediction)} Click to set its class.`;
  } else {
    item.text = '$(tag) No class';
    item.tooltip = `${id} has no class. Click to set one.`;
  }
  item.show();
}
