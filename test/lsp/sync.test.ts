import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, numbered, twoClasses, writeFiles } from '../support/files';
import { CHANGED, CREATED, DELETED, type LspClient } from '../support/lsp-client';
import { eventually, serverOn } from './server';

const ids = async (client: LspClient) => (await client.request('subtreeLens/documents', {})).ids;
const classes = async (client: LspClient) =>
  Object.fromEntries((await client.request('subtreeLens/overview', {})).classes.map(({ name, size }) => [name, size]));

it('indexes with progress, and ends cleanly', async () => {
  const { client } = await serverOn(twoClasses());
  expect(client.status).toMatchObject({ documents: 24 });
  expect(client.progress[0]).toMatchObject({ kind: 'begin', title: 'Indexing structures', cancellable: true });
  await eventually(() => client.progress.map(({ kind }) => kind)).toContain('end');
  await client.connection.sendRequest('shutdown');
  await client.connection.sendNotification('exit');
  await eventually(() => client.process.exitCode).toBe(0);
});

describe('buffers', () => {
  it('count in place of their files until they are closed', async () => {
    const { client, folder } = await serverOn({ 'a.xml': '<r><x/></r>', 'b.xml': '<r><y/></r>' });
    await client.open('a.xml');
    await client.edit('a.xml', '<r><y/></r>');
    expect(await client.hover('a.xml', 0, 1)).toContain('in all 2 documents');

    writeFiles(folder, { 'a.xml': '<other/>', 'c.xml': '<c/>' });
    await client.diskChanged(CHANGED, 'a.xml', 'c.xml');
    await eventually(() => client.hover('b.xml', 0, 1)).toContain('in 2 of 3 documents');
    await client.close('a.xml');
    await eventually(() => client.hover('b.xml', 0, 1)).toContain('No other document has any `<r>`');
  });

  it('change nothing by being opened, closed, or given other prose', async () => {
    const { client } = await serverOn({ 'a.xml': '<r id="x"><p>one</p></r>', 'b.xml': '<r/>' });
    const version = client.status?.version ?? NaN;
    await client.open('a.xml');
    await client.edit('a.xml', '<r id="x"><p>two</p></r>');
    await client.hover('a.xml', 0, 1);
    await client.close('a.xml');
    await client.request('subtreeLens/report', {});
    await client.open('b.xml', '<other/>');
    await client.until(() => client.status?.version !== version);
    expect(client.status?.version).toBe(version + 1);
  });

  it('may be half typed, empty or too large to parse at once', async () => {
    const { client } = await serverOn({ 'a.xml': '<r/>', 'b.xml': '<r/>' });
    await client.open('a.xml', '<r><x><y');
    expect(await client.hover('a.xml', 0, 4)).toContain('`<x>`');
    await client.edit('a.xml', '');
    await expect(client.request('subtreeLens/similar', { document: 'a.xml' })).rejects.toThrow(
      'a.xml was skipped: it is empty',
    );
    await client.edit('a.xml', `<r>${'<x/>'.repeat(50_000)}</r>`);
    expect(await client.hover('a.xml', 0, 4)).toContain('50,000 times in this file');
  });

  it('outside the workspace are looked up and predicted, but never counted', async () => {
    const { client } = await serverOn(twoClasses());
    const text = '<doc><rating><star/></rating><body><p/></body></doc>';
    const outside = path.join(folderWith({ 'x.conf': text }), 'x.conf');
    for (const name of ['untitled:Untitled-1', outside]) {
      await client.open(name, text, 'xml');
      expect(await client.hover(name, 0, 6)).toContain('in 12 of 24 documents');
      const describe = () => client.request('subtreeLens/document', { uri: client.uri(name) });
      const [best] = await client.request('subtreeLens/similar', { document: (await describe())?.id ?? '' });
      expect(best).toMatchObject({ id: 'reviews/0.xml', score: expect.closeTo(1) });
      await eventually(async () => (await describe())?.prediction?.class).toBe('reviews');
    }
    expect((await client.request('subtreeLens/classify', {})).predictions).toEqual([]);
  });

  it('stop counting when their file is deleted', async () => {
    const { client, folder } = await serverOn({ 'a.xml': '<r/>', 'b.xml': '<r/>' });
    await client.open('a.xml');
    await client.hover('a.xml', 0, 1);
    fs.rmSync(path.join(folder, 'a.xml'));
    await client.diskChanged(DELETED, 'a.xml');
    await eventually(() => ids(client)).toEqual(['b.xml']);
  });
});

