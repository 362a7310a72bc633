import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startServer, until, type Server } from './server';
import { CONFIG, createSite, TABLE } from './site';
import { CLI, expectAll, expectFields } from './support';

const site = createSite({ ignore: [] });
const read = (name: string) => fs.readFileSync(path.join(site, name), 'utf8');
/** In the start tag of a product's `<form class="offer">`. */
const OFFER = { line: 4, character: 2 };

let server: Server;
beforeAll(async () => {
  server = await startServer(site, { commandLinks: true });
  // Documents have no prediction until the model is trained.
  await server.ask('classify');
});
afterAll(() => server.stop());

/** Sends a request once for each set of parameters, and checks the fields of the answers. */
async function ask(name: string, ...params: object[]) {
  const answers = await Promise.all(params.map((one) => server.ask(name, one)));
  expectFields(`subtreeLens/${name}`, ...answers);
  return answers;
}

// A renamed optional parameter would be ignored without an error, so each must be seen to take effect.
describe('requests', () => {
  test.each(['overview', 'classify', 'families', 'report'])('%s', async (name) => {
    await ask(name, {});
  });

  test('documents', async () => {
    const [all, unclassified, limited] = await ask('documents', {}, { className: null }, { limit: 2 });
    expect(unclassified.total).toBeLessThan(all.total);
    expect(limited.ids).toHaveLength(2);
  });

  test('document', async () => {
    const second = { uri: server.uri('trees.txt'), position: { line: 1, character: 1 } };
    const [tree] = await ask('document', second, { uri: server.uri('new.html') });
    expect(tree.id).toBe('trees.txt#2');
  });

  test('similar', async () => {
    const [matches] = await ask('similar', { document: 'new.html', top: 3 });
    expect(matches).toHaveLength(3);
  });

  test('similarSubtrees', async () => {
    await ask('similarSubtrees', { uri: server.uri('shop/no-link.html'), position: { line: 2, character: 2 } });
  });

  test('tint', async () => {
    await ask('tint', { uri: server.uri('shop/0.html') });
  });

  test('signatures, locate and occurrences', async () => {
    const [all, guides] = await ask('signatures', {}, { className: 'guide' });
    expect(guides.length).toBeLessThan(all.length);
    const { document, key } = guides[0].example;
    const [subtree, root] = await ask('locate', { document, key }, { document });
    expect(subtree.range).not.toEqual(root.range);
    await ask('occurrences', { document, key });
  });

  test('compare and locateNode', async () => {
    const [{ trees }] = await ask('compare', { a: 'shop/0.html', b: 'help/1.html' });
    await ask('locateNode', { document: 'shop/0.html', node: trees[0][0].node });
  });

  test('matrix', async () => {
    const options = { weight: 'exponential', order: 'unordered', groupBy: 'family' };
    const [all, chosen, decayed, filtered, grouped] = await ask(
      'matrix',
      {},
      options,
      { ...options, lambda: 0.1 },
      { filter: 'shop/' },
      { groups: ['guide'] },
    );
    expect(chosen).toMatchObject(options);
    expect(decayed.scores).not.toEqual(chosen.scores);
    expect(filtered.chosen).toBeLessThan(all.chosen);
    expect(grouped.chosen).toBeLessThan(all.chosen);
  });

  test('dag', async () => {
    const [, one] = await ask('dag', {}, { document: 'shop/0.html', expanded: [] });
    expect(one.document).toBe('shop/0.html');
  });

  test('protocol', async () => {
    const [{ repeats }] = await ask('protocol', { repeats: 2 });
    expect(repeats).toBe(2);
  });
});

test('the status notification', () => {
  expectFields('subtreeLens/status', ...server.statuses);
});

test('capabilities', () => {
  const { capabilities } = server;
  expectAll(Object.keys(capabilities), [
    'hoverProvider',
    'referencesProvider',
    'documentHighlightProvider',
    'codeActionProvider',
  ]);
  expectAll(capabilities.executeCommandProvider?.commands ?? [], [
    'subtreeLens.ignoreFinding',
    'subtreeLens.fileUnderClass',
  ]);
});

test('diagnostics', async () => {
  expectFields('diagnostic', await server.diagnostic('shop/no-link.html', 'drift'));
});

test('the commands that quick fixes and hovers name', async () => {
  const fixes = await server.fixes('shop/guide.html', 'misfiled');
  expectAll(
    fixes.map(({ command }) => command),
    ['subtreeLens.ignoreFinding', 'subtreeLens.fileUnderClass', 'subtreeLens.compare'],
  );
  const params = { textDocument: { uri: server.uri('shop/0.html') }, position: OFFER };
  const hover = await server.connection.sendRequest('textDocument/hover', params);
  expect(JSON.stringify(hover)).toContain('command:subtreeLens.showOccurrences');
});

// Last, because they change the site.
describe('writing', () => {
  test('ignoreFinding', async () => {
    const entry = { code: 'drift', key: 'ul.menu missing li' };
    await server.execute('subtreeLens.ignoreFinding', { file: 'shop/no-link.html', ...entry });
    expect(JSON.parse(read(CONFIG)).ignore).toMatchObject([{ path: 'shop/no-link.html', ...entry }]);
  });

  test('fileUnderClass', async () => {
    await server.execute('subtreeLens.fileUnderClass', { document: 'shop/guide.html', className: 'guide' });
    expect(read(TABLE)).toContain('shop/guide.html,guide');
  });

  test('setClasses', async () => {
    const assignments = [
      { document: 'trees.txt#1', className: 'phrase' },
      { uri: server.uri('new.html'), className: 'product' },
    ];
    await ask('setClasses', { assignments });
    expectAll(read(TABLE).split(/\r?\n/), ['path,class', 'trees.txt#1,phrase', 'new.html,product']);
  });

  test('adoptFamilies', async () => {
    await ask('adoptFamilies', {});
  });
});

test('settings, at the start and when they change', async () => {
  const folder = createSite({ limits: {} });
  const other = await startServer(folder, { exclude: ['help/**'], limits: { maxDepth: 50 } });
  onTestFinished(other.stop);
  const { documents, skipped } = await other.ask('overview');
  expect(skipped).toMatchObject([{ file: 'deep.xml' }]);
  expect((await other.ask('documents')).ids).not.toContain('help/0.html');
  await other.connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { subtreeLens: { exclude: [] } },
  });
  await until(() => other.statuses.some((status) => status.documents > documents));
});

test('the flags that vscode-languageclient adds, which the help hides', async () => {
  const child = fork(CLI, ['lsp', '--node-ipc', `--clientProcessId=${process.pid}`], { execArgv: [] });
  onTestFinished(() => void child.kill());
  const initializationOptions = { cacheFolder: path.join(site, '.cache') };
  child.send({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { capabilities: {}, initializationOptions } });
  const [answer] = await Promise.race([once(child, 'message'), once(child, 'exit')]);
  expect(answer).toHaveProperty('result.capabilities');
});
