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
    const message = messageOn(status);
    // The question is part of the message, which wraps. A row would cut it short.
    if (isOpen) return { rows: ANSWERS, message: `${message} Are these folders kinds of document?` };
    // The view's welcome text would say that folders become classes.
    return { rows: status.state === 'off' && !hasClasses ? WAYS_TO_CLASSES : [], message };
  }

  dispose(): void {
    this.command.dispose();
  }
}

function messageOn(status: FolderClassStatus): string | undefined {
  switch (status.state) {
    case 'clear':
      return `A file unlike its folder gets a warning, since ${status.reason}.`;
    case 'unclear':
      return `Folders are only a guess at classes, and cause no warnings: ${status.reason}.`;
    case 'languages':
      return 'The folders are languages, and so cause no warnings about classes.';
    case 'declared':
      return 'Folders are classes, as the configuration says.';
    case 'off':
      return 'Folders give no classes, as the configuration says.';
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

const ANSWERS: readonly Row[] = [
  actionRow('check', 'Yes, like products and guides', writes(true), ANSWER, true),
  actionRow('circle-slash', 'No, like modules or topics', writes(false), ANSWER, false),
  actionRow('close', "Don't ask again", 'This keeps the guess, and writes nothing.', ANSWER),
];

const WAYS_TO_CLASSES: readonly Row[] = [
  actionRow('tag', 'Set Class…', 'Label a few files, and the rest are predicted.', 'subtreeLens.setClass'),
  actionRow('layers', 'Show Families', 'They group the files that are built alike.', 'subtreeLens.families.focus'),
  actionRow('folder', 'Use Folders as Classes', writes(true), ANSWER, true),
];
