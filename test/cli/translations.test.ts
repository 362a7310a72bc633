import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { json, run } from '../support/cli';
import { folderWith, writeFiles } from '../support/files';

const doc = (blocks: number) => `<doc><p>Text</p>${'<img/>'.repeat(blocks)}</doc>`;
const MANUAL = {
  'en/a.xml': doc(1),
  'en/b.xml': doc(3),
  'en/c.xml': doc(0),
  'en/new.xml': doc(0),
  'de/a.xml': doc(0),
  'de/b.xml': doc(0),
  'de/c.xml': doc(0),
  'de/old.xml': doc(0),
};
const CONFIG = { '.subtree-lens.json': JSON.stringify({ translations: { source: 'en', targets: ['de'] } }) };

it('lists the pages of each language by their state, the worst first', () => {
  const folder = folderWith(MANUAL);
  expect(json(folder, ['translations', '.'])).toEqual([
    {
      language: 'de',
      configured: false,
      current: [{ path: 'de/c.xml', source: 'en/c.xml' }],
      behind: [
        { path: 'de/b.xml', source: 'en/b.xml', missing: 3, extra: 0 },
        { path: 'de/a.xml', source: 'en/a.xml', missing: 1, extra: 0 },
      ],
      untranslated: ['en/new.xml'],
      orphaned: ['de/old.xml'],
    },
  ]);
  const { stdout } = run(folder, ['translations', 'en', 'de', '--top', '1']);
  expect(stdout).toMatch(/^de +1 +2 +1 +1\n[^]*^de\/b\.xml +3 +0\nand 1 more page$/m);
});

it('says so if there are no translations, or none into a language', () => {
  expect(run(folderWith({ 'a.xml': doc(0) }), ['translations', '.', '--json'])).toMatchObject({
    status: 0,
    stdout: '[]\n',
    stderr: expect.stringContaining('No translations were found'),
  });
  expect(run(folderWith(MANUAL), ['translations', '.', '--language', 'fr'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('The languages are de.'),
  });
});

it('fails a check only once the pairs are configured, and inserts only on --unsafe-fixes', () => {
  const folder = folderWith(MANUAL);
  const translation = () => fs.readFileSync(path.join(folder, 'de/b.xml'), 'utf8');
  expect(run(folder, ['check', '.'])).toMatchObject({ status: 0, stdout: expect.stringContaining('[stale]') });
  writeFiles(folder, CONFIG);
  expect([run(folder, ['check', '.', '--fix']).status, translation()]).toEqual([1, doc(0)]);
  expect([run(folder, ['check', '.', '--fix', '--unsafe-fixes']).status, translation()]).toEqual([0, doc(3)]);
});

it('counts a page as current whose differences are ignored', () => {
  const folder = folderWith({ ...MANUAL, ...CONFIG });
  run(folder, ['check', '.', '--ignore-all']);
  expect(json(folder, ['translations', '.'])).toMatchObject([{ configured: true, behind: [] }]);
});
