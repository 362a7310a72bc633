import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { DEFAULT_CONFIG } from '../../../../server/src/index/config/config';
import { crawl } from '../../../../server/src/host/disk/crawl';
import { FileFilter } from '../../../../server/src/host/disk/file-filter';
import { paths } from '../../../../server/src/host/disk/paths';
import { folderWith, writeFiles, type Files } from '../../../support/files';

const FOLDERS = ['', 'build/', 'site/', 'site/build/', 'site/build/old/', 'site/docs/', 'dist/', 'dist/docs/'];
const PAGES = FOLDERS.flatMap((folder) => [`${folder}a.html`, `${folder}b.xml`]).sort();
const under = (folder: string) => PAGES.filter((page) => page.startsWith(`${folder}/`));

const git = (cwd: string, ...args: string[]) => execFileSync('git', args, { cwd, stdio: 'pipe' });

function repositoryWith(files: Files) {
  const root = paths.resolve(folderWith(Object.fromEntries(PAGES.map((page) => [page, '<r/>']))));
  git(root, 'init');
  writeFiles(root, files);
  return root;
}

async function found(root: string, opened = '.') {
  const top = paths.resolve(root, opened);
  const { files } = await crawl(top, new FileFilter(top, top, DEFAULT_CONFIG, []));
  return files.map((file) => paths.relative(root, file)).sort();
}

function keptByGit(cwd: string) {
  const { stdout } = spawnSync('git', ['check-ignore', '--stdin'], { cwd, input: PAGES.join('\n'), encoding: 'utf8' });
  return PAGES.filter((page) => !stdout.split('\n').includes(page));
}

describe.skipIf(spawnSync('git', ['--version']).status !== 0)('what git ignores', () => {
  let home: string;
  beforeEach(() => {
    home = folderWith();
    for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, home);
    vi.stubEnv('XDG_CONFIG_HOME', `${home}/.config`);
  });
  afterEach(() => void vi.unstubAllEnvs());

  it.each<[string, Files]>([
    ['a folder that a nested file takes back', { '.gitignore': 'build/', 'site/.gitignore': '!build/' }],
    ['the same, less some files', { '.gitignore': 'build\n*.xml', 'site/.gitignore': '!/build' }],
    ['info/exclude', { '.git/info/exclude': '/site/docs\n*.xml' }],
    ['info/exclude, which .gitignore overrides', { '.git/info/exclude': 'docs/', '.gitignore': '!dist/docs' }],
    ['a list of what to keep', { '.gitignore': '*\n!*/\n!*.html' }],
    ['a list of folders to keep', { '.gitignore': '/*\n!/site\n/site/*\n!/site/docs' }],
  ])('agrees with git on %s', async (_, files) => {
    const root = repositoryWith(files);
    const kept = keptByGit(root);
    expect(kept).not.toEqual(PAGES);
    expect(await found(root)).toEqual(kept);
    expect(await found(root, 'site')).toEqual(kept.filter((page) => page.startsWith('site/')));
  });

  it('agrees with git on random patterns at three levels', async () => {
    const root = repositoryWith({});
    const name = fc.constantFrom('build', 'site', 'docs', 'old', 'a.html', '*.xml', '*', '**', 'b*');
    const pattern = fc
      .tuple(fc.constantFrom('', '', '/', '!', '!/'), fc.array(name, { minLength: 1, maxLength: 2 }), fc.boolean())
      .map(([start, names, isFolder]) => start + names.join('/') + (isFolder ? '/' : ''));
    const file = fc.array(pattern, { maxLength: 3 }).map((lines) => lines.join('\n'));
    const property = fc.asyncProperty(file, file, file, async (exclude, top, nested) => {
      writeFiles(root, { '.git/info/exclude': exclude, '.gitignore': top, 'site/.gitignore': nested });
      expect(await found(root)).toEqual(keptByGit(root));
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it.each<Files>([
    { '.config/git/ignore': '*.xml' },
    { '.gitconfig': '[user]\nname = x\n[core]\n\texcludesFile = ~/mine # why', mine: '*.xml' },
  ])("reads the user's own patterns: %j", async (files) => {
    writeFiles(home, files);
    const root = repositoryWith({});
    expect(keptByGit(root)).toHaveLength(FOLDERS.length);
    expect(await found(root)).toEqual(keptByGit(root));
  });

  it("reads the main repository's info/exclude in a linked work tree", async () => {
    const root = repositoryWith({ '.git/info/exclude': '*.xml' });
    git(root, '-c', 'user.name=x', '-c', 'user.email=x@example.org', 'commit', '--allow-empty', '-m', 'x');
    const linked = paths.resolve(folderWith(), 'linked');
    git(root, 'worktree', 'add', linked);
    writeFiles(linked, { 'a.html': '<r/>', 'b.xml': '<r/>' });
    expect(await found(linked)).toEqual(['a.html']);
  });

  it('does not carry patterns into a repository inside', async () => {
    const root = repositoryWith({ '.gitignore': '*.xml' });
    git(`${root}/dist`, 'init');
    expect((await found(root)).filter((page) => page.endsWith('.xml'))).toEqual(['dist/b.xml', 'dist/docs/b.xml']);
  });

  it.each<Files>([
    { '.gitignore': 'dist' },
    { '.gitignore': 'dist/*' },
    { '.gitignore': '/dist/**' },
    { '.gitignore': '**/dist/**/*' },
    { '.gitignore': 'dist/*\n!dist/.gitkeep', 'dist/.gitkeep': '' },
    { '.gitignore': '/*\n!/site' },
    { 'dist/.gitignore': '*' },
    { 'dist/.gitignore': '# Built.\r\n/**\r\n!.gitignore\r\n' },
    { '.git/info/exclude': 'dist/*' },
  ])('reads a folder that is opened itself, in spite of %j', async (files) => {
    const root = repositoryWith(files);
    expect(await found(root)).not.toContain('dist/a.html');
    expect(await found(root, 'dist')).toEqual(under('dist'));
    expect(await found(root, 'dist/docs')).toEqual(under('dist/docs'));
  });

  it("still honours that folder's own patterns", async () => {
    const root = repositoryWith({ '.gitignore': 'dist/*', 'dist/.gitignore': 'docs' });
    expect(await found(root, 'dist')).toEqual(['dist/a.html', 'dist/b.xml']);
  });
});
