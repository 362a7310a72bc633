/** The commands that write to the class table. */
import * as vscode from 'vscode';
import type { ClassAssignment, DocumentInfo, Prediction } from '../../../server/src/lsp/protocol';
import { pickClass } from './class-picker';
import { inform, registerCommand, withProgress } from '../commands';
import { CONFIDENT } from '../../webview/shared/constants';
import { activeDocument, documentAt, documentItem, hasDocument, pickDocument } from '../documents';
import { reveal } from '../navigation';
import type { Server } from '../server';
import { count, plain, predictionLabel } from '../text';

/**
 * The documents or files that Set Class acts on. `name` stands for them in a title, and `info` is given if there is
 * just one.
 */
interface Selection {
  readonly targets: readonly ({ document: string } | { uri: string })[];
  readonly name: string;
  readonly info?: DocumentInfo;
}

/** The list is made anew after each label, so only its first screen is of use. */
const SUGGESTIONS = 20;

export function registerLabelling(server: Server): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand(server, 'subtreeLens.setClass', (one: unknown, many: unknown) => setClass(server, one, many)),
    registerCommand(server, 'subtreeLens.acceptPredictions', (given: unknown) => acceptPredictions(server, given)),
    registerCommand(server, 'subtreeLens.labelNext', () => labelNext(server)),
    registerCommand(server, 'subtreeLens.adoptFamilies', () => adoptFamilies(server)),
  );
}

async function setClass(server: Server, one: unknown, many: unknown): Promise<void> {
  const selection = await selectionOf(server, one, many);
  if (!selection) return;
  const className = await pickClass(server, `Set the Class of ${selection.name}`, selection.info);
  if (className === undefined) return;
  const assignments = selection.targets.map((target) => ({ ...target, className }));
  const outcome = className === '' ? 'Removed the class of' : `Set the class ${className} on`;
  await assign(server, assignments, `${outcome} ${selection.name}`);
}

/** The Explorer and the side bar pass the clicked item and then all that are selected. An editor passes its file. */
async function selectionOf(server: Server, one: unknown, many: unknown): Promise<Selection | undefined> {
  const items: unknown[] = Array.isArray(many) && many.length > 0 ? many : [one];
  const files = items.filter((item) => item instanceof vscode.Uri);
  if (files.length > 0 && Array.isArray(many)) {
    const targets = files.map((file) => ({ uri: server.uriOf(file) }));
    if (files.length > 1) return { targets, name: count(files.length, 'file') };
    return { targets, name: vscode.workspace.asRelativePath(files[0]), info: await documentAt(server, files[0]) };
  }

  const ids = items.flatMap((item) => (typeof item === 'string' ? item : hasDocument(item) ? item.document : []));
  if (ids.length > 0) {
    return {
      targets: ids.map((document) => ({ document })),
      name: ids.length > 1 ? count(ids.length, 'document') : ids[0],
    };
  }

  const info = await (files.length > 0 ? documentAt(server, files[0]) : activeDocument(server));
  const document = info?.id ?? (await pickDocument(server, 'Set the Class Of'));
  return document === undefined ? undefined : { targets: [{ document }], name: document, info };
}

/**
 * Writes predictions to the class table. A panel passes the ones to accept, and otherwise the user ticks them in a
 * list.
 */
async function acceptPredictions(server: Server, given: unknown): Promise<void> {
  const assignments = Array.isArray(given) ? (given as ClassAssignment[]) : await pickPredictions(server);
  if (assignments.length > 0) await assign(server, assignments, `Accepted ${count(assignments.length, 'prediction')}`);
}

async function pickPredictions(server: Server): Promise<ClassAssignment[]> {
  const predictions = await leastCertainFirst(server);
  if (predictions.length === 0) return [];
  const items = predictions.reverse().map((prediction) => ({
    ...predictionItem(prediction),
    picked: certainty(prediction) >= CONFIDENT,
  }));
  const ticked = await vscode.window.showQuickPick(items, {
    title: 'Accept Predictions',
    placeHolder: 'Tick the predictions that are right',
    canPickMany: true,
    matchOnDescription: true,
  });
  return (ticked ?? []).map(({ prediction }) => ({ document: prediction.id, className: prediction.class }));
}

