import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { json, run } from '../support/cli';
import { folderWith } from '../support/files';
import { holdAgainstReading, holdAgainstWriting } from './held-files';
import { DRIFTED, MENDED, SITE, withOtherDriveCase } from './site';

const TREES = { 'My Plants/Fern.xml': '<a><b/></a>', 'My Plants/Moss.XML': '<a><c/></a>', 'Oak.ptb': '(a b)\r\n(a c)' };

it('runs on Windows, in a folder with a space in its name', () => {
  expect([process.platform, folderWith()]).toEqual(['win32', expect.stringMatching(/^C:\\.* /)]);
});

it('counts a file once, however its drive, separators and letter case are written', () => {
  const folder = folderWith(TREES);
  const fern = path.join(folder, 'My Plants/Fern.xml');
  const spellings = ['my plants', '.\\MY PLANTS\\fern.xml', fern, withOtherDriveCase(fern), fern.toUpperCase()];
  const ids = ['My Plants/Fern.xml', 'My Plants/Moss.XML'];
  expect(json(folder.toLowerCase(), ['kernel', ...spellings]).ids).toEqual(ids);
  expect(json('Z:\\', ['stats', folder, fern.toUpperCase()]).files).toBe(3);
});

it('expands patterns, and says when one matches nothing or too much', () => {
  const folder = folderWith(TREES);
  const { ids } = json(folder, ['kernel', 'my plants\\*.xml', `${folder}\\o*.ptb#2`]);
  expect(ids).toEqual(['My Plants/Fern.xml', 'My Plants/Moss.XML', 'Oak.ptb#2']);
  expect(run(folder, ['stats', 'My Plants\\*.html'])).toMatchObject({
    status: 2,
    stderr: 'error: My Plants\\*.html: no file or folder has this name or matches this pattern.\n',
  });
  expect(run(folder, ['compare', '*.ptb#1', '**\\*.xml']).stderr).toContain('**\\*.xml: only one path can stand here');
});

it('mends a page and keeps its CRLF, but leaves it whole while another program holds it', async () => {
  const folder = folderWith(SITE);
  const page = path.join(folder, DRIFTED);
  const names = fs.readdirSync(path.dirname(page));
  const fix = () => run(folder, ['check', 'my site\\', '--fix']);

  const release = await holdAgainstWriting(page);
  const refused = fix();
  await release();
  expect(refused.stderr).toContain(`${DRIFTED} was left unchanged: another program has locked it`);
  expect([refused.status, fs.readFileSync(page, 'utf8')]).toEqual([1, SITE[DRIFTED]]);

  expect([fix().status, fs.readFileSync(page, 'utf8')]).toEqual([0, MENDED]);
  expect(fs.readdirSync(path.dirname(page))).toEqual(names);
});

it('skips a file that another program holds, and does not keep that in the cache', () => {
  const folder = folderWith(TREES);
  const env = { SUBTREE_LENS_CACHE: folderWith() };
  const release = holdAgainstReading(path.join(folder, 'Oak.ptb'));
  const { skipped } = json(folder, ['stats', '.'], env);
  release();
  expect(skipped).toMatchObject([{ path: 'Oak.ptb', reason: expect.stringContaining('another program has locked') }]);
  expect(fs.readdirSync(env.SUBTREE_LENS_CACHE)).toHaveLength(1);
  expect(json(folder, ['stats', '.'], env)).toMatchObject({ trees: 4, skipped: [] });
});

it('writes no report over a document that is named in another letter case', () => {
  const folder = folderWith(TREES);
  const { stderr } = run(folder, ['report', '.', '--out', 'my plants\\fern.xml']);
  expect(stderr).toContain('is one of the documents');
  expect(fs.readFileSync(path.join(folder, 'My Plants/Fern.xml'), 'utf8')).toBe(TREES['My Plants/Fern.xml']);
});
