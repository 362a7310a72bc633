import path from 'node:path';
import { expect, it } from 'vitest';
import { codesOf, eventually, serverOn } from '../lsp/server';
import { DRIFTED, MENDED, SITE } from './site';

it('takes each spelling of a URI for the same file, and answers in the spelling of the editor', async () => {
  const { client, folder } = await serverOn(SITE);
  const usual = client.uri(DRIFTED);
  expect(usual).toMatch(/^file:\/\/\/c%3A\/.*My%20Site/);
  await codesOf(client, DRIFTED).toEqual(['drift']);

  const spellings = [
    usual.replace('c%3A', 'C:'),
    usual.replace('c%3A', 'c:'),
    usual.replace('c%3A', 'C%3a'),
    usual.replace('My%20Site/0.html', 'my%20site/0.HTML'),
    usual.replace(path.basename(folder), (name) => name.toUpperCase()),
  ];
  const codesAt = (uri: string) => eventually(() => client.diagnostics.get(uri)?.map(({ code }) => code));
  for (const uri of spellings) {
    const textDocument = { uri, languageId: 'html', version: 1, text: SITE[DRIFTED] };
    await client.connection.sendNotification('textDocument/didOpen', { textDocument });
    await codesAt(uri).toEqual(['drift']);
    const change = { textDocument: { uri, version: 2 }, contentChanges: [{ text: MENDED }] };
    await client.connection.sendNotification('textDocument/didChange', change);
    await codesAt(uri).toEqual([]);
    await client.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
  }
  await codesOf(client, DRIFTED).toEqual(['drift']);
});
