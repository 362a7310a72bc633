import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { run } from '../support/cli';
import { folderWith, numbered } from '../support/files';

const CONFIG = '.subtree-lens.json';
const linksTo = (...addresses: string[]) => `<!doctype html>${addresses.map((to) => `<a href="${to}"></a>`).join('')}`;
const check = (files: Record<string, string>) => run(folderWith(files), ['check', '.']);

it('prints a dead address of many pages once, and mends it on all', () => {
  const folder = folderWith({ ...numbered(5, (n) => [`${n}.html`, linksTo('CV.pdf')]), 'cv.pdf': '' });
  expect(run(folder, ['check', '.'])).toMatchObject({
    status: 1,
    stdout:
      '0.html:1:25: warning: A link leads to CV.pdf, which exists only in another letter case (also on 4 other pages). Most hosts need cv.pdf. [broken-link]\n',
  });
  expect(run(folder, ['check', '.', '--fix']).status).toBe(0);
  expect(fs.readFileSync(path.join(folder, '4.html'), 'utf8')).toBe(linksTo('cv.pdf'));
});

it('leaves alone what git ignores', () => {
  const site = { 'index.html': linksTo('cv.pdf') };
  expect(check(site).status).toBe(1);
  expect(check({ ...site, '.gitignore': '*.pdf' })).toMatchObject({ status: 0, stdout: '' });
});

it("takes the site's root from the configuration, and rejects one that is no folder", () => {
  const site = { 'docs/index.html': linksTo('/cv.pdf') };
  expect(check(site).status).toBe(0);
  expect(check({ ...site, [CONFIG]: '{ "siteRoot": "docs/" }' }).stdout).toContain('/cv.pdf, which does not exist');
  expect(check({ ...site, [CONFIG]: '{ "siteRoot": ["www"] }' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${CONFIG}: \`siteRoot\` names www, which is no folder`),
  });
});
