import * as vscode from 'vscode';
import type { PanelName } from '../../webview/shared/messages';
import { inform, registerCommand } from '../commands';
import { activeDocument, documentItem, pickDocument, resolveDocument } from '../documents';
import type { Server } from '../server';
import { splitId } from '../text';
import { Panels, VIEW_TYPE } from './panels';

export function registerPanels(context: vscode.ExtensionContext, server: Server): void {
  const panels = new Panels(context.extensionUri, server);
  const show = (panel: PanelName, documents: string[] | undefined): void =>
    documents && panels.show({ panel, documents });
  context.subscriptions.push(
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, panels),
    registerCommand(server, 'subtreeLens.showMatrix', () => show('matrix', [])),
    registerCommand(server, 'subtreeLens.classify', () => show('classification', [])),
    registerCommand(server, 'subtreeLens.showReport', () => show('report', [])),
    registerCommand(server, 'subtreeLens.showDag', async (target?: unknown) =>
      show('dag', await dagDocuments(server, target)),
    ),
    registerCommand(server, 'subtreeLens.compare', async (first?: unknown, second?: unknown) =>
      show('compare', await comparedDocuments(server, first, second)),
    ),
  );
}

/** One document, or none for the whole workspace. */
async function dagDocuments(server: Server, target: unknown): Promise<string[] | undefined> {
  const title = 'Show DAG';
  let id: string | undefined;
  if (target) {
    id = await resolveDocument(server, target, title);
  } else {
    const active = await activeDocument(server);
    const workspace = { label: 'Workspace', description: 'the subtrees that matter most in all documents' };
    const other = { label: `${active ? 'Another' : 'One'} Document…` };
    const items = [...(active ? [documentItem(active.id)] : []), workspace, other];
    const choice = await vscode.window.showQuickPick(items, { title, placeHolder: 'Pick what to draw' });
    if (choice === workspace) return [];
    id = choice === other ? await pickDocument(server, title) : choice && active?.id;
  }
  return id === undefined ? undefined : [id];
}

/** The Explorer passes the file that was clicked, then all that are selected. A link passes two ids. */
async function comparedDocuments(server: Server, first: unknown, second: unknown): Promise<string[] | undefined> {
  const selected: unknown[] = Array.isArray(second) ? second : [];
  if (selected.length > 2) {
    inform('Select two files to compare.');
    return undefined;
  }
  const [left, right] = selected.length === 2 ? selected : [first, typeof second === 'string' ? second : undefined];
  const a = await resolveDocument(server, left, 'Compare');
  if (a === undefined) return undefined;
  const title = `Compare ${splitId(a).name} With`;
  const b = await (right === undefined ? pickDocument(server, title, a) : resolveDocument(server, right, title));
  return b === undefined ? undefined : [a, b];
}