describe.each([
  ['the client', true],
  ['the server', false],
])('when %s watches the disk', (_, watches) => {
  it('follows files and folders that are created, renamed and deleted', async () => {
    const { client, folder } = await serverOn({ 'a/1.xml': '<r/>', 'b/1.xml': '<r/>' }, { watches });
    const tell = (type: number, ...names: string[]) => watches && client.diskChanged(type, ...names);

    writeFiles(folder, { 'c #%/deep/1.xml': '<r/>', 'a/node_modules/1.xml': '<r/>' });
    await tell(CREATED, 'c #%', 'a/node_modules/1.xml');
    await eventually(() => classes(client)).toEqual({ a: 1, b: 1, 'c #%': 1 });

    fs.renameSync(path.join(folder, 'b'), path.join(folder, 'd'));
    fs.rmSync(path.join(folder, 'a/1.xml'));
    await tell(DELETED, 'b', 'a/1.xml');
    await tell(CREATED, 'd', 'vanished.xml');
    await eventually(() => ids(client)).toEqual(['c #%/deep/1.xml', 'd/1.xml']);
  });

  it('follows the configuration, the class table and .gitignore', async () => {
    const { client, folder } = await serverOn(
      { 'a/1.xml': '<r><x/></r>', 'b/1.xml': '<r><y/></r>', 'b/2.xml': '<r/>' },
      { watches },
    );
    const write = async (name: string, text: string) => {
      writeFiles(folder, { [name]: text });
      if (watches) await client.diskChanged(CREATED, name);
    };
    await client.open('a/1.xml');
    await write('.subtree-lens.json', '{ "view": { "labels": "none" }, /* why not */ }');
    await eventually(() => client.hover('a/1.xml', 0, 1)).toContain('in 2 of 3 documents');
    await write('subtree-lens.classes.csv', 'path;class\nb\\2.xml;c');
    await eventually(() => classes(client)).toEqual({ a: 1, b: 1, c: 1 });
    await write('.gitignore', '1.xml');
    await eventually(() => ids(client)).toEqual(['b/2.xml']);
  });
});

it('follows a branch switch of thousands of files', async () => {
  const branch = (tag: string, from: number) =>
    numbered(2000, (n) => [`${'ab'[n % 2]}/${from + n}.xml`, `<r><${tag}${n % 50}/></r>`]);
  const [before, after] = [branch('old', 0), branch('new', 1000)];
  const { client, folder } = await serverOn(before);
  const gone = Object.keys(before).filter((name) => !(name in after));
  for (const name of gone) fs.rmSync(path.join(folder, name));
  writeFiles(folder, after);
  await Promise.all([
    ...gone.map((name) => client.diskChanged(DELETED, name)),
    client.diskChanged(CHANGED, ...Object.keys(after)),
  ]);
  await eventually(() => ids(client)).toEqual(Object.keys(after).sort());
  await eventually(() => client.request('subtreeLens/overview', {})).toMatchObject({ vertices: 100 });
});

it("follows the editor's folders and excludes", async () => {
  const top = folderWith({
    'one/a/1.xml': '<r/>',
    'one/b/1.xml': '<r/>',
    'two/src/c/1.xml': '<r/>',
    'two/src/d/1.xml': '<r/>',
  });
  const { client } = await serverOn({}, { folders: [path.join(top, 'one')] });
  const added = [{ uri: client.uri('../two'), name: 'two' }];
  await client.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event: { added, removed: [] } });
  await eventually(() => ids(client)).toEqual(['one/a/1.xml', 'one/b/1.xml', 'two/src/c/1.xml', 'two/src/d/1.xml']);
  expect(await classes(client)).toEqual({ a: 1, b: 1, c: 1, d: 1 });

  await client.connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { subtreeLens: { exclude: ['**/d', 'c', 'a'] } },
  });
  await eventually(() => ids(client)).toEqual(['one/b/1.xml', 'two/src/c/1.xml']);
});

it('writes classes to the table, and the model follows at once', async () => {
  const table = '# mine\r\nClass;Path\r\nrecipes;recipes/0.xml\r\n';
  const { client, folder } = await serverOn({
    ...twoClasses(),
    'unsorted/t.ptb': '(a) (b)',
    'subtree-lens.classes.csv': table,
  });
  const predicted = async () => (await client.request('subtreeLens/classify', {})).predictions.map(({ id }) => id);
  expect(await predicted()).toEqual(['unsorted/t.ptb#1', 'unsorted/t.ptb#2']);
  await client.request('subtreeLens/setClasses', {
    assignments: [{ document: 'unsorted/t.ptb#2', className: 'trees' }],
  });
  expect(fs.readFileSync(path.join(folder, 'subtree-lens.classes.csv'), 'utf8')).toBe(
    `${table}trees;unsorted/t.ptb#2\r\n`,
  );
  expect(await predicted()).toEqual(['unsorted/t.ptb#1']);
});

it('says what to do when there are no classes to learn', async () => {
  const { client } = await serverOn({ 'a.xml': '<r/>' });
  await expect(client.request('subtreeLens/classify', {})).rejects.toMatchObject({
    code: -32803,
    message: expect.stringMatching(/class/),
  });
});
