import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import type * as Library from '../../server/src/api/library/types';
import { json } from '../support/cli';
import { DIST, folderWith, twoClasses, writeFiles } from '../support/files';
import { form, formsByWords } from '../support/samples/forms';

const require = createRequire(import.meta.url);
const { openWorkspace, loadModel }: typeof Library = require(path.join(DIST, 'library.js'));

const SITE = 'examples/site';
const [A, B] = [`${SITE}/plants/foxglove.html`, `${SITE}/unsorted/verbena.html`];
const LOGIN = form('Hello', 'Password', 'Sign in');

async function open(sources: Parameters<typeof openWorkspace>[0]) {
  const workspace = await openWorkspace(sources, { cache: false });
  onTestFinished(() => workspace.close());
  return workspace;
}

const inMemory = (files: object) => Object.entries(files).map(([id, text]) => ({ id, text }));

test.each<[string, (site: Library.Workspace) => Promise<unknown>]>([
  [`stats ${SITE}`, (site) => site.stats()],
  [`similar ${B} --in ${SITE} --top 3`, (site) => site.similar(B, { top: 3 })],
  [
    `similar ${B} --in ${SITE} --patterns words,runs`,
    (site) => site.similar(`./${B}`, { patterns: ['words', 'runs'] }),
  ],
  [`compare ${A} ${B} --in ${SITE} --lambda 0.3`, (site) => site.compare(A, B, { lambda: 0.3 })],
  [`classify ${SITE}`, (site) => site.classify()],
  [`classify ${A} --train ${SITE} --method paper`, (site) => site.classify(A, { method: 'paper' })],
  [`explain ${SITE} --class shop --top 2`, (site) => site.explain({ class: 'shop', top: 2 })],
  [`families ${SITE}`, (site) => site.families()],
  [`kernel ${SITE}`, (site) => site.kernel()],
  [`kernel ${B} --train ${SITE}/shop`, (site) => site.kernel([B], { train: `${SITE}/shop` })],
])('gives the JSON of %s', async (command, call) => {
  expect(await call(await open([SITE]))).toStrictEqual(json('.', command.split(' ')));
});

test('keeps to the folder in which it was opened when the program leaves that', async () => {
  const [home, elsewhere] = [process.cwd(), folderWith({})];
  const site = await open(SITE);
  const expected = await site.similar(B);
  try {
    process.chdir(elsewhere);
    expect(await site.similar(B)).toEqual(expected);
    // Words are read only now, from the paths that were opened.
    expect(await site.similar(`./${B}`, { patterns: ['words'] })).toMatchObject([{ id: B }]);
    const training = site.train({ method: 'paper', out: 'site.model' });
    process.chdir(path.join(home, SITE));
    await training;
    expect(fs.readdirSync(elsewhere)).toEqual(['site.model']);
    expect(await site.similar('unsorted/verbena.html')).toEqual(expected);
  } finally {
    process.chdir(home);
  }
});

