import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { numbered, writeFiles } from '../support/files';
import { CHANGED, CREATED, DELETED } from '../support/lsp-client';
import { guide, guidesAndProducts, MENU, OFFER, page, pages, withLinkedFiles } from '../support/samples/pages';
import { actionsOn, apply, codesOf, eventually, serverOn } from './server';

const SHORT_MENU = { menu: MENU.slice(1) };
const DRIFTED = withLinkedFiles({ ...pages(20), '0.html': page(0, SHORT_MENU) });

describe('diagnostics', () => {
  it('follow typing: drift comes with an edit and goes with its undo', async () => {
    const { client } = await serverOn(withLinkedFiles(pages(20)));
    await client.open('0.html');
    await client.edit('0.html', page(0, SHORT_MENU));
    await codesOf(client, '0.html').toEqual(['unfinished', 'drift']);
    const [, drift] = client.diagnosticsOf('0.html');
    expect(drift).toMatchObject({
      severity: 2,
      source: 'Subtree Lens',
      range: { start: { line: 5, character: 0 }, end: { line: 5, character: 4 } },
      relatedInformation: [{ location: { uri: client.uri('1.html'), range: { start: { line: 5 } } } }],
    });
    const manual = new URL(drift.codeDescription?.href ?? '');
    expect(fs.readFileSync(fileURLToPath(manual), 'utf8')).toContain(`\n## ${manual.hash.slice(1)}\n`);

    await client.edit('0.html', `\n${page(0, SHORT_MENU)}`);
    await eventually(() => client.diagnosticsOf('0.html')[1]?.range.start.line).toBe(6);
    await client.edit('0.html', page(0));
    await codesOf(client, '0.html').toEqual([]);
  });

  it('give signatures to open files only', async () => {
    const { client } = await serverOn(withLinkedFiles(guidesAndProducts()));
    await client.open('guides/0.html');
    await codesOf(client, 'guides/0.html').toEqual(['signature']);
    expect(client.diagnosticsOf('guides/0.html')[0].severity).toBe(3);
    expect([...client.diagnostics.keys()]).toEqual([client.uri('guides/0.html')]);
    await client.close('guides/0.html');
    await codesOf(client, 'guides/0.html').toEqual([]);
  });

  it('cover closed files, follow the disk, and go with their file', async () => {
    const { client, folder } = await serverOn({ ...DRIFTED, 'data.xml': '{"a": 1}' });
    await codesOf(client, '0.html').toEqual(['drift']);
    await codesOf(client, 'data.xml').toEqual(['unreadable']);

    fs.renameSync(path.join(folder, '0.html'), path.join(folder, 'moved.html'));
    writeFiles(folder, { 'data.xml': '<a/>' });
    await client.diskChanged(DELETED, '0.html');
    await client.diskChanged(CREATED, 'moved.html');
    await client.diskChanged(CHANGED, 'data.xml');
    await codesOf(client, 'moved.html').toEqual(['drift']);
    await codesOf(client, '0.html').toEqual([]);
    await codesOf(client, 'data.xml').toEqual([]);
  });

  it('move with their lines when a closed file changes only in its text, or an edit is discarded', async () => {
    const { client, folder } = await serverOn(DRIFTED);
    const line = () => eventually(() => client.diagnosticsOf('0.html')[0]?.range.start.line);
    await line().toBe(5);
    writeFiles(folder, { '0.html': `\n${DRIFTED['0.html']}` });
    await client.diskChanged(CHANGED, '0.html');
    await line().toBe(6);
    await client.open('0.html', `\n\n\n${DRIFTED['0.html']}`);
    await line().toBe(8);
    await client.close('0.html');
    await line().toBe(6);
  });

  it('go when edits to other files make a variant, and return when those are discarded', async () => {
    const { client } = await serverOn(withLinkedFiles(pages(20, (n) => (n === 0 ? { scripts: '' } : {}))));
    await codesOf(client, '0.html').toEqual(['drift']);
    for (const n of [1, 2]) await client.open(`${n}.html`, page(n, { scripts: '' }));
    await codesOf(client, '0.html').toEqual([]);
    for (const n of [1, 2]) await client.close(`${n}.html`);
    await codesOf(client, '0.html').toEqual(['drift']);
    await codesOf(client, '1.html').toEqual([]);
  });

  it('go when an untitled file is closed', async () => {
    const { client } = await serverOn({ 'a.xml': '<a/>' });
    await client.open('untitled:Untitled-1', '<a><b>', 'xml');
    await codesOf(client, 'untitled:Untitled-1').toEqual(['unreadable']);
    await client.close('untitled:Untitled-1');
    await codesOf(client, 'untitled:Untitled-1').toEqual([]);
  });

  it('take their severity from the configuration, whose own mistakes are shown on it', async () => {
    const { client, folder } = await serverOn({
      ...DRIFTED,
      '.subtree-lens.json': '{ "severities": { "drift": "error" } }',
    });
    const configure = (text: string) => {
      writeFiles(folder, { '.subtree-lens.json': text });
      return client.diskChanged(CHANGED, '.subtree-lens.json');
    };
    await eventually(() => client.diagnosticsOf('0.html')[0]?.severity).toBe(1);
    await configure('{\n"severities": { "drift": "loud" } }');
    await eventually(() => client.diagnosticsOf('.subtree-lens.json')[0]?.range.start.line).toBe(1);
    await configure('{ "severities": { "drift": "off" } }');
    await codesOf(client, '0.html').toEqual([]);
    await codesOf(client, '.subtree-lens.json').toEqual([]);
  });

  it('are capped, and unreadable files do not crowd out a warning', async () => {
    const { client } = await serverOn({ ...numbered(150, (n) => [`-${n}.xml`, '{"a": 1}']), ...DRIFTED });
    await codesOf(client, '0.html').toEqual(['drift']);
    await eventually(() => client.logs).toContainEqual(expect.stringContaining('50 more files'));
    expect(client.diagnostics.size).toBe(101);
  });
});

