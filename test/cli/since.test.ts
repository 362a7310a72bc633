import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { run } from '../support/cli';
import { DIST, folderWith, writeFiles } from '../support/files';
import { commit, git, HAS_GIT, repositoryWith } from '../support/git';
import { item, MENU, page, pages, withLinkedFiles } from '../support/samples/pages';

const linking = (n: number, ...names: string[]) =>
  page(n, {
    content: `<main>\n${names.map((name) => `<p><a href="${name}.html">Read ${name}</a></p>\n`).join('')}</main>`,
  });
/** It has a broken link from the start. */
const SITE = withLinkedFiles({
  ...pages(6),
  'index.html': linking(6, '0', '1', '2', '3', '4', '5'),
  '0.html': linking(0, 'lost'),
});

const since = (folder: string, ref: string, env?: Record<string, string>) =>
  JSON.parse(run(folder, ['check', '.', '--json', '--since', ref], env).stdout).map(
    ({ path, code }) => `${path} ${code}`,
  );

describe.runIf(HAS_GIT)('check --since', () => {
  it('reports what the branch and uncommitted work have broken, through renames, as the library does', async () => {
    const folder = repositoryWith(SITE);
    git(folder, 'switch', '--create', 'topic');
    git(folder, 'rm', '5.html');
    commit(folder);
    git(folder, 'switch', 'main');
    commit(folder, { '0.html': page(0) });
    git(folder, 'switch', 'topic');
    fs.renameSync(path.join(folder, '0.html'), path.join(folder, 'zero.html'));
    writeFiles(folder, { 'index.html': linking(6, 'zero', '1', '2', '3', '4', '5'), '1.html': linking(1, 'typo') });
    expect(since(folder, 'main')).toEqual(['1.html broken-link', 'index.html broken-link']);

    const { openWorkspace } = createRequire(import.meta.url)(path.join(DIST, 'library.js'));
    const workspace = await openWorkspace(folder, { cache: false });
    expect((await workspace.check({ since: 'HEAD' })).map(({ message }) => message)).toEqual([
      expect.stringContaining('typo.html'),
    ]);
    expect(await workspace.check()).toHaveLength(3);
    await workspace.close();
  });

  it('finishes an edit with --unsafe-fixes, and only then', () => {
    const menu = [...MENU, item('1')];
    const folder = repositoryWith(SITE);
    writeFiles(folder, { '2.html': page(2, { menu }) });
    expect(run(folder, ['check', '.', '--since', 'HEAD', '--fix'])).toMatchObject({
      status: 0,
      stdout:
        '2.html:11:5: information: This menu gained "1" here, and not in the 6 pages that had the same menu. [unfinished]\n',
    });
    expect(run(folder, ['check', '.', '--since', 'HEAD', '--fix', '--unsafe-fixes']).stdout).toBe('');
    expect(fs.readFileSync(path.join(folder, '3.html'), 'utf8')).toBe(page(3, { menu }));
  });

  it("works in a linked work tree, in a hook's environment, and down into a submodule", () => {
    const [outer, linked] = [repositoryWith(), path.join(folderWith(), 'linked')];
    git(outer, 'submodule', 'add', repositoryWith(SITE), 'site');
    commit(outer);
    git(path.join(outer, 'site'), 'worktree', 'add', '--detach', linked);
    commit(path.join(outer, 'site'), { '1.html': linking(1, 'typo') });
    expect(since(outer, 'HEAD')).toEqual(['site/1.html broken-link']);
    writeFiles(linked, { '2.html': linking(2, 'typo') });
    expect(since(linked, 'HEAD', { GIT_DIR: path.join(outer, '.git') })).toEqual(['2.html broken-link']);
  });

  it('says what to do without a repository, git, the commit or enough history', () => {
    const folder = repositoryWith(SITE, { '1.html': page(11) });
    const shallow = folderWith();
    git(shallow, 'clone', '--depth=1', pathToFileURL(folder).href, '.');
    const noGit = { PATH: folderWith() };
    for (const [where, ref, advice, env] of [
      [folderWith(SITE), 'HEAD', 'is in no git repository'],
      [folder, 'HEAD', 'git is not installed', noGit],
      [folder, '--output=x', 'has no commit "--output=x". Name a branch'],
      [shallow, 'HEAD~1', 'git fetch --unshallow'],
    ] as [string, string, string, Record<string, string>?][]) {
      expect(run(where, ['check', '.', `--since=${ref}`], env)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(advice),
      });
    }
    expect(run(folder, ['check', '.'], noGit)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('lost.html'),
    });
  });

  it.skipIf(process.platform === 'win32')('runs no program that the repository names', () => {
    const [en, de] = ['en/a.md', 'de/a.md'];
    const others = Object.fromEntries(
      ['b', 'c'].flatMap((name) => [
        [`en/${name}.md`, 'Text'],
        [`de/${name}.md`, 'Wort'],
      ]),
    );
    const folder = repositoryWith(
      { ...SITE, ...others, [en]: 'Old', [de]: 'Alt', '.gitattributes': '* filter=own diff=own' },
      { [en]: 'New' },
    );
    const [trace, program] = ['ran', 'program'].map((name) => path.join(folderWith(), name));
    fs.writeFileSync(program, `#!/bin/sh\ntouch ${trace}\n`, { mode: 0o755 });
    const keys =
      'core.fsmonitor core.pager filter.own.clean filter.own.smudge diff.own.textconv diff.own.command diff.external gpg.program';
    for (const key of keys.split(' ')) git(folder, 'config', key, program);
    git(folder, 'config', 'log.showSignature', 'true');
    writeFiles(folder, { '1.html': linking(1, 'typo') });
    expect(since(folder, 'HEAD~1')).toEqual(['1.html broken-link', 'de/a.md stale']);
    expect(fs.existsSync(trace)).toBe(false);
    git(folder, 'status');
    expect(fs.existsSync(trace)).toBe(true);
  });
});
