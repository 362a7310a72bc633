import * as vscode from 'vscode';
import { CLASS_COLOURS } from '../../webview/shared/constants';
import { classColourId } from '../colours';
import { inform, registerCommand } from '../commands';
import { onDidChangeIndex, Refresher } from '../refresher';
import type { Server } from '../server';

/** How much of the class's colour is mixed in, for each equal step of discriminance. Text stays legible on all. */
const STRENGTHS = ['10%', '17%', '24%', '30%'];
const STATE_KEY = 'tinted';

/** Colours the start tags of visible files by the class that each marks, the stronger the more surely. */
export class Tint implements vscode.Disposable {
  /** The decoration types, indexed by colour and then by strength. */
  private readonly styles = Array.from({ length: CLASS_COLOURS }, (_, colour) => createStyles(colour));
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly state: vscode.Memento,
  ) {
    const refresher = new Refresher(server, async () => {
      if (this.enabled) await this.paintAll();
    });
    this.subscriptions = vscode.Disposable.from(
      refresher,
      ...this.styles.flat(),
      onDidChangeIndex(server, refresher.schedule),
      vscode.window.onDidChangeVisibleTextEditors(refresher.schedule),
      // An edit that leaves the structure as it was does not raise the version, yet may replace a painted tag.
      vscode.workspace.onDidChangeTextDocument(({ document }) => server.follows(document) && refresher.schedule()),
      registerCommand(server, 'subtreeLens.toggleTint', () => this.toggle()),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private get enabled(): boolean {
    return this.state.get(STATE_KEY, false);
  }

  private async toggle(): Promise<void> {
    await this.state.update(STATE_KEY, !this.enabled);
    const painted = await this.paintAll();
    if (!this.enabled || painted > 0) return;
    const { classes } = await this.server.request('subtreeLens/overview', {});
    inform(
      classes.length < 2
        ? 'The tint is on, but it needs two classes. Use Choose Where Classes Come From, or Set Class.'
        : 'The tint is on. Nothing in view marks a class.',
    );
  }

  /** Gives the number of tags painted. */
  private async paintAll(): Promise<number> {
    const editors = vscode.window.visibleTextEditors.filter(({ document }) => this.server.follows(document));
    const counts = await Promise.all(editors.map((editor) => this.paint(editor)));
    return counts.reduce((sum, painted) => sum + painted, 0);
  }

  private async paint(editor: vscode.TextEditor): Promise<number> {
    const uri = this.server.uriOf(editor.document.uri);
    const tints = this.enabled ? await this.server.request('subtreeLens/tint', { uri }) : [];
    const ranges = new Map(this.styles.flat().map((style) => [style, [] as vscode.Range[]]));
    // The tint may have been turned off during the request.
    for (const { range, classIndex, weight } of this.enabled ? tints : []) {
      const strength = Math.min(Math.floor(weight * STRENGTHS.length), STRENGTHS.length - 1);
      const { start, end } = range;
      ranges
        .get(this.styles[classIndex % CLASS_COLOURS][strength])
        ?.push(new vscode.Range(start.line, start.character, end.line, end.character));
    }
    for (const [style, painted] of ranges) editor.setDecorations(style, painted);
    return tints.length;
  }
}

function createStyles(classIndex: number): vscode.TextEditorDecorationType[] {
  const id = classColourId(classIndex);
  return STRENGTHS.map((strength) =>
    vscode.window.createTextEditorDecorationType({
      // A ThemeColor cannot be made translucent, but the workbench also has each one as a CSS variable.
      backgroundColor: `color-mix(in srgb, var(--vscode-${id.replace('.', '-')}) ${strength}, transparent)`,
      borderRadius: '3px',
      overviewRulerColor: new vscode.ThemeColor(id),
      overviewRulerLane: vscode.OverviewRulerLane.Left,
      rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    }),
  );
}
