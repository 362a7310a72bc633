import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { differencesOf } from '../../scripts/ecosystem/differences';
import type { Found } from '../../scripts/ecosystem/findings';
import { describeFinding } from '../../scripts/ecosystem/report';
import { drawSample } from '../../scripts/ecosystem/sample';
import { DIST, folderWith } from '../support/files';

const found = (line: number, changes: Partial<Found> = {}): Found => ({
  repository: { name: 'one', folder: '/one' },
  path: 'a.html',
  line,
  column: 1,
  code: 'drift',
  severity: 'warning',
  message: 'It differs.',
  ...changes,
});
const edit = { line: 2, column: 4, endLine: 2, endColumn: 7, text: 'new', safe: true };
const fix = { title: 'Mend it', safe: true, edits: [edit] };

describe('npm run ecosystem', () => {
  it('tells how each finding differs', () => {
    const before = [1, 2, 3, 4, 5].map((line) => found(line));
    const now = [found(1), found(2, { severity: 'hint' }), found(3, { fix }), found(4, { message: 'Odd.' }), found(6)];
    expect(differencesOf(before, now).map(({ change, found }) => `${found.line} ${change}`)).toEqual([
      '2 other severity',
      '3 other fix',
      '4 other message',
      '6 new',
      '5 gone',
    ]);
  });

  it('draws by the seed, and at most so many from a repository', () => {
    const all = Array.from({ length: 100 }, (_, line) =>
      found(line, { repository: { name: '', folder: line < 90 ? '/large' : `/small${line % 2}` } }),
    );
    const draw = (seed: number) => drawSample(all, { size: 8, perRepository: 3, seed }).map(({ line }) => line);
    expect(draw(1)).toHaveLength(8);
    expect(draw(1).filter((line) => line < 90)).toHaveLength(3);
    expect(draw(1)).toEqual(draw(1));
    expect(draw(1)).not.toEqual(draw(2));
  });

  it('shows the markup and the fix', () => {
    const folder = folderWith({ 'a.html': '<div>\n<p>old</p>\n</div>\n' });
    const text = describeFinding(found(2, { fix, repository: { name: 'one', folder } }));
    expect(text).toContain('>    2 | <p>old</p>');
    expect(text).toContain('- <p>old</p>\n    + <p>new</p>');
  });

  it('compares two builds on a folder of repositories', () => {
    const folder = folderWith({ 'all/one/a.xml': '<a><b></a>', 'old/cli.js': 'console.log("[]")' });
    const args = ['all', '--baseline', 'old', '--build', DIST];
    const { stdout } = spawnSync(process.execPath, ['--import', 'tsx', 'scripts/ecosystem.ts', ...args], {
      cwd: path.dirname(DIST),
      env: { ...process.env, INIT_CWD: folder },
      encoding: 'utf8',
    });
    expect(stdout).toMatch(/## one\n\nnew: a\.xml:1:\d+: information: .*\n\n1 difference\n- unreadable, new: 1/);
  });
});
