import { expect, it } from 'vitest';
import { json, run } from '../support/cli';
import { folderWith, numbered, writeFiles } from '../support/files';

const STEPS = '<steps><step><cmd/></step></steps>';
const FIGURE = '<fig><title/><image/></fig>';
const topic = (root: string, type: string, body: string, n: number) =>
  `<d:${root} xmlns:d="urn:d" type="${type}">${body}<body>${'<p/>'.repeat(n % 7)}</body></d:${root}>`;

/** The first task is built like the concepts. */
const MANUAL = {
  ...numbered(20, (n) => [`${'ab'[n % 2]}/task${n}.xml`, topic('task', ' how  to ', n ? STEPS : FIGURE, n)]),
  ...numbered(20, (n) => [`${'ab'[n % 2]}/concept${n}.xml`, topic('concept', n < 15 ? 'idea' : '', FIGURE, n)]),
  '.hidden/options.xml': '<options/>',
};

const classesIn = (folder: string, ...flags: string[]) => json(folder, ['stats', '.', ...flags]).classes;

it.each([
  [[], ['.hidden', 'a', 'b']],
  [
    ['--classes-from', 'root', '--labels', 'none'],
    ['concept', 'options', 'task'],
  ],
  [
    ['--classes-from', '@type'],
    ['how to', 'idea'],
  ],
  [
    ['--classes-from', 'family'],
    ['concept', 'task'],
  ],
])('with the flags %j, the classes are %j', (flags, names) => {
  expect(classesIn(folderWith(MANUAL), ...flags)).toMatchObject(names.map((name) => ({ name })));
});

it('takes the flag before classesFrom, and that before folderClasses', () => {
  const folder = folderWith({ ...MANUAL, '.subtree-lens.json': '{ "classesFrom": "@type", "folderClasses": true }' });
  expect(classesIn(folder)).toHaveLength(2);
  expect(classesIn(folder, '--classes-from', 'folder')).toHaveLength(3);
  expect(run(folder, ['stats', '.', '--classes-from', 'kind'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Give folder, root, @attribute or family.'),
  });
});

it('warns of a file that is unlike its class only if the user gave that class', () => {
  const folder = folderWith(MANUAL);
  const codes = () => json(folder, ['check', '.', '--classes-from', 'root']).map(({ code }: { code: string }) => code);
  expect(codes()).toEqual([]);
  writeFiles(folder, { '.subtree-lens.json': '{ "classes": { "task": "task*", "concept": "concept*" } }' });
  expect(run(folder, ['check', '.']).stdout).toMatch(/\[missing\][^]*\[foreign\]/);
});

it('gives a guessed class only the signatures that most of it has', () => {
  const body = (n: number) => (n < 14 ? FIGURE : '');
  const folder = folderWith({
    ...numbered(40, (n) => [`a/${n}.xml`, topic('task', '', STEPS + body(n), n)]),
    ...numbered(60, (n) => [`b/${n}.xml`, topic('concept', '', '', n)]),
  });
  const underlined = (...flags: string[]) => run(folder, ['check', '.', '--all', ...flags]).stdout;
  expect(underlined('--classes-from', 'folder')).toContain('fig>');
  for (const guessed of [underlined(), underlined('--classes-from', 'root')]) {
    expect(guessed).toContain('steps>');
    expect(guessed).not.toContain('fig>');
  }
});
