/** The extension through VS Code's own API, on a copy of examples/site. */
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, it } from 'mocha';
import * as vscode from 'vscode';
import { contributes, name, publisher } from '../../../package.json';

const { executeCommand } = vscode.commands;
const root = vscode.workspace.workspaceFolders?.[0].uri ?? assert.fail('No folder is open.');
const file = (path: string) => vscode.Uri.joinPath(root, path);

/** The server answers at once from what it has, so a check is repeated until the server has caught up. */
async function eventually(check: () => unknown) {
  for (const deadline = Date.now() + 60_000; ; await sleep(200)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

function positionOf(document: vscode.TextDocument, text: string) {
  assert.ok(document.getText().includes(text), `${text} is not in ${document.fileName}`);
  return document.positionAt(document.getText().indexOf(text) + 1);
}

async function hoverAt(document: vscode.TextDocument, text: string) {
  const hovers = await executeCommand<vscode.Hover[]>(
    'vscode.executeHoverProvider',
    document.uri,
    positionOf(document, text),
  );
  return hovers.flatMap(({ contents }) => contents as vscode.MarkdownString[]);
}

async function expectHover(document: vscode.TextDocument, text: string, expected: RegExp) {
  await eventually(async () =>
    assert.match((await hoverAt(document, text)).map(({ value }) => value).join('\n'), expected),
  );
}

function codesOf(uri: vscode.Uri) {
  return vscode.languages.getDiagnostics(uri).map(({ code }) => (typeof code === 'object' ? code.value : code));
}

async function show(path: string) {
  return vscode.window.showTextDocument(file(path));
}

describe('in the extension host', () => {
  afterEach(() => executeCommand('workbench.action.revertAndCloseActiveEditor'));

  it('wakes for an HTML file, and has every command of its manifest', async () => {
    await show('index.html');
    await eventually(() => assert.ok(vscode.extensions.getExtension(`${publisher}.${name}`)?.isActive));
    const registered = await vscode.commands.getCommands();
    assert.deepEqual(
      contributes.commands.filter(({ command }) => !registered.includes(command)),
      [],
    );
  });

  it('adds its hover to that of the built-in HTML support, and trusts one command in it', async () => {
    const { document } = await show('plants/lavender.html');
    await expectHover(document, '<hgroup>', /of 62 documents · discriminance/);
    await expectHover(document, '<hgroup>', /MDN Reference/);
    const ours = (await hoverAt(document, '<hgroup>')).find(({ value }) => value.includes('discriminance'));
    assert.deepEqual(ours?.isTrusted, { enabledCommands: ['subtreeLens.showOccurrences'] });
  });

  it('lists the copies of a subtree as references', async () => {
    const { document } = await show('plants/lavender.html');
    const at = positionOf(document, '<nav');
    const found = await executeCommand<vscode.Location[]>('vscode.executeReferenceProvider', document.uri, at);
    assert.equal(new Set(found.map(({ uri }) => uri.path)).size, 61);
  });

  it('reports the planted faults in files that are closed', async () => {
    await eventually(() => assert.ok(codesOf(file('plants/foxglove.html')).includes('drift')));
    await eventually(() => assert.ok(codesOf(file('guides/bulb-planter.html')).includes('misfiled')));
  });

  it('follows an unsaved edit and its undoing', async () => {
    const editor = await show('events/apple-day.html');
    const { document } = editor;
    const item = document.lineAt(positionOf(document, '>Guides<').line);
    await editor.edit((edit) => edit.delete(item.rangeIncludingLineBreak));
    await editor.edit((edit) => edit.insert(item.range.start, '<li><b>Guides</b></li>\n'));
    await eventually(() => assert.ok(codesOf(document.uri).includes('drift')));
    await executeCommand('workbench.action.files.revert');
    await eventually(() => assert.ok(!codesOf(document.uri).includes('drift')));
  });

  it('looks up an untitled file without counting it', async () => {
    const content = readFileSync(file('shop/dibber.html').fsPath, 'utf8');
    const { document } = await vscode.window.showTextDocument(
      await vscode.workspace.openTextDocument({ language: 'html', content }),
    );
    await expectHover(document, '<footer>', /in all 62 documents/);
  });

  it('follows a file that only the configuration gives a format', async () => {
    writeFileSync(file('notes [1].page').fsPath, '<note><to/><to/></note>');
    writeFileSync(file('.subtree-lens.json').fsPath, JSON.stringify({ formats: { '**/*.page': 'xml' } }));
    const editor = await show('notes [1].page');
    await expectHover(editor.document, '<note>', /3 nodes/);
    await editor.edit((edit) => edit.insert(new vscode.Position(0, '<note>'.length), '<from/>'));
    await expectHover(editor.document, '<note>', /4 nodes/);
  });

  it('passes on a change of settings', async () => {
    const { document } = await show('plants/lavender.html');
    await vscode.workspace.getConfiguration('files').update('exclude', { '**/*.page': true });
    await vscode.workspace.getConfiguration('subtreeLens').update('exclude', ['events/**']);
    await expectHover(document, '<footer>', /in all 52 documents/);
  });

  it('has the same index after a restart', async () => {
    await executeCommand('subtreeLens.restart');
    await expectHover((await show('plants/lavender.html')).document, '<footer>', /in all 52 documents/);
  });
});
