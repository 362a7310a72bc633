import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI } from '../support/cli';
import { folderWith, numbered, writeFiles, type Files } from '../support/files';

const TOOLS = [
  ['git', 'apply'],
  ['patch', '-p1', '--batch'],
];
const MENU = ['0', '1', '2', '3'];
const SHORT_MENU = ['0', '1', '3'];

/** The menu ends on the last lines, so that a hunk reaches the end of the file. */
function page(menu: string[]) {
  const items = menu.map((name) => `<li><a href="${name}.html">Page ${name}</a></li>\n`).join('');
  return `<!doctype html>\n<title>Café</title>\n<main><p>Text</p></main>\n<nav><ul id="menu">\n${items}</ul></nav>\n`;
}

const inFolder = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
const goodPages = (count: number) => numbered(count, (n) => [`${n}.html`, page(MENU)]);

function patchFrom(cwd: string, args: string[]) {
  const { stdout, stderr } = spawnSync(process.execPath, [CLI, ...args, '--no-cache'], { cwd });
  return { patch: stdout, where: /Apply the patch in (.+), with/.exec(String(stderr))?.[1] ?? '.' };
}

/** Each tool must turn the files `before` into `after`, which are named from `top`. */
function expectToApply(patch: Buffer, cwd: string, top: string, [before, after]: Files[]) {
  for (const [tool, ...args] of TOOLS) {
    writeFiles(top, before);
    const { status, stdout, stderr } = spawnSync(tool, args, { cwd, input: patch, encoding: 'utf8' });
    expect(status, `${tool}: ${stdout}${stderr}`).toBe(0);
    for (const [name, content] of Object.entries(after)) {
      expect(fs.readFileSync(path.join(top, name), 'latin1'), `${tool}: ${name}`).toBe(
        Buffer.from(content).toString('latin1'),
      );
    }
  }
}

describe.skipIf(process.platform === 'win32')('a patch applies with git and with patch', () => {
  it('whatever the names, line ends and encodings of the files', () => {
    const names = ['a b', ' lead', 'it\'s "so"', 'größe', '日本 語', 'back\\slash', 'tab\tbed', 'line\nbreak'];
    const versions = [SHORT_MENU, MENU].map((menu) => ({
      ...Object.fromEntries(names.map((name) => [`${name}.html`, page(menu)])),
      'crlf.html': page(menu).replaceAll('\n', '\r\n'),
      'unended.html': page(menu).trimEnd(),
      'windows unended.html': page(menu).replaceAll('\n', '\r\n').trimEnd(),
      'latin.html': Buffer.from(page(menu), 'latin1'),
      'marked.html': `\ufeff${page(menu)}`,
      'wide.html': Buffer.from(`\ufeff${page(menu)}`, 'utf16le'),
    }));
    const top = folderWith({ ...goodPages(80), ...versions[0] });
    const { patch, where } = patchFrom(top, ['check', '.', '--diff']);
    expect(where).toBe('.');
    expectToApply(patch, top, top, versions);
  });

  it.each([
    { cwd: 'work', given: '../site', where: '../site' },
    { cwd: 'work', given: 'TOP/site', where: '../site' },
    { cwd: '.', given: 'TOP/site', where: '.' },
    { cwd: '.', given: 'link', where: '.' },
    { cwd: 'work', given: '../site', repository: '.', where: '..' },
    { cwd: 'work', given: '../site', repository: 'site', where: '../site' },
    { cwd: 'site', given: '.', repository: '.', where: '.' },
  ])('for $given from $cwd (repository: $repository), in $where', ({ cwd, given, repository, where }) => {
    const versions = [SHORT_MENU, MENU].map((menu) => ({ 'site/my page.html': page(menu) }));
    const top = folderWith({ ...inFolder('site', goodPages(14)), ...versions[0], 'work/notes.txt': '' });
    fs.symlinkSync('site', path.join(top, 'link'));
    if (repository) spawnSync('git', ['init', '--quiet', repository], { cwd: top });
    const printed = patchFrom(path.join(top, cwd), ['check', given.replace('TOP', top), '--diff']);
    expect(printed.where).toBe(where);
    expectToApply(printed.patch, path.join(top, cwd, where), top, versions);
  });

  it('in the root, for a subfolder of a repository that has a folder of its own name', () => {
    const versions = [SHORT_MENU, MENU].map((menu) => ({ 'docs/docs/short.html': page(menu) }));
    const top = folderWith({ ...inFolder('docs/docs', goodPages(14)), ...versions[0] });
    spawnSync('git', ['init', '--quiet'], { cwd: top });
    const { patch, where } = patchFrom(path.join(top, 'docs'), ['check', 'docs', '--diff']);
    expect(where).toBe('..');
    expectToApply(patch, top, top, versions);
  });

  it('when sync prints it', () => {
    const versions = [MENU, [...MENU, '4']].map((menu) => ({
      ...inFolder(
        'my site',
        numbered(5, (n) => [`${n}.html`, page(menu)]),
      ),
      'my site/edited.html': page([...MENU, '4']),
    }));
    const top = folderWith({ ...versions[0], 'work/notes.txt': '' });
    const cwd = path.join(top, 'work');
    const { patch, where } = patchFrom(cwd, ['sync', '../my site/edited.html:4:7', '--in', '../my site']);
    expectToApply(patch, path.join(cwd, where), top, versions);
  });
});