test('finds what check does, also in documents in memory', async () => {
  const { stdout } = spawnSync(process.execPath, [path.join(DIST, 'cli.js'), 'check', SITE, '--json', '--no-cache']);
  const findings: Library.Finding[] = JSON.parse(stdout.toString());
  expect(await (await open(SITE)).check()).toStrictEqual(findings);

  const names = fs.readdirSync(SITE, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.html'));
  const documents = names.map((id) => ({
    id: id.replaceAll(path.sep, '/'),
    text: fs.readFileSync(`${SITE}/${id}`, 'utf8'),
  }));
  const places = (await (await open(documents)).check()).map(
    ({ path, line, code }) => `${SITE}/${path}:${line} ${code}`,
  );
  expect(places).not.toEqual([]);
  // Only files on disk have files around them to link to.
  const others = findings.filter(({ code }) => code !== 'broken-link');
  expect(places).toEqual(others.map(({ path, line, code }) => `${path}:${line} ${code}`));
});

test('trains the model that the command line does', async () => {
  const folder = folderWith(formsByWords());
  const summary = json(folder, ['train', '.', '--out', 'cli.model']);
  const model = await (await open(inMemory(formsByWords()))).train({ out: `${folder}/library.model` });
  expect({ out: 'cli.model', ...JSON.parse(JSON.stringify(model)) }).toEqual(summary);
  const bytes = fs.readFileSync(`${folder}/library.model`);
  expect(bytes.equals(fs.readFileSync(`${folder}/cli.model`))).toBe(true);

  writeFiles(folder, { 'a.html': LOGIN });
  const expected = json(folder, ['classify', 'a.html', '--model', 'cli.model']);
  expect(await model.classify(LOGIN, { id: 'a.html' })).toEqual(expected);
  expect(await (await loadModel(bytes)).classify(Buffer.from(`\uFEFF${LOGIN}`, 'utf16le'), { id: 'a.html' })).toEqual(
    expected,
  );
});

test('documents in memory may state their class and format', async () => {
  const documents = inMemory(twoClasses(3)).map(({ id, text }, n) => ({
    id: `${n}`,
    text,
    format: 'xml',
    class: id.split('/')[0],
  }));
  const site = await open([
    ...documents,
    { id: 'inbox/new', text: '<doc><rating><star/></rating></doc>', format: 'xml' },
  ]);
  expect(await site.classify()).toMatchObject([{ id: 'inbox/new', class: 'reviews' }]);
  expect(await site.similar('inbox', { top: 1 })).toMatchObject([{ matches: [{ class: 'reviews' }] }]);
});

describe('a call', () => {
  test.each<[string, (site: Library.Workspace) => Promise<unknown>]>([
    ['none of the documents that were opened', (site) => site.similar('examples/xml')],
    ['holds 5 documents', (site) => site.compare(A, `${SITE}/unsorted`)],
    ['"top" must be', (site) => site.similar(A, { top: 0 })],
    ['"weight" must be', (site) => site.classify({ weight: 'heavy' as never })],
    ['no such file', () => openWorkspace(['nowhere'])],
    ['one or more paths', () => openWorkspace([])],
    ['not a model', () => loadModel(A)],
    ['closed', (site) => site.close().then(() => site.stats())],
  ])('rejects with: %s', async (message, call) => {
    await expect(call(await open(SITE))).rejects.toThrow(message);
  });

  test('ends at its signal, in reading or in training, and the next one works', async () => {
    const site = await open(SITE);
    for (const step of ['Reading', 'Choosing']) {
      const controller = new AbortController();
      const progress = (_: number, message: string) => message.startsWith(step) && controller.abort(new Error(step));
      await expect(site.classify({ signal: controller.signal, progress })).rejects.toThrow(step);
    }
    expect(await site.classify()).toContainEqual(expect.objectContaining({ id: B, class: 'plants' }));
  });

  test('ends when the workspace is closed', async () => {
    const site = await open(SITE);
    await Promise.all([expect(site.families()).rejects.toThrow('closed'), site.close()]);
  });
});

describe("the manual's examples", () => {
  const examples = [...fs.readFileSync('docs/library.md', 'utf8').matchAll(/```js\n([^]*?)```/g)].map(
    ([, code]) => code,
  );
  const files = examples.map((code, n) => `example${n}.${code.includes('require(') ? 'cjs' : 'mjs'}`);

  /** A program's folder, with the package installed. */
  function project() {
    const folder = folderWith(Object.fromEntries(files.map((file, n) => [file, examples[n]])));
    fs.cpSync('examples', `${folder}/examples`, { recursive: true });
    fs.cpSync(DIST, `${folder}/node_modules/subtree-lens/dist`, { recursive: true });
    fs.cpSync('package.json', `${folder}/node_modules/subtree-lens/package.json`);
    return folder;
  }

  test('run in turn, print what their comments say and nothing else, and end', () => {
    const cwd = project();
    expect(files.length).toBeGreaterThan(2);
    files.forEach((file, n) => {
      const env = { ...process.env, SUBTREE_LENS_CACHE: `${cwd}/cache`, FORCE_COLOR: '0' };
      const stdout = [...examples[n].matchAll(/console\.log\(.*\/\/ (.*\n)/g)].map(([, line]) => line).join('');
      expect(spawnSync(process.execPath, [file], { cwd, env, encoding: 'utf8' })).toMatchObject({
        status: 0,
        stderr: '',
        stdout,
      });
    });
  });

  test('pass the type checker, which refuses a wrong call', () => {
    const cwd = project();
    writeFiles(cwd, { 'wrong.mts': "import { openWorkspace } from 'subtree-lens';\nawait openWorkspace(7);\n" });
    const flags = '--noEmit --strict --checkJs --module nodenext --target es2022'.split(' ');
    const args = [require.resolve('typescript/bin/tsc'), ...flags, ...files, 'wrong.mts'];
    const errors = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' }).stdout.match(/^\S+(?=: error)/gm);
    expect(errors).toEqual(['wrong.mts(2,21)']);
  });
});
