import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PatternCounts } from '../../../../server/src/method/kernel/counts';
import { Embedding } from '../../../../server/src/method/kernel/embedding';
import { gram } from '../../../../server/src/method/kernel/gram';
import { KAPPAS } from '../../../../server/src/method/kernel/kappa';
import { nearestNeighbours } from '../../../../server/src/method/kernel/neighbours';
import { PAPER_RECIPE, SIMILARITY_RECIPE, type Recipe } from '../../../../server/src/method/kernel/recipe';
import { range } from '../../../../server/src/method/kernel/sparse';
import { discriminanceOf, SMOOTHINGS, WEIGHTS } from '../../../../server/src/method/kernel/weights';
import { anyTree, brackets, datasetOf, times, VIEWS } from '../../../support/datasets';
import { naiveKernel } from '../../../support/naive-kernel';
import { Site } from '../../../support/site';

const STRUCTURE = ['subtrees', 'crowns', 'runs', 'leaves'] as const;

const anyRecipe: fc.Arbitrary<Recipe> = fc.record({
  patterns: fc.subarray([...STRUCTURE], { minLength: 1, maxLength: 2 }),
  weight: fc.constantFrom(...WEIGHTS),
  lambda: fc.constantFrom(0, 0.3, 1),
  leafWeight: fc.constantFrom(0, 1, 2.5),
  smoothing: fc.constantFrom(...SMOOTHINGS),
  kappa: fc.constantFrom(...KAPPAS),
  normalize: fc.boolean(),
});
const someTrees = fc.array(anyTree(4), { minLength: 1, maxLength: 3 });

describe.each(VIEWS)('$order, labels $labels.kind', (view) => {
  test('every recipe agrees with its definition, also for documents that weights were not learned from', () => {
    const property = fc.property(
      anyRecipe,
      fc.array(someTrees, { minLength: 2, maxLength: 3 }),
      anyTree(4),
      (recipe, classes, stranger) => {
        const folders = Object.fromEntries(classes.map((trees, n) => [`class${n}`, trees.map(brackets)]));
        const dataset = datasetOf({ ...folders, unsorted: [brackets(stranger)] }, view);
        const trees = [...classes.flat(), stranger];
        const expected = naiveKernel(recipe, view, classes);
        [...gram(dataset, recipe, { rows: range(trees.length), columns: range(trees.length - 1) })].forEach(
          (values, row) =>
            values.forEach((value, column) => expect(value).toBeCloseTo(expected(trees[row], trees[column]), 8)),
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 80 });
  });

  test('vectors do not depend on the history of the index, nor on what has streamed by', () => {
    const property = fc.property(someTrees, someTrees, (kept, passing) => {
      const recipe = { ...SIMILARITY_RECIPE, patterns: STRUCTURE };
      const files = (folder: string, trees: typeof kept) =>
        trees.map((tree, n): [string, string] => [`${folder}/${n}.ptb`, brackets(tree)]);
      const documents = range(kept.length);
      const fresh = new PatternCounts(new Site(files('a', kept), view).corpus.dataset());
      const used = new PatternCounts(
        new Site([...files('z', passing), ...files('a', kept).reverse()], view).corpus.dataset(),
      );
      const others = passing.map((_, n) => kept.length + n);
      used.stream(STRUCTURE, others, (batch) => STRUCTURE.forEach((family) => used.of(family).count(batch)));
      expect(STRUCTURE.map((family) => used.of(family).source.size)).toEqual([0, 0, 0, 0]);
      expect(new Embedding(used, recipe, documents).rowsOf(documents)).toEqual(
        new Embedding(fresh, recipe, documents).rowsOf(documents),
      );
    });
    fc.assert(property, { seed: 2, numRuns: 40 });
  });
});

test.each([
  ['ordered', 54.9375],
  ['unordered', 55.9375],
] as const)("the raw self-kernel of the paper's figure 3, %s", (order, expected) => {
  const dataset = datasetOf(
    { a: ['(a (a (a (a (a)) (a)) (a (a (a)) (a))) (a) (a (a) (a (a))))'] },
    { order, labels: { kind: 'tag' } },
  );
  const [[value]] = gram(dataset, { ...PAPER_RECIPE, weight: 'exponential' }, { rows: [0] });
  expect(value).toBeCloseTo(expected, 12);
});

test('attributes count names and the words of short values, but not links', () => {
  const dataset = datasetOf({ a: ['<a class="Big red" href="x"/>', '<b class="red"><a href="x"/></b>'] });
  const recipe: Recipe = { ...PAPER_RECIPE, patterns: ['attributes'], weight: 'exponential' };
  expect([...gram(dataset, recipe, { rows: [0, 1] })].map((row) => [...row])).toEqual([
    [4, 2],
    [2, 3],
  ]);
});

test('a document whose weights are all zero scores 0', () => {
  const dataset = datasetOf({ a: ['(x)'], b: ['(x)'] });
  const [row] = gram(dataset, { ...SIMILARITY_RECIPE, weight: 'discriminance' }, { rows: [0, 1] });
  expect([...row]).toEqual([0, 0]);
});

test('a weight that needs classes says so', () => {
  expect(() => gram(datasetOf({ a: ['(x)', '(y)'] }), PAPER_RECIPE, { rows: [0, 1] })).toThrow(/two or more classes/);
});

test.each([
  [[0, 1, 0], { weight: 1, classIndex: 1, by: 'presence' }],
  [[1, 1, 0], { weight: 1, classIndex: 2, by: 'absence' }],
  [[0.5, 1], { weight: 0.5, classIndex: 1, by: 'presence' }],
  [[1, 1, 1], { weight: 0 }],
])('the discriminance of shares %j', (shares, expected) => {
  expect(discriminanceOf(shares)).toMatchObject(expected);
});

test('neighbours come best first, ties by id, and never hold the document itself', () => {
  const dataset = datasetOf({ a: ['(z)', ...times(6, () => '(r x (s y))'), '(r x y)', '(r x y)'] });
  const search = (top: number, unrelated: boolean) =>
    nearestNeighbours(dataset, SIMILARITY_RECIPE, { queries: [7], pool: range(9), top, unrelated })[0].map(
      ({ document }) => document,
    );
  expect(search(2, false)).toEqual([8, 1]);
  expect(search(20, false)).toEqual([8, 1, 2, 3, 4, 5, 6]);
  expect(search(20, true)).toEqual([8, 1, 2, 3, 4, 5, 6, 0]);
});
