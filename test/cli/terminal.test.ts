import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { version } from '../../package.json';
import { CLI, run } from '../support/cli';
import { folderWith, twoClasses } from '../support/files';

it('tells its version', () => {
  expect(run('.', ['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

it('ends quietly when its reader has seen enough', async () => {
  const cwd = folderWith({ 'a.ptb': '(a (b) (c))\n'.repeat(1000) });
  const child = spawn(process.execPath, [CLI, 'kernel', '.', '--format', 'csv', '--no-cache'], { cwd });
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
});

const LONG_WORK = 'evaluate . --protocol paper --repeats 200 --no-cache';

it('writes neither progress nor colour into a pipe', () => {
  const { stdout, stderr } = run(folderWith(twoClasses()), LONG_WORK.split(' '));
  expect(stdout).toContain('discriminance');
  expect(stdout + stderr).not.toMatch(/\p{Cc}(?<!\n)/u);
});

it.skipIf(process.platform !== 'linux')('shows progress on a terminal, and colour unless NO_COLOR is set', () => {
  const onTerminal = (env: object) =>
    spawnSync('script', ['-qec', `"${process.execPath}" "${CLI}" ${LONG_WORK}`, '/dev/null'], {
      cwd: folderWith(twoClasses()),
      env: { PATH: process.env.PATH, TERM: 'xterm', ...env },
      encoding: 'utf8',
    }).stdout;
  const [coloured, plain] = [onTerminal({}), onTerminal({ NO_COLOR: '1' })];
  expect(coloured).toContain('\x1b[1m');
  expect(plain).not.toContain('\x1b[1m');
  expect(plain).toMatch(/\[K *\d+% /);
});

it.skipIf(process.platform !== 'linux')('lets no name steer a terminal, and keeps names whole in a CSV file', () => {
  const cwd = folderWith({ 'a\x1b[31m\x07\x9b.xml': '<a/>' });
  for (const flags of ['--format csv', '--json', '']) {
    const command = `"${process.execPath}" "${CLI}" kernel . ${flags} --no-cache 2>/dev/null`;
    const { stdout } = spawnSync('script', ['-qec', command, '/dev/null'], { cwd, encoding: 'utf8' });
    expect(stdout).toContain('[31m');
    expect(stdout).not.toMatch(/\p{Cc}(?<![\r\n])/u);
  }
  expect(run(cwd, ['kernel', '.', '--format', 'csv']).stdout).toContain('a\x1b[31m');
});
