import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import type { TextDocumentEdit, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { twoClasses } from '../support/files';
import type { LspClient } from '../support/lsp-client';
import { serverOn } from './server';

const TABLE = 'subtree-lens.classes.csv';
const SAVED = 'path,class\nrecipes/0.xml,old\n';
const UNSAVED = `${SAVED}reviews/1.xml,typed`;

const setClass = (client: LspClient, document = 'recipes/0.xml') =>
  client.request('subtreeLens/setClasses', { assignments: [{ document, className: 'new' }] });

async function withOpenTable(buffer: string, { saved = Buffer.from(SAVED), modern = true } = {}) {
  const { client, folder } = await serverOn({ ...twoClasses(4), [TABLE]: saved }, { modern });
  await client.open(TABLE, buffer);
  return { client, onDisk: () => fs.readFileSync(path.join(folder, TABLE), 'latin1') };
}

describe('with an unsaved class table', () => {
  it.each<[string, (client: LspClient) => Promise<unknown>]>([
    ['setClasses', setClass],
    [
      'fileUnderClass',
      ({ connection }) =>
        connection.sendRequest('workspace/executeCommand', {
          command: 'subtreeLens.fileUnderClass',
          arguments: [{ document: 'recipes/0.xml', className: 'new' }],
        }),
    ],
    ['adoptFamilies', (client) => client.request('subtreeLens/adoptFamilies', {})],
  ])('%s edits the buffer, and not the file', async (_, act) => {
    const buffer = `${SAVED}elsewhere.xml,typed`;
    const { client, onDisk } = await withOpenTable(buffer);
    await act(client);
    const [{ edits }] = client.appliedEdits[0].documentChanges as TextDocumentEdit[];
    const edited = TextDocument.applyEdits(TextDocument.create('', '', 0, buffer), edits as TextEdit[]);
    expect(edited).toMatch(/^path,class\nrecipes\/0\.xml,(?!old).+\nelsewhere\.xml,typed(\n|$)/);
    expect(onDisk()).toBe(SAVED);
  });

  it('an editor that takes no edits asks to save it', async () => {
    const { client, onDisk } = await withOpenTable(UNSAVED, { modern: false });
    await expect(setClass(client)).rejects.toThrow('has unsaved changes');
    expect(onDisk()).toBe(SAVED);
  });
});

describe('a table that is open and saved is written', () => {
  it('also before the editor has reloaded it, but not once the user types', async () => {
    const { client, onDisk } = await withOpenTable(SAVED);
    await setClass(client);
    await setClass(client, 'recipes/1.xml');
    await client.edit(TABLE, UNSAVED);
    await setClass(client, 'recipes/2.xml');
    expect(onDisk()).toBe('path,class\nrecipes/0.xml,new\nrecipes/1.xml,new\n');
    expect([client.appliedEdits.length, client.diagnosticsOf(TABLE)]).toEqual([1, []]);
  });

  it('in its own encoding, if the editor has misread that', async () => {
    const saved = Buffer.from(`${SAVED}recipes/1.xml,crème\n`, 'latin1');
    const { client, onDisk } = await withOpenTable(saved.toString('utf8'), { saved });
    await setClass(client);
    expect(onDisk()).toBe('path,class\nrecipes/0.xml,new\nrecipes/1.xml,crème\n');
  });
});
