import * as vscode from 'vscode';
import type { Action, PanelName, SavedPage, Subject } from '../../webview/shared/messages';
import { showFailure } from '../commands';
import { reveal, revealLocation, showOccurrences } from '../navigation';
import type { Server } from '../server';
import { saveCsv } from './csv';
import { Panel } from './panel';

export const VIEW_TYPE = 'subtreeLens.panel';

/** The open panels, one of each kind, and what their pages ask of the editor. */
export class Panels implements vscode.WebviewPanelSerializer<SavedPage | undefined> {
  private readonly open = new Map<PanelName, Panel>();

  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
  ) {}

  show(subject: Subject): void {
    // A hidden page is kept alive, so that its zoom and scroll stay and a large matrix is not computed again.
    const options = { retainContextWhenHidden: true, enableFindWidget: true };
    const panel =
      this.open.get(subject.panel) ??
      this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, '', vscode.ViewColumn.Active, options), subject.panel);
    panel.load(subject);
    panel.reveal();
  }

  deserializeWebviewPanel(tab: vscode.WebviewPanel, saved: SavedPage | undefined): Promise<void> {
    if (!saved || this.open.has(saved.subject.panel)) tab.dispose();
    else this.adopt(tab, saved.subject.panel).load(saved.subject);
    return Promise.resolve();
  }

  private adopt(tab: vscode.WebviewPanel, name: PanelName): Panel {
    const panel = new Panel(tab, vscode.Uri.joinPath(this.extension, 'dist', 'webview'), this.server, (action) => {
      this.perform(action).catch((error: unknown) => showFailure(this.server, error));
    });
    tab.iconPath = vscode.Uri.joinPath(this.extension, 'media', 'icon.png');
    this.open.set(name, panel);
    tab.onDidDispose(() => this.open.delete(name));
    return panel;
  }

  private async perform(action: Action): Promise<void> {
    const { server } = this;
    switch (action.kind) {
      case 'open':
        for (const [at, reference] of action.references.entries()) {
          await reveal(server, reference, at === 0 ? undefined : vscode.ViewColumn.Beside);
        }
        return;
      case 'openNode': {
        const { document, node } = action;
        const location = await server.request('subtreeLens/locateNode', { document, node });
        return location ? revealLocation(server.asLocation(location)) : reveal(server, { document });
      }
      case 'showOccurrences':
        return showOccurrences(server, action.reference);
      case 'showPanel':
        return this.show(action.subject);
      case 'accept':
        return vscode.commands.executeCommand('subtreeLens.acceptPredictions', action.assignments);
      case 'setClass':
        return vscode.commands.executeCommand('subtreeLens.setClass', action.document);
      case 'adoptFamilies':
        return vscode.commands.executeCommand('subtreeLens.adoptFamilies');
      case 'chooseSiblingOrder':
        return vscode.commands.executeCommand('subtreeLens.chooseSiblingOrder');
      case 'saveCsv':
        return saveCsv(action.name, action.rows);
    }
  }
}
