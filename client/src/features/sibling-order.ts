/** A phylogeny is the same tree in any order of its siblings, so its user must see whether that order counts. */
import * as vscode from 'vscode';
import type { Order } from '../../../server/src/lsp/protocol';
import type { ActiveDocument } from '../active-document';
import { registerCommand } from '../commands';
import { onDidChangeConfig, Refresher } from '../refresher';
import type { Server } from '../server';

const CHOICES: Record<Order, { label: string; detail: string }> = {
  ordered: { label: 'Sibling order counts', detail: '(A,B) and (B,A) are different trees.' },
  unordered: {
    label: 'Sibling order is ignored',
    detail: '(A,B) and (B,A) are one tree. The root counts, unless a tree is marked [&U].',
  },
  unrooted: {
    label: 'Order and root are ignored',
    detail: '((A,B),C,D) and (A,B,(C,D)) are one tree.',
  },
};

export function registerSiblingOrder(server: Server, active: ActiveDocument): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('order', vscode.StatusBarAlignment.Left, -1);
  item.name = 'Subtree Lens: Sibling Order';
  item.command = 'subtreeLens.chooseSiblingOrder';
  const refresher = new Refresher(server, async () => {
    const document = active.current?.id;
    const order = document !== undefined && (await server.request('subtreeLens/siblingOrder', { document }));
    if (!order) return item.hide();
    item.text = `$(arrow-swap) ${CHOICES[order].label}`;
    item.tooltip = `${CHOICES[order].detail} Click to change that.`;
    item.show();
  });
  return vscode.Disposable.from(
    item,
    refresher,
    active.onDidChange(refresher.schedule),
    onDidChangeConfig(server, refresher.schedule),
    registerCommand(server, 'subtreeLens.chooseSiblingOrder', () => chooseSiblingOrder(server)),
  );
}

/** A sentence to stand beside scores, if the document is a Newick tree and order counts. */
export async function siblingOrderNote(server: Server, document: string): Promise<string | undefined> {
  const order = await server.request('subtreeLens/siblingOrder', { document });
  return order === 'ordered' ? 'Sibling order counts: (A,B) is not (B,A). Change that in the status bar.' : undefined;
}

async function chooseSiblingOrder(server: Server): Promise<void> {
  const items = (Object.keys(CHOICES) as Order[]).map((order) => ({ ...CHOICES[order], order }));
  const choice = await vscode.window.showQuickPick(items, {
    title: 'When Two Trees Are the Same',
    placeHolder: 'The choice is saved in .subtree-lens.json, and holds for every document',
  });
  if (choice) await server.request('subtreeLens/setSiblingOrder', { order: choice.order });
}
