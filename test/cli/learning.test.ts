import { spawnSync } from 'node:child_process';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { json, run } from '../support/cli';
import { folderWith, twoClasses, writeFiles, type Files } from '../support/files';

const under = (folder: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const REVIEW = '<doc><rating><star/></rating><body/></doc>';
const SPLIT = { ...under('train', twoClasses(6)), ...under('test', twoClasses(3)) };

describe('kernel', () => {
  test('learns weights from --train alone, and its vectors give its matrix', () => {
    const folder = folderWith({ ...SPLIT, 'test/recipes/new.xml': '<doc><new/><p/></doc>' });
    const flags = ['--train', 'train', '--patterns', 'subtrees,runs', '--kappa', 'min'];
    const { ids, columns, matrix } = json(folder, ['kernel', 'test', ...flags]);
    expect([ids.length, columns.length]).toEqual([7, 12]);
    expect(json(folder, ['kernel', ids[0], ...flags]).matrix).toEqual([matrix[0]]);

    const [rows, trained] = ['test', 'train'].map((side) =>
      run(folder, ['kernel', side, ...flags, '--format', 'vectors'])
        .stdout.trimEnd()
        .split('\n')
        .map(
          (line) =>
            new Map(
              line
                .split(' ')
                .slice(1)
                .map((cell) => cell.split(':').map(Number) as [number, number]),
            ),
        ),
    );
    const products = rows.map((row) =>
      trained.map((other) => [...row].reduce((sum, [at, value]) => sum + value * (other.get(at) ?? 0), 0)),
    );
    expect(products).toEqual(matrix.map((row: number[]) => row.map((value) => expect.closeTo(value, 12))));
  });

  test('keeps names as text in CSV', () => {
    const folder = folderWith({ '=1+1.xml': '<a/>', 'b,c.xml': '<b/>' });
    expect(parse(run(folder, ['kernel', '.', '--format', 'csv']).stdout)).toEqual([
      ['id', "'=1+1.xml", 'b,c.xml'],
      ["'=1+1.xml", '1', '0'],
      ['b,c.xml', '0', '1'],
    ]);
  });

  test.skipIf(spawnSync('svm-train').error)('LIBSVM trains and predicts on the export', () => {
    const folder = folderWith(SPLIT);
    const exported = (side: string) => run(folder, ['kernel', side, '--train', 'train', '--format', 'libsvm']).stdout;
    writeFiles(folder, { 'train.gram': exported('train'), 'test.gram': exported('test') });
    expect(spawnSync('svm-train', ['-t', '4', 'train.gram', 'model'], { cwd: folder }).status).toBe(0);
    const { stdout } = spawnSync('svm-predict', ['test.gram', 'model', 'out'], { cwd: folder, encoding: 'utf8' });
    expect(stdout).toContain('100% (6/6)');
  });
});

test('similar never gives the document itself', () => {
  const folder = folderWith({ ...twoClasses(3), 'reviews/copy.xml': REVIEW, 'reviews/same.xml': REVIEW });
  expect(json(folder, ['similar', './reviews/same.xml', '--in', '.', '--top', '1'])).toMatchObject([
    { id: 'reviews/same.xml', matches: [{ id: 'reviews/copy.xml', score: 1 }] },
  ]);
});

test('classify predicts what has no class, or with --train all that it is given', () => {
  const folder = folderWith({
    ...twoClasses(),
    'unsorted/new.xml': REVIEW,
    'recipes/misfiled.xml': REVIEW.replace('<body/>', '<body><p/></body>'),
  });
  expect(json(folder, ['classify', '.'])).toMatchObject([{ id: 'unsorted/new.xml', class: 'reviews' }]);
  expect(json(folder, ['classify', 'recipes/misfiled.xml', '--train', '.'])).toMatchObject([{ class: 'reviews' }]);
});

test('evaluate takes its own splits, a test folder even of one class, or five folds', () => {
  const folder = folderWith(SPLIT);
  const scored = (...args: string[]) => json(folder, ['evaluate', ...args]);
  expect(scored('.')).toMatchObject({ accuracy: 1, precision: 1, recall: 1, f1: 1, scoredBy: '6 test documents' });
  expect(scored('train', '--test', 'test/reviews')).toMatchObject({ accuracy: 1, scoredBy: '3 test documents' });
  expect(scored('train').scoredBy).toBe('5-fold cross-validation on 12 documents');
  expect(scored('.', '--protocol', 'paper', '--repeats', '2', '--lambda', '0.2,0.4').runs).toHaveLength(3);
});

test('explain says where an example is', () => {
  expect(json(folderWith(twoClasses()), ['explain', '.', '--class', 'reviews'])).toMatchObject([
    { subtree: '<rating><star/></rating>', by: 'presence', example: { path: 'reviews/0.xml', line: 2, column: 1 } },
  ]);
});

test.each([
  [['kernel', '.', '--lambda', '2'], 'from 0 to 1'],
  [['kernel', '.', '--lambda', '0.1,0.2'], 'one value'],
  [['kernel', '.', '--patterns', 'twigs'], 'subtrees, crowns'],
  [['kernel', 'recipes', '--weight', 'entropy', '--json'], 'two or more classes'],
  [['classify', '.', '--train', '.'], 'left out'],
  [['evaluate', '.', '--test', '.'], 'also test documents'],
])('%j is refused with advice', (args, advice) => {
  expect(run(folderWith(twoClasses(3)), args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(advice),
  });
});

test('a document 100,000 deep and one with a million siblings can be learned from and predicted', () => {
  const [deep, wide] = ['<a>'.repeat(100_000) + '</a>'.repeat(100_000), `<a>${'<b/>'.repeat(1_000_000)}</a>`];
  const folder = folderWith({ 'deep/1.xml': deep, 'wide/1.xml': wide, 'unsorted/1.xml': deep, 'unsorted/2.xml': wide });
  expect(json(folder, ['classify', '.'])).toMatchObject([{ class: 'deep' }, { class: 'wide' }]);
  expect(json(folder, ['explain', '.'])).toMatchObject([{ size: 100_000 }, { size: 1_000_001 }]);
});