describe('quick fixes', () => {
  it('ignore a finding in the configuration, through edits elsewhere, and no other finding', async () => {
    const { client, folder } = await serverOn(DRIFTED);
    await client.open('0.html');
    await codesOf(client, '0.html').toEqual(['drift']);
    expect((await actionsOn(client, '0.html', 'drift')).map(({ title }) => title)).toEqual([
      'Add the link "home" as on the other pages',
      'Ignore this drift finding here',
      'Turn this rule off (drift)',
    ]);
    await apply(client, '0.html', 'drift', /^Ignore/);
    await codesOf(client, '0.html').toEqual([]);
    expect(JSON.parse(fs.readFileSync(path.join(folder, '.subtree-lens.json'), 'utf8'))).toEqual({
      ignore: [{ path: '0.html', code: 'drift', key: 'header lacks link home' }],
    });

    await client.edit('0.html', `\n${page(30, { ...SHORT_MENU, scripts: '' })}`);
    await eventually(() => client.diagnosticsOf('0.html').map(({ message }) => message)).toEqual([
      expect.stringContaining('<script'),
    ]);
  });

  it('compare a misfiled file with a typical one, and set its class', async () => {
    const files = { ...guidesAndProducts(), 'guides/0.html': guide(0, OFFER) };
    const { client, folder } = await serverOn(withLinkedFiles(files), { settings: { commandLinks: true } });
    await codesOf(client, 'guides/0.html').toContain('misfiled');
    expect(await actionsOn(client, 'guides/0.html', 'misfiled')).toContainEqual(
      expect.objectContaining({
        kind: 'quickfix',
        command: expect.objectContaining({
          command: 'subtreeLens.compare',
          arguments: ['guides/0.html', 'products/0.html'],
        }),
      }),
    );
    await apply(client, 'guides/0.html', 'misfiled', /^Set the class to "products"/);
    await codesOf(client, 'guides/0.html').toEqual([]);
    expect(fs.readFileSync(path.join(folder, 'subtree-lens.classes.csv'), 'utf8')).toContain('guides/0.html,products');
  });

  it('refuse arguments of the wrong kind', async () => {
    const { client } = await serverOn(DRIFTED);
    const params = { command: 'subtreeLens.ignoreFinding', arguments: [{ file: '0.html', code: 'nonsense' }] };
    await expect(client.connection.sendRequest('workspace/executeCommand', params)).rejects.toThrow(
      /not with these arguments/,
    );
  });
});

it('families can be adopted as classes', async () => {
  const { client } = await serverOn({
    ...numbered(6, (n) => [`a${n}.xml`, '<recipe><step/><step/></recipe>']),
    ...numbered(4, (n) => [`b${n}.xml`, '<review><star/></review>']),
    'odd.xml': '<map/>',
  });
  expect(await client.request('subtreeLens/families', {})).toMatchObject([{ name: 'recipe' }, { name: 'review' }]);
  await client.request('subtreeLens/adoptFamilies', {});
  expect(await client.request('subtreeLens/overview', {})).toMatchObject({
    classes: [
      { name: 'recipe', size: 6 },
      { name: 'review', size: 4 },
    ],
    unclassified: 1,
  });
});
