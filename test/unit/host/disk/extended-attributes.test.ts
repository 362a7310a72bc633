import childProcess from 'node:child_process';
import fs from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { rewriteUserFile } from '../../../../server/src/host/disk/user-files';
import { folderWith } from '../../../support/files';

const tool = (program: string, ...args: string[]) => childProcess.execFileSync(program, args, { encoding: 'utf8' });
const python = (statement: string, path: string) =>
  tool('python3', '-c', `import os, sys; path = sys.argv[1]; ${statement}`, path);
const aclOf = (path: string) => tool('getfacl', '--absolute-names', '--numeric', path);
const hasAclTools = process.platform === 'linux' && childProcess.spawnSync('setfacl', ['--version']).status === 0;

function setUp() {
  const folder = folderWith({ '-a b.html': 'the old content' });
  return { folder, path: `${folder}/-a b.html` };
}

/** Tells whether the write was atomic, which gives the name to another file. */
function write({ folder, path }: ReturnType<typeof setUp>) {
  const { ino } = fs.statSync(path);
  rewriteUserFile(path, [folder], () => Buffer.from('new'));
  expect([fs.readFileSync(path, 'utf8'), fs.readdirSync(folder).length]).toEqual(['new', 1]);
  return fs.statSync(path).ino !== ino;
}

function pretendPlatform(platform: NodeJS.Platform) {
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
}

/** Stands in for the system's tools. It gives the commands that were run. */
function pretendTools(answer: (program: string) => { status?: number; stdout?: string; stderr?: string }) {
  const programs: string[] = [];
  vi.spyOn(childProcess, 'spawnSync').mockImplementation((program) => {
    programs.push(program);
    return { pid: 0, output: [], signal: null, status: 0, stdout: '', stderr: '', ...answer(program) };
  });
  return programs;
}

afterEach(() => void vi.restoreAllMocks());

describe.runIf(hasAclTools)('on Linux, a write', () => {
  it.each([
    ['keeps an ACL', 'u:1234:rw,u:4321:-,g::-,o::r', undefined],
    ["lets no folder's default ACL in", undefined, 'u:999:rwx'],
    ["keeps an ACL that differs from its folder's default", 'g:1234:r', 'u:999:rwx'],
  ])('%s', (_, acl, defaultAcl) => {
    const file = setUp();
    if (acl) tool('setfacl', '--modify', acl, file.path);
    if (defaultAcl) tool('setfacl', '--default', '--modify', defaultAcl, file.folder);
    const before = aclOf(file.path);
    expect([write(file), aclOf(file.path)]).toEqual([true, before]);
  });

  it('keeps an extended attribute', () => {
    const file = setUp();
    python('os.setxattr(path, "user.origin", b"kept")', file.path);
    expect([write(file), python('print(os.getxattr(path, "user.origin"))', file.path)]).toEqual([true, "b'kept'\n"]);
  });

  it('goes into the file itself if the attributes cannot be copied', () => {
    const file = setUp();
    tool('setfacl', '--modify', 'u:1234:rw,g::-', file.path);
    const before = aclOf(file.path);
    pretendTools(() => ({ status: 1 }));
    expect([write(file), aclOf(file.path)]).toEqual([false, before]);
  });
});

describe.skipIf(process.platform === 'win32')('with stand-ins for other systems, a write', () => {
  const LISTING = '-rw-r--r--@ 1 me  staff  15 Jan  1 10:00 /site/a.html\n';

  it.each([
    ['is atomic on macOS without an ACL', LISTING, '', true],
    ['is in place on macOS with an ACL', `${LISTING} 0: user:guest deny read\n`, '', false],
    ['is in place on macOS if cp complains', LISTING, 'cp: could not copy extended attributes', false],
  ])('%s', (_, listing, complaint, isAtomic) => {
    pretendPlatform('darwin');
    pretendTools((program) => (program === '/bin/ls' ? { stdout: listing } : { stderr: complaint }));
    expect(write(setUp())).toBe(isAtomic);
  });

  it('is in place on Windows, and runs no program', () => {
    pretendPlatform('win32');
    const programs = pretendTools(() => ({}));
    expect([write(setUp()), programs]).toEqual([false, []]);
  });
});
