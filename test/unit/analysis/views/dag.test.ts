import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut } from '../../../../client/webview/dag/layout';
import { dagViewOf, type DagView } from '../../../../server/src/analysis/views/dag-view';
import { numbered } from '../../../support/files';
import { corpusOf, datasetOf, deepTree, forest, SEEDED, type Texts } from '../../../support/panels';

const FIGURE_3 = '(a (a (a (a (a)) (a)) (a (a (a)) (a))) (a) (a (a) (a (a))))';

const vertexOf = ({ vertices }: DagView, subtree: string) => vertices.find((vertex) => vertex.subtree === subtree);

test("draws the paper's figure 3 whole, with multiplicities that add up to each subtree's size", () => {
  for (const [order, vertexCount] of [['ordered', 6] as const, ['unordered', 5] as const]) {
    const view = dagViewOf(datasetOf({ 'a.ptb': FIGURE_3 }, order), { document: 'a.ptb' });
    expect(view).toMatchObject({ nodes: 15, vertexCount, classes: [], vertices: { length: vertexCount } });
    view.vertices.forEach(({ size, hidden }, at) => {
      const below = view.edges.filter(({ parent }) => parent === at);
      expect(below.reduce((sum, { child, count }) => sum + count * view.vertices[child].size, 1)).toBe(size);
      expect(hidden).toBe(0);
    });
  }
});

test('tells presence from absence, and takes its example from the class that is marked', () => {
  const view = dagViewOf(
    datasetOf({ 'a/1.ptb': '(r x)', 'b/1.ptb': '(r x)', 'c/1.ptb': '(r y)', 'a-stray.ptb': '(s y)' }),
    {},
  );
  expect(vertexOf(view, 'x')).toMatchObject({ weight: 1, marks: { classIndex: 2, by: 'absence' }, shares: [1, 1, 0] });
  expect(vertexOf(view, 'y')).toMatchObject({ marks: { classIndex: 2, by: 'presence' }, documents: 2 });
  expect(vertexOf(view, 'y')?.example.document).toBe('c/1.ptb');
  expect(vertexOf(view, '(s y)')).toMatchObject({ weight: 0, marks: undefined });
});

test('shows the heaviest vertices of a large DAG for every class, and more on each expansion', () => {
  const words = (name: string) => Array.from({ length: 200 }, (_, n) => name + n).join(' ');
  const dataset = datasetOf(numbered(12, (n) => [`c${n}/1.ptb`, `(r ${words(`w${n}-`)})`]) as Texts);
  const view = dagViewOf(dataset, {});
  expect([view.vertexCount, view.vertices.length]).toEqual([12 * 201, 64]);
  expect(new Set(view.vertices.map(({ marks }) => marks?.classIndex)).size).toBe(12);

  const { example, hidden } = view.vertices.filter(({ height }) => height === 1)[0];
  const expanded = dagViewOf(dataset, { expanded: [example.key, 'edited-away', example.key] });
  expect(expanded.vertices).toHaveLength(84);
  expect(expanded.vertices.find((vertex) => vertex.example.key === example.key)?.hidden).toBe(hidden - 20);
});

test('starts a large document at its root, however deep or wide', () => {
  const dataset = datasetOf({ 'deep.ptb': deepTree(100_000), 'wide.ptb': `(a ${'x '.repeat(1_000_000)})` });
  const deep = dagViewOf(dataset, { document: 'deep.ptb' });
  expect([deep.vertices.length, deep.vertices.at(-1)?.size]).toEqual([64, 100_001]);
  expect(dagViewOf(dataset, { document: 'wide.ptb' }).edges).toEqual([{ parent: 1, child: 0, count: 1_000_000 }]);
});

test('weighs a very large workspace by a sample that keeps a rare class, and says so', () => {
  const pair = datasetOf({ 'common/a.ptb': `(r ${'x '.repeat(999)})`, 'rare/b.ptb': '(r y)' });
  const classOf = new Int32Array(20_000).fill(1, -1);
  const many = {
    ids: Array.from(classOf, (_, n) => `${n}`),
    formats: Array.from(classOf, () => pair.formats[0]),
    classOf,
    roots: classOf.map((at) => pair.roots[at]),
  };
  const view = dagViewOf({ ...pair, ...many }, {});
  expect(view.sample).toEqual({ size: 5001, of: 20_000 });
  expect(vertexOf(view, 'y')).toMatchObject({ weight: 1, shares: [0, 1] });
});

test('writes a subtree a node a line, counting repeats and cutting what is long', () => {
  const indented = (tree: string) =>
    dagViewOf(datasetOf({ 'a.ptb': tree }), { document: 'a.ptb' }).vertices.at(-1)?.indented;
  expect(indented('(ul (li a) (li a) (li b) (li a))')).toBe('ul\n  li ×2\n    a\n  li\n    b\n  li\n    a');
  expect(indented(deepTree(1000))?.split('\n').slice(39)).toEqual([`${'  '.repeat(39)}a`, '…']);
});

test('does not depend on the order in which files were read', () => {
  const property = fc.property(forest, (texts) => {
    const backwards = corpusOf(Object.fromEntries(Object.entries(texts).reverse()));
    expect(dagViewOf(backwards.dataset(), {})).toEqual(dagViewOf(datasetOf(texts), {}));
  });
  fc.assert(property, SEEDED);
});

test('is laid out within any width, with parents above children and no two vertices touching', () => {
  const property = fc.property(forest, fc.integer({ min: 150, max: 1500 }), (texts, width) => {
    const view = dagViewOf(datasetOf(texts), {});
    const { points, height } = layOut(view, width, 600);
    for (const { parent, child } of view.edges) expect(points[parent].y).toBeLessThan(points[child].y);
    points.forEach(({ x, y }, at) => {
      expect(x > 15 && x < width - 15 && y > 15 && y < height - 15).toBe(true);
      expect(points.slice(0, at).every((other) => Math.hypot(other.x - x, other.y - y) > 40)).toBe(true);
    });
  });
  fc.assert(property, SEEDED);
});

test('a hundred classes of one or two documents do not crowd out the large ones', () => {
  const tiny = Array.from({ length: 150 }, (_, n) => [`tiny${n % 100}/${n}.ptb`, `(r (own${n % 100} x y z))`]);
  const large = Array.from({ length: 120 }, (_, n) => [`large${n % 2}/${n}.ptb`, `(r (mark${n % 2}-${n % 5} x))`]);
  const { vertices, classes } = dagViewOf(datasetOf(Object.fromEntries([...tiny, ...large])), {});
  const marking = (name: string) => vertices.filter(({ marks }) => marks && classes[marks.classIndex] === name);
  expect([marking('large0').length, marking('large1').length].every((count) => count >= 3)).toBe(true);
  expect(vertices.filter(({ name, documents }) => name.startsWith('own') && documents === 1)).toEqual([]);
});
