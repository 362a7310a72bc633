/** A pick list of places in the workspace, which shows each in the editor as the user moves through it. */
import * as vscode from 'vscode';
import type { Reference } from '../../../server/src/lsp/protocol';
import { reveal } from '../navigation';
import type { Server } from '../server';
import { plain } from '../text';

export interface Place extends vscode.QuickPickItem {
  readonly reference: Reference;
}

/** A button in the list's title. It closes the list, and then runs. */
export interface TitleButton extends vscode.QuickInputButton {
  run(): Promise<unknown>;
}

/** Opens the place that is picked, or gives the one whose button is pressed. Escape returns to where the user was. */
export async function pickPlace(
  server: Server,
  title: string,
  placeholder: string,
  items: readonly Place[],
  titleButton?: TitleButton,
): Promise<Reference | undefined> {
  const picker = vscode.window.createQuickPick<Place>();
  Object.assign(picker, { title: plain(title), placeholder, items, matchOnDescription: true, matchOnDetail: true });
  picker.buttons = titleButton ? [titleButton] : [];
  let pressed: TitleButton | undefined;
  const preview = new Preview(server);
  // The first row is active from the start. The user's own file stays in view until they move.
  let hasMoved = false;
  picker.onDidChangeActive((active) => {
    const reference = active.at(0)?.reference;
    hasMoved ||= reference !== undefined && reference !== items[0].reference;
    if (hasMoved) preview.show(reference);
  });
  const [place, byButton] = await new Promise<[Place | undefined, boolean]>((resolve) => {
    picker.onDidAccept(() => resolve([picker.selectedItems.at(0), false]));
    picker.onDidTriggerItemButton(({ item }) => resolve([item, true]));
    picker.onDidTriggerButton(() => {
      pressed = titleButton;
      resolve([undefined, false]);
    });
    picker.onDidHide(() => resolve([undefined, false]));
    picker.show();
  });
  // The list stays until the editor is ready, so that nothing opens late over what the user does next.
  try {
    await preview.end({ goBack: !place || byButton });
    if (place && !byButton) await reveal(server, place.reference);
  } finally {
    picker.dispose();
  }
  await pressed?.run();
  return byButton ? place?.reference : undefined;
}

class Preview {
  private readonly origin = vscode.window.activeTextEditor;
  private readonly selection = this.origin?.selection;
  private readonly openBefore = new Set(textTabs().map(({ uri }) => uri));
  private readonly shown = new Set<string>();
  private wanted: Reference | undefined;
  /** Editors open one after another, or a slow one would cover a later one. */
  private opening = Promise.resolve();

  constructor(private readonly server: Server) {}

  show(reference: Reference | undefined): void {
    this.wanted = reference;
    // A preview is a courtesy. If the place is gone, picking it says so.
    if (reference) this.opening = this.opening.then(() => this.open(reference)).catch(() => undefined);
  }

  async end({ goBack }: { goBack: boolean }): Promise<void> {
    this.wanted = undefined;
    await this.opening;
    if (!goBack || this.shown.size === 0) return;
    const { origin, selection } = this;
    if (origin) {
      await vscode.commands.executeCommand('vscode.open', origin.document.uri, {
        selection,
        viewColumn: origin.viewColumn,
      });
    }
    const opened = textTabs().filter(
      ({ uri, tab }) => this.shown.has(uri) && !this.openBefore.has(uri) && !tab.isDirty,
    );
    await vscode.window.tabGroups.close(opened.map(({ tab }) => tab));
  }

  private async open(reference: Reference): Promise<void> {
    const found = reference === this.wanted && (await this.server.request('subtreeLens/locate', reference));
    if (!found || reference !== this.wanted) return;
    const { uri, range } = this.server.asLocation(found);
    this.shown.add(uri.toString());
    await vscode.commands.executeCommand('vscode.open', uri, { selection: range, preview: true, preserveFocus: true });
  }
}

function textTabs(): { tab: vscode.Tab; uri: string }[] {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.flatMap((tab) =>
    tab.input instanceof vscode.TabInputText ? { tab, uri: tab.input.uri.toString() } : [],
  );
}
