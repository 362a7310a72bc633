/** Saving a model of the workspace's classes, and classifying files with one. */
import * as vscode from 'vscode';
import type { SavedPrediction } from '../../../server/src/lsp/protocol';
import { inform, registerCommand } from '../commands';
import { documentItem } from '../documents';
import type { Server } from '../server';
import { count, fileName, percent, plain } from '../text';

const FILTERS = { 'Subtree Lens models': ['model'], 'All files': ['*'] };
/** The key under which the workspace remembers the model that was last saved or used. */
const LAST_MODEL = 'lastModel';

export function registerModels(server: Server, state: vscode.Memento): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand(server, 'subtreeLens.saveModel', () => saveModel(server, state)),
    registerCommand(server, 'subtreeLens.classifyWithModel', (clicked: unknown, selected: unknown) =>
      classifyWithModel(server, state, targetsOf(clicked, selected)),
    ),
  );
}

async function saveModel(server: Server, state: vscode.Memento): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0];
  const { classes } = await server.request('subtreeLens/overview', {});
  if (!folder || classes.length < 2) {
    return inform('A model needs two or more classes. Put each in a folder of its own, or use Set Class.');
  }
  const defaultUri = lastModelOf(state) ?? vscode.Uri.joinPath(folder.uri, `${folder.name}.model`);
  const file = await vscode.window.showSaveDialog({
    title: 'Save Model',
    defaultUri,
    filters: FILTERS,
  });
  if (!file) return;
  const summary = await server.request('subtreeLens/saveModel', { uri: server.uriOf(file) });
  await state.update(LAST_MODEL, file.toString());
  const learned = `${summary.classes.length} classes, learned from ${count(summary.trainedOn, 'document')}`;
  const accuracy = summary.validation ? `${percent(summary.validation.accuracy)} right in cross-validation; ` : '';
  inform([`Saved ${fileName(file.path)}: ${accuracy}${learned}.`, ...summary.notes].join(' '));
}

async function classifyWithModel(server: Server, state: vscode.Memento, targets: readonly vscode.Uri[]): Promise<void> {
  if (targets.length === 0) return inform('Open a file or a folder to classify.');
  const defaultUri = lastModelOf(state) ?? vscode.workspace.workspaceFolders?.[0].uri;
  const dialog = { title: 'Classify with a Saved Model', openLabel: 'Use Model', defaultUri, filters: FILTERS };
  const [model] = (await vscode.window.showOpenDialog(dialog)) ?? [];
  if (!model) return;
  const params = { model: server.uriOf(model), uris: targets.map((target) => server.uriOf(target)) };
  const { predictions, skipped } = await server.request('subtreeLens/classifyWithModel', params);
  await state.update(LAST_MODEL, model.toString());

  if (skipped.length > 0) {
    const others = skipped.length > 1 ? ` So were ${count(skipped.length - 1, 'other file')}.` : '';
    inform(`${skipped[0].path} was skipped: ${skipped[0].reason}.${others}`);
  } else if (predictions.length === 0) inform('There is no XML, HTML, Markdown or tree file there.');
  if (predictions.length === 0) return;
  const choice = await vscode.window.showQuickPick(predictions.map(itemOf), {
    title: plain(`${count(predictions.length, 'Prediction')} by ${fileName(model.path)}`),
    placeHolder: 'Type a class to filter, or pick a document to open it',
    matchOnDescription: true,
  });
  if (choice) await vscode.window.showTextDocument(server.asUri(choice.uri));
}

function itemOf(prediction: SavedPrediction): vscode.QuickPickItem & { uri: string } {
  const { id, uri, class: name, confidence, unlikeEveryClass, reasons } = prediction;
  const verdict = unlikeEveryClass
    ? `unlike every class (best guess: ${name})`
    : `${name}, ${percent(confidence)} sure`;
  const detail = reasons.length > 0 ? `Because of: ${reasons.map(({ structure }) => structure).join(' · ')}` : '';
  return { ...documentItem(id, verdict), detail: plain(detail), uri };
}

/** What is selected in the Explorer, else the active file, else the whole workspace. */
function targetsOf(clicked: unknown, selected: unknown): vscode.Uri[] {
  const isUri = (value: unknown): value is vscode.Uri => value instanceof vscode.Uri;
  if (Array.isArray(selected) && selected.some(isUri)) return selected.filter(isUri);
  const one = isUri(clicked) ? clicked : vscode.window.activeTextEditor?.document.uri;
  return one ? [one] : (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri);
}

function lastModelOf(state: vscode.Memento): vscode.Uri | undefined {
  const stored = state.get<string>(LAST_MODEL);
  return stored === undefined ? undefined : vscode.Uri.parse(stored);
}
