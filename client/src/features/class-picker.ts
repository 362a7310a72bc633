import * as vscode from 'vscode';
import type { DocumentInfo } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import { count, percent, plain } from '../text';

interface ClassItem extends vscode.QuickPickItem {
  readonly className: string;
}

const NO_CLASS: ClassItem = { className: '', label: '$(circle-slash) No class', description: 'let it be predicted' };

/** Asks for a class, old or new, with the predicted one first. The empty name stands for no class. */
export async function pickClass(
  server: Server,
  title: string,
  { className: current, prediction }: Pick<DocumentInfo, 'className' | 'prediction'> = {},
): Promise<string | undefined> {
  const { classes } = await server.request('subtreeLens/overview', {});
  const existing = classes
    .toSorted((a, b) => Number(b.name === prediction?.class) - Number(a.name === prediction?.class))
    .map(({ name, size }): ClassItem => {
      const notes = [count(size, 'document')];
      if (name === current) notes.push('current');
      if (name === prediction?.class) {
        notes.push(prediction.unlikeEveryClass ? 'best guess' : `predicted, ${percent(prediction.confidence)}`);
      }
      return { className: name, label: `$(tag) ${plain(name)}`, description: notes.join(' · ') };
    });

  const picker = vscode.window.createQuickPick<ClassItem>();
  picker.title = plain(title);
  picker.placeholder = classes.length > 0 ? 'Pick a class, or type a new name' : 'Type a name for the first class';
  // Opening the document that is being labelled must not close the question.
  picker.ignoreFocusOut = true;
  const offer = (typed: string): void => {
    const isNew = typed !== '' && !classes.some(({ name }) => name === typed);
    const created = { className: typed, label: `$(add) ${plain(typed)}`, description: 'new class', alwaysShow: true };
    picker.items = [...(isNew ? [created] : []), ...existing, ...(classes.length > 0 ? [NO_CLASS] : [])];
  };
  offer('');
  return new Promise((resolve) => {
    const finish = (className: string | undefined): void => {
      resolve(className);
      picker.dispose();
    };
    picker.onDidChangeValue((value) => offer(value.trim()));
    // An Enter that follows the typing closely arrives before the list has a row for the new name.
    picker.onDidAccept(() => finish(picker.selectedItems.at(0)?.className ?? (picker.value.trim() || undefined)));
    picker.onDidHide(() => finish(undefined));
    picker.show();
  });
}
