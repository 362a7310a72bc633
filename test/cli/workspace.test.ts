import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { json, run } from '../support/cli';
import { folderWith, numbered } from '../support/files';

const ids = (folder: string, ...args: string[]) => json(folder, ['kernel', ...args]).ids;
const posixOnly = it.skipIf(process.platform === 'win32');

describe('which files are read', () => {
  it('honours .gitignore at every level, and skips node_modules', () => {
    const folder = folderWith({
      '.git/HEAD': '',
      '.gitignore': '\ufeff*.gen.xml\r\nsite/build/\r\n',
      'site/.gitignore': '!keep.gen.xml\n/draft.xml',
      ...numbered(7, (n) => [
        `site/${['A.XML', 'x.gen.xml', 'keep.gen.xml', 'draft.xml', 'sub/draft.xml', 'build/1.xml', 'node_modules/p/1.xml'][n]}`,
        '<r/>',
      ]),
    });
    expect(ids(folder, 'site')).toEqual(['site/A.XML', 'site/keep.gen.xml', 'site/sub/draft.xml']);
    expect(ids(folder, 'site/build', 'site/draft.xml')).toEqual(['site/build/1.xml', 'site/draft.xml']);
  });

  it('reads a named folder of which git ignores every document, but not a whole repository', () => {
    const folder = folderWith({ '.git/HEAD': '', '.gitignore': '*.html', 'dist/docs/a.html': '<p>' });
    expect(ids(folder, 'dist')).toEqual(['dist/docs/a.html']);
    expect(run(folder, ['stats', '.']).stderr).toMatch(/Left out by \.gitignore.*: \.html \(1\)/);
  });

  it('says which extensions a folder without documents holds, and gives a mapping that works', () => {
    const files = { 'd/1.parse': '(S x)', 'd/2.parse': '(S y)', 'a.PAGE': '<page/>', 'b.json': '{}', LICENSE: 'Ours.' };
    const folder = folderWith(files);
    const { status, stderr } = run(folder, ['stats', '.']);
    expect(status).toBe(2);
    expect(stderr).toMatch(/asks for them: \.json \(1\).*: \.parse \(2\), no extension \(1\), \.PAGE \(1\)/);
    fs.writeFileSync(path.join(folder, '.subtree-lens.json'), /\{.*\}/.exec(stderr)?.[0] ?? '');
    expect(ids(folder, '.')).toEqual(['a.PAGE', 'd/1.parse', 'd/2.parse']);
  });

  it('follows the configuration: includes, excludes and formats', () => {
    const folder = folderWith({
      '.subtree-lens.json': '{ "include": ["data/"], "exclude": ["old"], "formats": { "*.parse": "brackets" } }',
      'data/a.parse': '(S x)',
      'data/b.unknown': '<?xml version="1.0"?><r/>',
      'data/photo.png': 'not a tree',
      'data/old/c.xml': '<r/>',
      'other.xml': '<r/>',
    });
    expect(ids(folder, '.')).toEqual(['data/a.parse', 'data/b.unknown']);
    expect(json(folder, ['stats', '.']).skipped).toEqual([]);
  });

  it('reads a named file of unknown kind if it declares XML, and else says why not', () => {
    const folder = folderWith({ 'a.conf': '<?xml version="1.0"?><r/>', 'b.conf': 'key = value' });
    expect(json(folder, ['stats', 'a.conf', 'b.conf'])).toMatchObject({
      trees: 1,
      skipped: [{ path: 'b.conf', reason: expect.stringContaining('format is not known') }],
    });
  });

  it('counts a file given twice once, and takes one tree by its number', () => {
    const folder = folderWith({ 'd/a #1 %20.xml': '<r/>', 'd/t.ptb': '(a) (b) (c)' });
    expect(json(folder, ['stats', 'd', './d/../d', 'd/t.ptb']).trees).toBe(4);
    expect(ids(folder, 'd/t.ptb#2', 'd/a #1 %20.xml')).toEqual(['d/a #1 %20.xml', 'd/t.ptb#2']);
  });

  posixOnly('follows links out of the folder once, ends cycles, and reports what it cannot open', () => {
    const folder = folderWith({ 'w/a/1.xml': '<r/>', 'outside/2.xml': '<r/>' });
    const links = {
      'w/a/loop': '..',
      'w/up': '..',
      'w/copy.xml': 'a/1.xml',
      'w/out': '../outside',
      'w/out2': '../outside',
    };
    const broken = { 'outside/back': '../outside', 'w/gone.xml': 'nowhere.xml', 'w/self.xml': 'self.xml' };
    for (const [name, target] of Object.entries({ ...links, ...broken }))
      fs.symlinkSync(target, path.join(folder, name));
    execFileSync('mkfifo', [path.join(folder, 'w/pipe.xml')]);
    expect(ids(folder, 'w')).toEqual(['w/a/1.xml', 'w/out/2.xml']);
    expect(json(folder, ['stats', 'w']).skipped).toEqual([
      { path: 'w/gone.xml', reason: 'it is a link to nothing' },
      { path: 'w/pipe.xml', reason: 'it is not a file' },
      { path: 'w/self.xml', reason: 'its links form a cycle' },
    ]);
  });
});

