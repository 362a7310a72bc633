import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { CLI, json, run } from '../support/cli';
import { folderWith, writeFiles } from '../support/files';
import { HAS_GIT } from '../support/git';
import { item, MENU, page, pages, withLinkedFiles } from '../support/samples/pages';

const SHORT = { menu: MENU.toSpliced(2, 1) };
const LINKED = withLinkedFiles(pages(1));
const DRIFTED = { ...LINKED, ...pages(20, (n) => (n === 0 ? SHORT : {})) };
const CONFIG = '.subtree-lens.json';

const bytesOf = (folder: string, name: string) => fs.readFileSync(path.join(folder, name));
const textOf = (folder: string, name: string) => bytesOf(folder, name).toString();

describe('check --fix', () => {
  it('keeps each encoding, byte order mark, line end and mode, and writes a reference for what an encoding lacks', () => {
    const menu = MENU.with(2, item('shop').replace('>shop<', '>café<'));
    const forms = {
      'bom.html': (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
      'latin.html': (text: string) => iconv.encode(text.replace('utf-8', 'iso-8859-1'), 'latin1'),
      'wide.html': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    };
    const cyrillic = (text: string) =>
      iconv.encode(text.replace('utf-8', 'koi8-r').replace('Title', 'Привет'), 'koi8-r');
    const folder = folderWith({
      ...LINKED,
      ...pages(20, () => ({ menu })),
      ...Object.fromEntries(Object.entries(forms).map(([name, encode]) => [name, encode(page(0, SHORT))])),
      'cyrillic.html': cyrillic(page(0, SHORT)),
    });
    fs.chmodSync(path.join(folder, 'bom.html'), 0o664);
    const { mode } = fs.statSync(path.join(folder, 'bom.html'));

    expect(run(folder, ['check', '.', '--fix']).status).toBe(0);
    for (const [name, encode] of Object.entries(forms))
      expect(bytesOf(folder, name)).toEqual(encode(page(0, { menu })));
    expect(bytesOf(folder, 'cyrillic.html')).toEqual(cyrillic(page(0, { menu }).replace('é', '&#233;')));
    expect(fs.statSync(path.join(folder, 'bom.html')).mode).toBe(mode);
    expect(run(folder, ['check', '.', '--fix']).stderr).toContain('Made 0 changes in 0 files');
  });

  it('replaces only with --unsafe-fixes', () => {
    const misled = page(0).replace('news.html', 'shop.html');
    const folder = folderWith({ ...LINKED, ...pages(20), '0.html': misled });
    expect(run(folder, ['check', '.', '--fix']).status).toBe(1);
    expect(textOf(folder, '0.html')).toBe(misled);
    expect(run(folder, ['check', '.', '--fix', '--unsafe-fixes']).status).toBe(0);
    expect(textOf(folder, '0.html')).toBe(page(0));
  });

  it('leaves every file whole, old or new, when it is killed', async () => {
    const stale = Array.from({ length: 60 }, (_, n) => n);
    const folder = folderWith({ ...LINKED, ...pages(320, (n) => ({ content: '', ...(n < stale.length && SHORT) })) });
    const child = spawn(process.execPath, [CLI, 'check', '.', '--fix', '--no-cache'], { cwd: folder, stdio: 'ignore' });
    const watcher = fs.watch(folder, (_, name) => name === '1.html' && child.kill('SIGKILL'));
    await once(child, 'exit');
    watcher.close();
    const [before, after] = [SHORT, {}].map((parts) => page(0, { content: '', ...parts }));
    const texts = stale.map((n) => textOf(folder, `${n}.html`));
    expect(texts).toContain(after);
    expect(texts.filter((text) => text !== before && text !== after)).toEqual([]);
  });
});

it.runIf(HAS_GIT)('check --diff writes nothing, and prints a patch that git applies', () => {
  const folder = folderWith(DRIFTED);
  const { status, stdout } = run(folder, ['check', '.', '--diff']);
  expect([status, textOf(folder, '0.html')]).toEqual([1, DRIFTED['0.html']]);
  expect(spawnSync('git', ['apply'], { cwd: folder, input: stdout }).status).toBe(0);
  expect(textOf(folder, '0.html')).toBe(page(0));
});

it('JSON and SARIF carry the fix, and SARIF names files from the root of the repository', () => {
  const folder = folderWith(Object.fromEntries(Object.entries(DRIFTED).map(([name, text]) => [`site/${name}`, text])));
  fs.mkdirSync(path.join(folder, '.git'));
  const check = (format: string) =>
    JSON.parse(run(path.join(folder, 'site'), ['check', '.', '--format', format]).stdout);
  const text = `\n${MENU[2]}`;
  expect(check('json')).toMatchObject([
    { path: '0.html', fix: { safe: true, edits: [{ line: 7, endLine: 7, text }] } },
  ]);
  const artifactLocation = { uri: 'site/0.html' };
  expect(check('sarif').runs[0].results).toMatchObject([
    {
      locations: [{ physicalLocation: { artifactLocation } }],
      fixes: [{ artifactChanges: [{ artifactLocation, replacements: [{ insertedContent: { text } }] }] }],
    },
  ]);
});

describe('ignores', () => {
  it('--ignore-all lets only new findings fail, and --prune-ignores drops what was mended', () => {
    const folder = folderWith({ ...DRIFTED, [CONFIG]: '{\n  // Ours\n  "exclude": []\n}\n' });
    expect(run(folder, ['check', '.', '--ignore-all']).status).toBe(0);
    expect(textOf(folder, CONFIG)).toMatch(/\/\/ Ours[^]*"key": "header lacks link shop"/);

    writeFiles(folder, { '0.html': page(0, { menu: SHORT.menu.slice(1) }) });
    expect(run(folder, ['check', '.', '--prune-ignores']).stdout).toMatch(/lacks the link "home" \(home.html\), which/);
    expect(textOf(folder, CONFIG)).toContain('shop');

    writeFiles(folder, { '0.html': page(0) });
    expect(run(folder, ['check', '.', '--prune-ignores']).stderr).toContain('Dropped 1 unused ignore');
    expect(textOf(folder, CONFIG)).not.toContain('shop');
  });

  it('one for the missing element also covers its link, and is not pruned', () => {
    const config = JSON.stringify({ ignore: [{ path: '0.html', code: 'drift', key: 'ul.menu missing li' }] });
    const folder = folderWith({ ...DRIFTED, [CONFIG]: config });
    expect(json(folder, ['check', '.', '--prune-ignores'])).toEqual([]);
    expect(textOf(folder, CONFIG)).toBe(config);
  });
});

it('sync prints a patch, and writes only with --write', () => {
  const menu = [...MENU, item('jobs')];
  const folder = folderWith({ ...pages(2), '0.html': page(0, { menu }), 'bare.html': '<p>Text</p>' });
  expect(run(folder, ['sync', '0.html:5', '--in', '.'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`\n+${item('jobs')}\n`),
    stderr: expect.stringContaining('Left out, since it has no <ul id="menu">: bare.html'),
  });
  expect(textOf(folder, '1.html')).toBe(page(1));
  expect(json(folder, ['sync', '0.html:5', '--in', '.', '--write'])).toMatchObject({ changed: [{ path: '1.html' }] });
  expect(textOf(folder, '1.html')).toBe(page(1, { menu }));
  expect(run(folder, ['sync', '0.html', '--in', '.']).status).toBe(2);
});

it.runIf(HAS_GIT)(
  'sync takes the edit from the last commit, runs no program that the repository names, and counts what it deletes',
  () => {
    const folder = folderWith({ ...pages(4), '0.html': page(0, SHORT), '.gitattributes': '* filter=own diff=own' });
    const git = (...args: string[]) =>
      spawnSync('git', ['-c', 'user.name=site', '-c', 'user.email=site@example.org', ...args], { cwd: folder });
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Before']]) git(...args);
    for (const key of ['filter.own.smudge', 'filter.own.clean', 'diff.own.textconv', 'core.fsmonitor'])
      git('config', key, 'touch ran');
    writeFiles(folder, { '0.html': page(0, { menu: SHORT.menu.slice(1) }) });

    const { stderr } = run(folder, ['sync', '0.html:5', '--in', '.', '--write']);
    expect(stderr).toContain('3 pages lost the link "home": 1.html, 2.html and 3.html');
    expect(textOf(folder, '1.html')).toBe(page(1, { menu: MENU.slice(1) }));
    expect(fs.existsSync(path.join(folder, 'ran'))).toBe(false);
  },
);

it('sync --before names the page that has the block as it was', () => {
  const folder = folderWith({ ...pages(5), '4.html': page(4, SHORT) });
  expect(json(folder, ['sync', '0.html:5', '--in', '.']).changed).toEqual([]);
  expect(json(folder, ['sync', '0.html:5', '--in', '.', '--before', '4.html']).changed).toEqual([
    { path: '4.html', losses: [] },
  ]);
});