/** Uncertainty sampling: a label teaches the model most where it is least sure. Goes on until Escape. */
async function labelNext(server: Server): Promise<void> {
  for (;;) {
    const predictions = (await leastCertainFirst(server)).slice(0, SUGGESTIONS);
    if (predictions.length === 0) return;
    const choice = await vscode.window.showQuickPick(predictions.map(predictionItem), {
      title: 'Least Certain Documents',
      placeHolder: 'Pick one to see it and set its class. The first teach the most.',
      matchOnDescription: true,
    });
    if (!choice) return;
    const { id: document, prediction } = choice;
    await reveal(server, { document });
    const className = await pickClass(server, `Set the Class of ${document}`, { prediction });
    if (className === undefined) return;
    const { tables } = await server.request('subtreeLens/setClasses', { assignments: [{ document, className }] });
    // The model learns nothing until the table is saved, and would ask about the same document again.
    if (tables.some(isUnsaved)) return;
  }
}

async function leastCertainFirst(server: Server): Promise<Prediction[]> {
  const { predictions } = await withProgress('Predicting classes', (token) =>
    server.request('subtreeLens/classify', {}, token),
  );
  if (predictions.length === 0) inform('Every document has a class. Put new ones in a folder named unsorted.');
  return predictions.toSorted((a, b) => certainty(a) - certainty(b));
}

function certainty({ confidence, unlikeEveryClass }: Prediction): number {
  return unlikeEveryClass ? 0 : confidence;
}

function predictionItem(prediction: Prediction): vscode.QuickPickItem & { id: string; prediction: Prediction } {
  const item = documentItem(prediction.id);
  const guess = prediction.unlikeEveryClass && `best guess ${prediction.class}`;
  const description = [predictionLabel(prediction), guess, item.description].filter(Boolean).join(' · ');
  return { ...item, description: plain(description), prediction };
}

async function adoptFamilies(server: Server): Promise<void> {
  const [families, { classes }] = await withProgress('Finding families', (token) =>
    Promise.all([server.request('subtreeLens/families', {}, token), server.request('subtreeLens/overview', {}, token)]),
  );
  if (families.length === 0) return inform('There are no families: too few documents are built alike.');
  const members = families.reduce((sum, family) => sum + family.members.length, 0);
  const total = count(families.length, 'family', 'families');
  if (classes.length > 0) {
    const detail = `Each of ${count(members, 'document')} gets its family as its class, in the class table. No file is moved.`;
    const question = `This workspace has classes already. Adopt ${total} as classes?`;
    if (!(await vscode.window.showWarningMessage(question, { modal: true, detail }, 'Adopt'))) return;
  }
  const { tables } = await server.request('subtreeLens/adoptFamilies', {});
  void confirm(`Adopted ${total} as classes`, tables);
}

async function assign(server: Server, assignments: ClassAssignment[], outcome: string): Promise<void> {
  const { tables } = await server.request('subtreeLens/setClasses', { assignments });
  void confirm(outcome, tables);
}

/** Says which file was written, since the user may not know that there is one. */
async function confirm(outcome: string, tables: readonly string[]): Promise<void> {
  if (tables.length === 0) return inform('Nothing was changed.');
  // The server has told the user that the change waits in the buffer.
  if (tables.some(isUnsaved)) return;
  const uris = tables.map((table) => vscode.Uri.parse(table));
  const names = uris.map((uri) => vscode.workspace.asRelativePath(uri)).join(' and ');
  if (!(await vscode.window.showInformationMessage(plain(`${outcome}, in ${names}.`), 'Open Class Table'))) return;
  for (const uri of uris) await vscode.window.showTextDocument(uri, { preview: false });
}

function isUnsaved(table: string): boolean {
  const { fsPath } = vscode.Uri.parse(table);
  return vscode.workspace.textDocuments.some(({ uri, isDirty }) => isDirty && uri.fsPath === fsPath);
}