describe('bad input', () => {
  it('is named with its cause, and the other files go on', () => {
    const folder = folderWith({ 'good.xml': '<r/>', 'empty.html': '', 'half.xml': '<r>\n<a>', 'json.xml': '{"a": 1}' });
    const { status, stdout, stderr } = run(folder, ['stats', '.', '--json']);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      files: 2,
      skipped: [{ path: 'empty.html' }, { path: 'json.xml' }],
      partlyRead: [{ path: 'half.xml', reason: expect.stringMatching(/never closed \(line \d/) }],
    });
    expect(stderr).toContain('empty.html was skipped: it is empty');
  });

  it('refuses what is past a limit', () => {
    const folder = folderWith({
      '.subtree-lens.json': '{ "limits": { "maxFileSizeMB": 1, "maxDepth": 3, "maxFiles": 3 } }',
      'a.xml': '<r/>',
      'big.xml': `<r>${' '.repeat(2 ** 20)}</r>`,
      'deep.tree': '(a (a (a (a (a)))))',
      'z.xml': '<r/>',
    });
    expect(json(folder, ['stats', '.']).skipped).toEqual([
      { path: 'big.xml', reason: expect.stringContaining('limits.maxFileSizeMB') },
      { path: 'deep.tree', reason: expect.stringContaining('more than 3 levels deep') },
      { path: 'z.xml', reason: expect.stringContaining('limits.maxFiles') },
    ]);
  });

  it('reports rows of a class table that match no file or tree', () => {
    const table = 'path,class\na.ptb#1,x\na.ptb#3,y\nsub\\gone.xml,y\n';
    const { stdout, stderr } = run(folderWith({ 'a.ptb': '(a) (b)', 'subtree-lens.classes.csv': table }), [
      'stats',
      '.',
      '--json',
    ]);
    expect(JSON.parse(stdout).classes).toEqual([{ name: 'x', size: 1 }]);
    expect(stderr).toContain('the row for a.ptb names tree 3, but the file has 2 (line 3');
    expect(stderr).toContain('the row for sub/gone.xml matches no file (line 4');
  });

  it.each([
    [['stats', 'nowhere'], 'nowhere: there is no such file or folder'],
    [['stats', 'empty'], 'no readable document in empty'],
    [['stats', 'broken'], '.subtree-lens.json: '],
    [['stats', 'fine', '--classes', 'none.csv'], 'none.csv: there is no such file'],
    [['stats', 'fine', '--labels', '@r:2,1'], 'rising numbers'],
    [['stats', 'fine', '--odrer', 'ordered'], 'Did you mean --order?'],
    [['stast'], 'Did you mean stats?'],
    [[], 'Usage:'],
  ])('%j exits 2 with a message', (args, message) => {
    const files = {
      'fine/a.xml': '<r/>',
      'empty/a.xml': '',
      'broken/a.xml': '<r/>',
      'broken/.subtree-lens.json': '{ "view": 1 }',
    };
    expect(run(folderWith(files), args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  posixOnly('cannot steer the terminal', () => {
    const { stdout } = run(folderWith({ '\x1b[31mred/a.xml': '<r/>', 'b/a.xml': '<r/>' }), ['stats', '.']);
    expect(stdout).toContain('\\x1b[31mred');
    expect(stdout).not.toContain('\x1b');
  });
});
