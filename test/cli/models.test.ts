import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { describe, expect, test } from 'vitest';
import { CLI, json, run } from '../support/cli';
import { folderWith, twoClasses, writeFiles } from '../support/files';
import { form, formsByWords } from '../support/samples/forms';

const LOGIN = form('Hello', 'Password', 'Sign in');
const SEARCH = form('Hello', 'Keywords', 'Search');

/** A folder with `forms.model`, learned from `forms/`. */
function trained(...flags: string[]) {
  const folder = folderWith({ 'new/a.html': LOGIN, 'new/b.html': SEARCH });
  writeFiles(path.join(folder, 'forms'), formsByWords());
  return { folder, summary: json(folder, ['train', 'forms', '--out', 'forms.model', ...flags]) };
}

describe('words', () => {
  test('are taken where they gain, and the reasons name them', () => {
    const folder = folderWith({ ...formsByWords(), 'unsorted/a.html': LOGIN });
    const [{ class: name, reasons }] = json(folder, ['classify', '.']);
    expect(name).toBe('login');
    expect(reasons[0]).toMatchObject({
      patterns: 'words',
      structure: expect.stringMatching(/^word "(password|sign|in)"/),
    });
  });

  test('are left out where structure is enough, and where --patterns says so', () => {
    const files = Object.entries(twoClasses()).map(([name, text]) => [name, `${text}`.replace('<body>', `$&${name}`)]);
    expect(json(folderWith(Object.fromEntries(files)), ['evaluate', '.']).recipe.patterns).not.toContain('words');
    expect(json(folderWith(formsByWords()), ['evaluate', '.', '--patterns', 'runs']).accuracy).toBeLessThan(0.5);
  });

  test('tell apart texts without spaces', () => {
    const texts = {
      login: ['请输入密码', '密码不正确', '忘记密码了吗'],
      search: ['搜索商品', '热门搜索', '没有搜索结果'],
    };
    const files = Object.entries(texts).flatMap(([name, some]) =>
      some.map((text, n) => [`${name}/${n}.html`, `<p>${text}`]),
    );
    const folder = folderWith({
      ...Object.fromEntries(files),
      'unsorted/1.html': '<p>修改密码',
      'unsorted/2.html': '<p>高级搜索',
    });
    expect(json(folder, ['classify', '.'])).toMatchObject([{ class: 'login' }, { class: 'search' }]);
  });

  test('play a part in similarity only when named', () => {
    const folder = folderWith({ 'a.html': LOGIN, 'b.html': SEARCH });
    const score = (...flags: string[]) => json(folder, ['compare', 'a.html', 'b.html', ...flags]).score;
    expect(score()).toBe(1);
    expect(score('--patterns', 'words')).toBeLessThan(0.5);
    expect(json(folder, ['kernel', '.', '--patterns', 'words']).matrix[0][1]).toBeCloseTo(
      score('--patterns', 'words'),
      12,
    );
  });

  test('never reach the cache', () => {
    const [folder, cache] = [folderWith(formsByWords()), folderWith()];
    for (const command of ['evaluate', 'families']) json(folder, [command, '.'], { SUBTREE_LENS_CACHE: cache });
    const stored = fs.readdirSync(cache).map((name) => fs.readFileSync(path.join(cache, name), 'latin1'));
    expect(stored.join()).toContain('button');
    expect(stored.join()).not.toMatch(/password/i);
  });
});

