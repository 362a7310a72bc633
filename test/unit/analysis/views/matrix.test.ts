import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { documentGrid, summaryGrid } from '../../../../client/webview/matrix/grid';
import { mapOf } from '../../../../server/src/analysis/views/map';
import { matrixOf } from '../../../../server/src/analysis/views/matrix';
import { orderByCluster } from '../../../../server/src/analysis/views/seriation';
import { gram } from '../../../../server/src/method/kernel/gram';
import { SIMILARITY_RECIPE, tolerantRecipe } from '../../../../server/src/method/kernel/recipe';
import { WEIGHTS } from '../../../../server/src/method/kernel/weights';
import { numbered } from '../../../support/files';
import { datasetOf, deepTree, forest, SEEDED, type Texts } from '../../../support/panels';

describe('the matrix', () => {
  test('reaches the page with the kernel of each pair, for every weight', () => {
    const property = fc.property(forest, fc.constantFrom(...WEIGHTS), fc.boolean(), (texts, weight, exact) => {
      const dataset = datasetOf(texts);
      const matrix = matrixOf(dataset, { exact, weight, lambda: 0.3 });
      const rows = matrix.ids.map((id) => dataset.ids.indexOf(id));
      const grid = documentGrid(matrix);
      expect(matrix.ids.toSorted()).toEqual(dataset.ids);
      expect(grid.lines.every(({ id, group }) => id.startsWith(group.name))).toBe(true);
      const recipe = exact ? SIMILARITY_RECIPE : tolerantRecipe(dataset.formats);
      [...gram(dataset, { ...recipe, weight, lambda: 0.3 }, { rows })].forEach((scores, row) => {
        scores.forEach((score, column) => expect(Math.abs(grid.score(row, column) - 100 * score)).toBeLessThan(1));
      });
    });
    fc.assert(property, SEEDED);
  });

  test('asked to ignore order, equals that of a corpus read without order', () => {
    const property = fc.property(forest, (texts) => {
      expect(matrixOf(datasetOf(texts), { order: 'unordered' })).toEqual(matrixOf(datasetOf(texts, 'unordered'), {}));
    });
    fc.assert(property, SEEDED);
  });

  const uneven = datasetOf({
    ...numbered(40, (n) => [`big/${n}.ptb`, '(r x)']),
    ...numbered(3, (n) => [`small/${n}.ptb`, '(s y)']),
    'unsorted/new.ptb': '(s y)',
  } as Texts);

  test('samples a large workspace without losing a small class, and narrows before it samples', () => {
    const sampled = matrixOf(uneven, { limit: 12 });
    expect(sampled.groups.map(({ name, size, shown }) => [name, size, shown])).toEqual([
      ['big', 40, 8],
      ['small', 3, 3],
      ['(no class)', 1, 1],
    ]);
    expect([sampled.chosen, sampled.agreement]).toEqual([44, 1]);
    const summary = summaryGrid(documentGrid(sampled));
    expect([summary.score(0, 0), summary.score(0, 1), summary.score(1, 2)]).toEqual([100, 0, 100]);
    expect(matrixOf(uneven, { limit: 12, filter: 'BIG/3' }).ids).toHaveLength(11);
    expect(matrixOf(uneven, { limit: 12, groups: ['small'] }).ids).toHaveLength(3);
  });

  test('groups by family when given families', () => {
    const families = [{ name: 'pair', members: ['small/0.ptb', 'unsorted/new.ptb'] }];
    const { groupBy, groups, ids } = matrixOf(uneven, { families });
    expect([groupBy, groups.map(({ name }) => name)]).toEqual(['family', ['pair', '(no family)']]);
    expect(ids.slice(0, 2).sort()).toEqual(families[0].members);
  });

  test('copes with one very deep document, and with a weight that needs classes when there are none', () => {
    const matrix = matrixOf(datasetOf({ 'a.ptb': deepTree(100_000) }), { weight: 'entropy', order: 'unordered' });
    expect(matrix).toMatchObject({ weight: 'idf', ids: ['a.ptb'], agreement: undefined, map: { x: [0], y: [0] } });
    expect(() => matrixOf(datasetOf({}), {})).toThrow('Open a folder');
  });
});

test('the map recovers points that lie in a plane', () => {
  const points = [
    [0, 0, 5],
    [4, 0, 5],
    [0, 1, 5],
    [3, 2, 5],
    [9, 1, 5],
  ];
  const dot = (a: number[], b: number[]) => a.reduce((sum, value, at) => sum + value * b[at], 0);
  const { x, y, explained } = mapOf(points.map((a) => Float64Array.from(points, (b) => dot(a, b))));
  expect(explained).toBeCloseTo(1);
  for (const [a, [ax, ay]] of points.entries()) {
    for (const [b, [bx, by]] of points.entries()) {
      expect(Math.hypot(x[a] - x[b], y[a] - y[b])).toBeCloseTo(Math.hypot(ax - bx, ay - by), 3);
    }
  }
});

test('ordering by cluster keeps every cluster in one run', () => {
  const property = fc.property(fc.array(fc.nat(4), { maxLength: 40 }), (clusters) => {
    const order = orderByCluster(
      clusters.length,
      (a, b) => (clusters[a] === clusters[b] ? 0.6 : 0) + ((a * b) % 7) / 20,
    );
    expect(order.toSorted((a, b) => a - b)).toEqual([...clusters.keys()]);
    expect(order.filter((item, at) => clusters[item] !== clusters[order[at - 1]])).toHaveLength(new Set(clusters).size);
  });
  fc.assert(property, SEEDED);
});
