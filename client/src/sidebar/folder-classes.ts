/** The top of the Classes view: whether folders count as kinds of document, and the question about it. */
import * as vscode from 'vscode';
import type { FolderClassStatus } from '../../../server/src/lsp/protocol';
import { registerCommand } from '../commands';
import type { Server } from '../server';
import type { Contents, Row } from './row-view';

const ANSWER = 'subtreeLens.classes.answerFolders';
const DISMISSED = 'folderQuestionDismissed';

export class FolderQuestion implements vscode.Disposable {
  private readonly command: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly state: vscode.Memento,
    onAnswer: () => void,
  ) {
    this.command = registerCommand(server, ANSWER, async (value?: boolean) => {
      if (value === undefined) await state.update(DISMISSED, true);
      else await server.request('subtreeLens/setFolderClasses', { value });
      onAnswer();
    });
  }

  async load(hasClasses: boolean): Promise<Contents> {
    const status = await this.server.request('subtreeLens/folderClasses', {});
    const isOpen = (status.state === 'clear' || status.state === 'unclear') && !this.state.get(DISMISSED);
    // The view's welcome text would say that folders become classes.
    const rows = status.state === 'off' && !hasClasses ? WAYS_TO_CLASSES : isOpen ? [QUESTION] : [];
    return { rows, message: messageOn(status) };
  }

  dispose(): void {
    this.command.dispose();
  }
}

function messageOn(status: FolderClassStatus): string | undefined {
  switch (status.state) {
    case 'clear':
      return `The folders look like kinds of document: ${status.reason}. A file unlike its folder gets a warning.`;
    case 'unclear':
      return `The folders are only a guess at classes: ${status.reason}. No file gets a warning for being unlike its folder.`;
    case 'languages':
      return 'The folders are languages, so no file gets a warning for being unlike its folder.';
    case 'declared':
      return 'Folders are classes, as .subtree-lens.json says.';
    case 'off':
      return 'Folders give no classes, as .subtree-lens.json says.';
    case 'stated':
      return 'The classes come from your class table or globs.';
    case 'unused':
    case 'untested':
      return undefined;
  }
}

function actionRow(icon: string, label: string, tooltip: string, command: string, ...args: unknown[]): Row {
  const iconPath = new vscode.ThemeIcon(icon);
  return {
    id: icon,
    label,
    tooltip: `${label}. ${tooltip}`,
    iconPath,
    command: { title: label, command, arguments: args },
  };
}

const writes = (value: boolean): string => `This writes "folderClasses": ${value} to .subtree-lens.json.`;

const QUESTION: Row = {
  id: 'question',
  label: 'Are these folders kinds of document?',
  tooltip: 'Are these folders kinds of document? Products, guides and news are. Modules and topics are not.',
  collapsibleState: vscode.TreeItemCollapsibleState.Expanded,
  children: () => ({
    rows: [
      actionRow('check', 'Yes, warn of misfiled files', writes(true), ANSWER, true),
      actionRow('circle-slash', 'No, they are not classes', writes(false), ANSWER, false),
      actionRow('close', "Don't ask again", 'This keeps the guess, and writes nothing.', ANSWER),
    ],
  }),
};

const WAYS_TO_CLASSES: readonly Row[] = [
  actionRow('tag', 'Set Class…', 'Label a few files, and the rest are predicted.', 'subtreeLens.setClass'),
  actionRow('layers', 'Show Families', 'They group the files that are built alike.', 'subtreeLens.families.focus'),
  actionRow('folder', 'Use Folders as Classes', writes(true), ANSWER, true),
];
