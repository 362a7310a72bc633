import { expect, test } from 'vitest';
import { json, run } from '../support/cli';
import { folderWith, twoClasses } from '../support/files';

test('agrees with kernel, and with similar when it learns from the same folder', () => {
  const folder = folderWith(twoClasses(4));
  const pair = ['recipes/1.xml', 'reviews/1.xml'];
  const comparison = json(folder, ['compare', ...pair]);
  expect(comparison.score).toBeCloseTo(json(folder, ['kernel', ...pair]).matrix[0][1], 12);
  expect(comparison.shared.map(({ subtree }: { subtree: string }) => subtree)).toEqual([
    '<p/>',
    '<body><p/><p/></body>',
  ]);
  expect([comparison.onlyA[0], comparison.onlyB[0]]).toMatchObject([
    { subtree: '<step/>', countA: 2, countB: 0 },
    { subtree: '<star/>', countA: 0, countB: 1 },
  ]);

  const [{ matches }] = json(folder, ['similar', pair[0], '--in', '.']);
  const { score } = matches.find(({ id }: { id: string }) => id === pair[1]);
  expect(json(folder, ['compare', ...pair, '--in', '.']).score).toBeCloseTo(score, 12);
});

test("takes one tree of a file, and recipe flags: the paper's figure 3 with itself", () => {
  const folder = folderWith({ 'two.ptb': '(b)\n(a (a (a (a (a)) (a)) (a (a (a)) (a))) (a) (a (a) (a (a))))' });
  const args = ['compare', 'two.ptb#2', 'two.ptb#2', '--lambda', '0.5', '--kappa', 'product', '--no-normalize'];
  expect(json(folder, args)).toMatchObject({ score: 54.9375, onlyA: [], onlyB: [] });
  expect(json(folder, [...args, '--order', 'unordered']).score).toBe(55.9375);
  expect(run(folder, ['compare', 'two.ptb#1', 'two.ptb#2']).stdout).toContain('Nothing is shared.');
  expect(run(folder, ['compare', 'two.ptb', 'two.ptb#1'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('two.ptb holds 2 documents. Name one of them, such as two.ptb#1.'),
  });
});

test('keeps its JSON flat and short for a very deep tree and a very wide one', () => {
  const folder = folderWith({
    'deep.xml': `${'<a>'.repeat(100_000)}${'</a>'.repeat(100_000)}`,
    'wide.xml': `<a>${'<a/>'.repeat(1_000_000)}</a>`,
  });
  const comparison = json(folder, ['compare', 'deep.xml', 'wide.xml']);
  expect(comparison).toMatchObject({
    shared: [{ subtree: '<a/>', countA: 1, countB: 1_000_000 }],
    onlyA: { length: 1000 },
    totals: { shared: 1, onlyA: 99_999, onlyB: 1 },
  });
  expect(JSON.stringify(comparison).length).toBeLessThan(500_000);
});
