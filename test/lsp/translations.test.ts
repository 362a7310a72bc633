import { expect, it } from 'vitest';
import type { CodeAction } from 'vscode-languageserver';
import { numbered } from '../support/files';
import { eventually, serverOn } from './server';

const PAGE = '<doc>\n<p>Text</p>\n</doc>';
const MANUAL = { ...numbered(3, (n) => [`en/${n}.xml`, PAGE]), ...numbered(3, (n) => [`de/${n}.xml`, PAGE]) };

it('an unsaved block in the source marks the translation, whose quick fix opens the source there', async () => {
  const { client } = await serverOn(MANUAL, { settings: { commandLinks: true } });
  const behind = async () => (await client.request('subtreeLens/translations', {}))[0].behind;
  expect(await client.request('subtreeLens/languages', {})).toEqual(['de']);
  expect(await client.request('subtreeLens/translationSource', { document: 'de/1.xml' })).toBe('en/1.xml');
  expect(await client.request('subtreeLens/translationSource', { document: 'en/1.xml' })).toBeNull();
  expect(await behind()).toEqual([]);

  await client.open('en/1.xml', PAGE.replace('</doc>', '<note>New</note>\n</doc>'), 'xml');
  await eventually(() => client.diagnosticsOf('de/1.xml').map(({ code }) => code)).toEqual(['stale']);
  expect(await behind()).toEqual([{ path: 'de/1.xml', source: 'en/1.xml', missing: 1, extra: 0 }]);

  const diagnostics = client.diagnosticsOf('de/1.xml');
  const actions = await client.connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
    textDocument: { uri: client.uri('de/1.xml') },
    range: diagnostics[0].range,
    context: { diagnostics },
  });
  expect(actions.find(({ title }) => title === 'Open the source beside it')?.command).toMatchObject({
    command: 'subtreeLens.openSource',
    arguments: ['de/1.xml', { uri: client.uri('en/1.xml'), range: { start: { line: 2, character: 0 } } }],
  });

  await client.close('en/1.xml');
  await eventually(() => client.diagnosticsOf('de/1.xml')).toEqual([]);
  expect(await behind()).toEqual([]);
});

it('a paired file gets its finding but no hover, and no other JSON file is looked at', async () => {
  const files = {
    'a.xml': PAGE,
    'README.md': '# A\n\n## B\n\nText',
    'README.zh-CN.md': '# 甲',
    'package.json': '{"a": 1}',
  };
  const { client } = await serverOn(files);
  await Promise.all([client.open('README.zh-CN.md'), client.open('package.json', undefined, 'json')]);
  await eventually(() => client.diagnosticsOf('README.zh-CN.md').map(({ code }) => code)).toEqual(['stale']);
  expect([await client.hover('README.zh-CN.md', 0, 0), await client.hover('package.json', 0, 2)]).toEqual([
    undefined,
    undefined,
  ]);
  expect(await client.request('subtreeLens/overview', {})).toMatchObject({ documents: 1 });
});
