import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { json, run } from '../support/cli';
import { folderWith, numbered, writeFiles } from '../support/files';
import { guide, OFFER, STEPS, withLinkedFiles } from '../support/samples/pages';

const CONFIG = '.subtree-lens.json';

/** The first page of the first folder is built like those of the second. */
const twoKinds = (first: string, second: string) => ({
  ...numbered(20, (n) => [`${first}/${n}.html`, guide(n, n === 0 ? OFFER : STEPS)]),
  ...numbered(20, (n) => [`${second}/${n}.html`, guide(n, OFFER)]),
});

it('says on standard error that rules were held back, until the configuration settles it', () => {
  const folder = folderWith(withLinkedFiles(twoKinds('src', 'test')));
  const note = expect.stringContaining('Rules were held back (misfiled, missing, foreign)');
  expect(run(folder, ['check', '.', '--json'])).toEqual({ status: 0, stdout: '[]\n', stderr: note });
  for (const folderClasses of [true, false]) {
    writeFiles(folder, { [CONFIG]: JSON.stringify({ folderClasses }) });
    const { stdout, stderr } = run(folder, ['check', '.']);
    expect(stdout.includes('[misfiled]')).toBe(folderClasses);
    expect(stderr).not.toEqual(note);
  }
});

it('does not advise folderClasses for languages', () => {
  const { stderr } = run(folderWith(twoKinds('en', 'de')), ['check', '.']);
  expect(stderr).toContain('the folders are languages');
  expect(stderr).not.toContain('folderClasses');
});

it('prunes no ignore of a rule that was held back', () => {
  const ignore = ['misfiled', 'missing', 'foreign'].map((code) => ({ path: 'src/5.html', code }));
  const folder = folderWith(twoKinds('src', 'test'));
  const leftAfter = (config: object, target: string) => {
    writeFiles(folder, { [CONFIG]: JSON.stringify({ ...config, ignore }) });
    run(folder, ['check', target, '--prune-ignores']);
    return JSON.parse(fs.readFileSync(path.join(folder, CONFIG), 'utf8')).ignore ?? [];
  };
  expect(leftAfter({}, '.')).toEqual(ignore);
  expect(leftAfter({ folderClasses: true }, 'src')).toEqual(ignore);
  expect(leftAfter({ folderClasses: true }, '.')).toEqual([]);
});

it('trains again only when a structure or a class has changed', () => {
  const folder = folderWith(twoKinds('guides', 'products'));
  const cache = folderWith();
  const check = () => {
    const before = fs.readdirSync(cache);
    const { stdout } = run(folder, ['check', '.'], { SUBTREE_LENS_CACHE: cache });
    expect(stdout).toBe(run(folder, ['check', '.']).stdout);
    return { isMisfiled: stdout.includes('[misfiled]'), isTrained: fs.readdirSync(cache).length > before.length };
  };
  expect(check()).toEqual({ isMisfiled: true, isTrained: true });
  writeFiles(folder, { 'guides/0.html': guide(0, OFFER).replace('</h1>', ' and more</h1>') });
  expect(check()).toEqual({ isMisfiled: true, isTrained: false });
  writeFiles(folder, { 'guides/0.html': guide(0, STEPS) });
  expect(check()).toEqual({ isMisfiled: false, isTrained: true });
});

it('does not index a report that it wrote into the workspace', () => {
  const folder = folderWith(twoKinds('guides', 'products'));
  const before = json(folder, ['stats', '.']);
  expect(run(folder, ['report', '.', '--out', 'guides/overview.html']).status).toBe(0);
  expect(json(folder, ['stats', '.'])).toEqual(before);
  expect(run(folder, ['stats', 'guides/overview.html']).stderr).toContain('it is a report that Subtree Lens wrote');
});