describe('a saved model', () => {
  test.each([[[]], [['--order', 'unordered', '--labels', 'none']], [['--method', 'paper']]])(
    'gives what --train does, without the training files: %j',
    (flags) => {
      const { folder, summary } = trained(...flags);
      expect(summary).toMatchObject({ out: 'forms.model', trainedOn: 24, classes: ['login', 'newsletter', 'search'] });
      const expected = json(folder, ['classify', 'new', '--train', 'forms', ...flags]);
      fs.rmSync(path.join(folder, 'forms'), { recursive: true });
      expect(json(folder, ['classify', 'new', '--model', 'forms.model'])).toEqual(expected);
    },
  );

  test('replaces an earlier model, and no other file', () => {
    const { folder } = trained();
    expect(run(folder, ['train', 'forms', '--out', 'forms.model']).status).toBe(0);
    expect(run(folder, ['train', 'forms', '--out', 'new/a.html'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('not a model'),
    });
    expect(fs.readFileSync(path.join(folder, 'new/a.html'), 'utf8')).toBe(LOGIN);
  });

  test.each([
    ['new --model new/a.html', 'new/a.html: it is not a model'],
    ['new --model none.model', 'no such file'],
    ['new --model cut.model', 'cut.model: the model is damaged'],
    ['new --model later.model', 'format version 7'],
    ['new --model cut.model --train new', 'cannot be used with'],
    ['new --model cut.model --labels none', 'cannot be used with'],
    ['- --train new', '--model'],
  ])('classify %s is refused', (args, advice) => {
    const folder = folderWith({
      'new/a.html': LOGIN,
      'cut.model': fs.readFileSync('test/cli/models/ordered.v1.model').subarray(0, -1),
      'later.model': 'subtree-lens model 7\n',
    });
    const refusal = { status: 2, stdout: '', stderr: expect.stringContaining(advice) };
    expect(run(folder, ['classify', ...args.split(' ')])).toEqual(refusal);
  });

  // These files are as version 1 wrote them, with every family of patterns. Never make them anew.
  test.each(['ordered', 'unordered'])('of version 1 still predicts the same: %s', (order) => {
    const expected = JSON.parse(fs.readFileSync(`test/cli/models/${order}.v1.json`, 'utf8'), (_, value) =>
      typeof value === 'number' ? expect.closeTo(value, 9) : value,
    );
    expect(json('test/cli/models', ['classify', 'pages', '--model', `${order}.v1.model`])).toMatchObject(expected);
  });
});

describe('a stream', () => {
  const ARGS = [CLI, 'classify', '-', '--model', 'forms.model'];

  test('answers each line in order, and goes on after a bad one', () => {
    const { folder } = trained();
    const lines = [
      { id: 'https://example.com/?a', text: LOGIN, format: 'html' },
      'not JSON',
      { id: 7, text: `\u2028${SEARCH}`, format: 'htm' },
      '',
      { id: 'no text', format: 'html' },
      { id: 'odd', text: LOGIN, format: 'pdf' },
      { id: 'empty', text: '', format: 'xml' },
      '{"id": 12345678901234567890, "text": "<a/>", "format": "xml"}',
      { id: 'two.ptb', text: '(a b) (c d)' },
      { id: 'long.html', text: `<!--${'é'.repeat(100_000)}-->${LOGIN}` },
    ];
    const input = lines.map((line) => (typeof line === 'string' ? line : JSON.stringify(line))).join('\r\n');
    const { status, stdout } = spawnSync(process.execPath, ARGS, { cwd: folder, input, encoding: 'utf8' });
    const [a, b] = json(folder, ['classify', 'new', '--model', 'forms.model']);
    const guess = { class: expect.any(String), confidence: expect.any(Number) };
    expect(status).toBe(0);
    expect(
      stdout
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toEqual([
      { id: 'https://example.com/?a', class: 'login', confidence: a.confidence },
      { id: null, error: 'Line 2: The line is not JSON.' },
      { id: 7, class: 'search', confidence: b.confidence },
      { id: 'no text', error: expect.stringContaining('"text"') },
      { id: 'odd', error: expect.stringContaining('"format"') },
      { id: 'empty', error: expect.stringContaining('it is empty') },
      { id: null, error: expect.stringContaining('2^53') },
      { id: 'two.ptb#1', ...guess },
      { id: 'two.ptb#2', ...guess },
      { id: 'long.html', class: 'login', confidence: a.confidence },
    ]);
  });

  test('answers a line before the next one comes', async () => {
    const child = spawn(process.execPath, ARGS, { cwd: trained().folder });
    child.stdin.write(`${JSON.stringify({ id: 'a.html', text: LOGIN })}\n`);
    const [answer] = await once(createInterface(child.stdout), 'line');
    child.stdin.end();
    expect([JSON.parse(answer).class, await once(child, 'exit')]).toEqual(['login', [0, null]]);
  });
});
