import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { buildSync } from 'esbuild';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { DEFAULT_CONFIG } from '../../../../server/src/index/config/config';
import { crawl } from '../../../../server/src/host/disk/crawl';
import { FileFilter } from '../../../../server/src/host/disk/file-filter';
import { paths } from '../../../../server/src/host/disk/paths';
import { rewriteUserFile } from '../../../../server/src/host/disk/user-files';
import { folderWith, type Files } from '../../../support/files';

const OLD = 'the old content';
const setUp = (files: Files = { 'a.html': OLD }) => paths.resolve(folderWith(files));
const write = (path: string, folder: string) => rewriteUserFile(path, [folder], () => Buffer.from('new'));
const read = (path: string) => fs.readFileSync(path, 'utf8');
const failure = (code: string) => () => {
  throw Object.assign(new Error(code), { code });
};

afterEach(() => void vi.restoreAllMocks());

describe.skipIf(process.platform === 'win32')('rewriting a file', () => {
  it.each([0o664, 0o666, 0o600, 0o775])('keeps mode %i', (mode) => {
    const folder = setUp();
    fs.chmodSync(`${folder}/a.html`, mode);
    write(`${folder}/a.html`, folder);
    expect(fs.statSync(`${folder}/a.html`).mode & 0o7777).toBe(mode);
    expect(fs.readdirSync(folder)).toEqual(['a.html']);
  });

  it.runIf(process.getuid?.() === 0).each([true, false])('keeps the owner (chown allowed: %s)', (isAllowed) => {
    const folder = setUp();
    fs.chownSync(`${folder}/a.html`, 1234, 5678);
    if (!isAllowed) vi.spyOn(fs, 'chownSync').mockImplementation(failure('EPERM'));
    write(`${folder}/a.html`, folder);
    expect(fs.statSync(`${folder}/a.html`)).toMatchObject({ uid: 1234, gid: 5678, size: 3 });
    expect(fs.readdirSync(folder)).toEqual(['a.html']);
  });

  it.each(['linkSync', 'symlinkSync'] as const)('keeps a link made by %s', (link) => {
    const folder = setUp();
    fs[link](`${folder}/a.html`, `${folder}/b.html`);
    write(`${folder}/b.html`, folder);
    expect([read(`${folder}/a.html`), read(`${folder}/b.html`)]).toEqual(['new', 'new']);
    expect(fs.readdirSync(folder)).toEqual(['a.html', 'b.html']);
  });

  it('writes through a link to a file that does not exist yet, in a workspace that is a link itself', () => {
    const folder = setUp({ 'real/a.html': OLD });
    fs.symlinkSync('real', `${folder}/site`);
    fs.symlinkSync('meta/table.csv', `${folder}/real/link.csv`);
    write(`${folder}/site/link.csv`, `${folder}/site`);
    expect(read(`${folder}/real/meta/table.csv`)).toBe('new');
  });

  it.each([
    ['../other/a.csv', 'it lies outside the workspace'],
    ['../site-2/a.csv', 'it lies outside the workspace'],
    ['file-link', 'a link leads to'],
    ['broken-link', 'a link leads to'],
    ['folder-link/new/b.csv', 'a link leads to'],
    ['.git/hooks/pre-commit', "among git's own files"],
  ])('refuses %s', (name, reason) => {
    const folder = setUp({ 'site/a.html': OLD, 'other/a.csv': OLD });
    fs.symlinkSync('../other/a.csv', `${folder}/site/file-link`);
    fs.symlinkSync('../other/b.csv', `${folder}/site/broken-link`);
    fs.symlinkSync('../other', `${folder}/site/folder-link`);
    expect(() => write(paths.resolve(folder, 'site', name), `${folder}/site`)).toThrow(reason);
    expect([fs.readdirSync(`${folder}/other`), read(`${folder}/other/a.csv`)]).toEqual([['a.csv'], OLD]);
  });

  it.each([
    [false, 1],
    [true, 1],
    [true, 2],
  ])('loses nothing on a full disk (hard link: %s, at write %i)', (isLinked, failing) => {
    const folder = setUp();
    if (isLinked) fs.linkSync(`${folder}/a.html`, `${setUp({})}/b.html`);
    const { writeFileSync } = fs;
    let writes = 0;
    vi.spyOn(fs, 'writeFileSync').mockImplementation((file, bytes) => {
      writeFileSync(file, ++writes === failing ? 'ne' : bytes);
      if (writes === failing) failure('ENOSPC')();
    });
    expect(() => write(`${folder}/a.html`, folder)).toThrow('was left unchanged: the disk is full');
    expect([fs.readdirSync(folder), read(`${folder}/a.html`)]).toEqual([['a.html'], OLD]);
  });
});

describe.skipIf(process.platform === 'win32')('a process that is killed in the middle of a write', () => {
  /** Runs a write in another process, which ends itself after two bytes of its nth write. */
  function killedAt(nth: number, folder: string) {
    const contents = `
      import fs from 'node:fs';
      import { rewriteUserFile } from './server/src/host/disk/user-files';
      const { writeFileSync } = fs;
      let writes = 0;
      fs.writeFileSync = (file, bytes) => {
        writeFileSync(file, ++writes === ${nth} ? bytes.subarray(0, 2) : bytes);
        if (writes === ${nth}) process.kill(process.pid, 'SIGKILL');
      };
      rewriteUserFile(process.cwd() + '/a.html', [process.cwd()], () => Buffer.from('new'));`;
    const stdin = { contents, resolveDir: process.cwd() };
    const input = buildSync({ stdin, bundle: true, platform: 'node', write: false }).outputFiles[0].text;
    expect(spawnSync(process.execPath, { cwd: folder, input }).signal).toBe('SIGKILL');
  }

  it('leaves the file whole and nothing to index, and the next write tidies up', async () => {
    const folder = setUp();
    killedAt(1, folder);
    expect([read(`${folder}/a.html`), fs.readdirSync(folder).length]).toEqual([OLD, 2]);
    const everything = new FileFilter(folder, folder, { ...DEFAULT_CONFIG, include: ['**'] }, []);
    expect((await crawl(folder, everything)).files).toEqual([`${folder}/a.html`]);
    write(`${folder}/a.html`, folder);
    expect(fs.readdirSync(folder)).toEqual(['a.html']);
  });

  it('leaves a backup of a file with hard links, which later writes keep', () => {
    const folder = setUp();
    fs.linkSync(`${folder}/a.html`, `${folder}/b.html`);
    killedAt(2, folder);
    write(`${folder}/a.html`, folder);
    const backups = fs.readdirSync(folder).filter((name) => name.endsWith('.bak'));
    expect(backups.map((name) => read(`${folder}/${name}`))).toEqual([OLD]);
  });
});
