import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Row, unfoldedAtFirst } from '../../../../client/webview/compare/rows';
import { compare } from '../../../../server/src/analysis/similarity/compare';
import { compareOutlines } from '../../../../server/src/analysis/similarity/compared-tree';
import { gram } from '../../../../server/src/method/kernel/gram';
import { KAPPAS } from '../../../../server/src/method/kernel/kappa';
import { PATTERN_FAMILIES, SIMILARITY_RECIPE } from '../../../../server/src/method/kernel/recipe';
import { range } from '../../../../server/src/method/kernel/sparse';
import { WEIGHTS } from '../../../../server/src/method/kernel/weights';
import { outlinesIn } from '../../../support/outlines';
import { Site } from '../../../support/site';
import { bracketTree, comparedTrees, datasetOf, deepTree, forest, SEEDED } from '../../../support/panels';

describe('compare', () => {
  const recipes = fc.record({
    patterns: fc.subarray([...PATTERN_FAMILIES], { minLength: 1 }),
    weight: fc.constantFrom(...WEIGHTS),
    kappa: fc.constantFrom(...KAPPAS),
    normalize: fc.boolean(),
    leafWeight: fc.constantFrom(0, 1),
  });

  test('gives the score of the Gram matrix, as the sum of the shared patterns, for any recipe', () => {
    const property = fc.property(forest, recipes, (texts, parts) => {
      const [dataset, recipe] = [datasetOf(texts), { ...SIMILARITY_RECIPE, ...parts }];
      const [[expected]] = gram(dataset, recipe, { rows: [0], columns: [1], learnFrom: range(dataset.ids.length) });
      const { score, shared } = compare(dataset, { a: 0, b: 1, recipe, top: Infinity });
      const contributions = shared.map(({ contribution }) => contribution);
      expect(score).toBeCloseTo(expected, 9);
      expect(contributions.reduce((sum, part) => sum + part, 0)).toBeCloseTo(expected, 9);
      expect(contributions).toEqual(contributions.toSorted((x, y) => y - x));
    });
    fc.assert(property, { ...SEEDED, numRuns: 200 });
  });

  test('lists first where the documents begin to differ, and counts what it cuts', () => {
    const dataset = datasetOf({ 'a.ptb': '(S (NP x x) (VP y))', 'b.ptb': '(S (NP x) (VP y))' });
    const { shared, onlyA, onlyB, totals } = compare(dataset, { a: 0, b: 1, top: 1 });
    expect(shared).toMatchObject([{ subtree: 'x', countA: 2, countB: 1 }]);
    expect([onlyA, onlyB]).toMatchObject([[{ subtree: '(NP x x)', countB: 0 }], [{ subtree: '(NP x)', countA: 0 }]]);
    expect(totals).toEqual({ shared: 3, onlyA: 2, onlyB: 2 });
  });
});

describe('the trees side by side', () => {
  function linesOf(...trees: Parameters<typeof comparedTrees>) {
    const root = new Row(comparedTrees(...trees));
    const open = unfoldedAtFirst(root);
    const rows = root.visible(({ path }) => open.has(path));
    return rows.map(({ pair: [a, b], kind }) => `${a?.name ?? '-'} ${b?.name ?? '-'} ${kind}`);
  }

  test('unfold down to the difference, and no further into what is shared', () => {
    expect(linesOf('(r (h x) (ul (li p) (li q) (li s)))', '(r (h x) (ul (li p) (li s)))')).toEqual([
      'r r changed',
      'h h same',
      'ul ul changed',
      'li li same',
      'li - extra',
      'li li same',
    ]);
  });

  test.each([
    ['text', (item: string) => `<li><a>${item}</a></li>`, 'text'],
    ['address', (item: string, up: string) => `<li><a href="${up}${item}"><i/></a></li>`, 'address'],
  ] as const)('find the missing one of like siblings by its %s', (_, item, field) => {
    const menu = (up: string, items: string[]) => `<ul>${items.map((name) => item(name, up)).join('')}</ul>`;
    const site = new Site([
      ['a.xml', menu('', ['home', 'shop', 'news', 'help'])],
      ['b.xml', menu('../', ['home', 'news', 'help'])],
    ]);
    const [a, b] = outlinesIn(site, 'a.xml', 'b.xml');
    const extra = new Row(compareOutlines(site.corpus, a, b).trees).children.filter(({ kind }) => kind === 'extra');
    expect(extra.map(({ children: [link] }) => link.pair[0]?.[field])).toEqual(['shop']);
  });

  test('keep the words of touching fields apart', () => {
    const site = new Site([['a.xml', '<r><d><type>int</type><name>size</name></d></r>']]);
    const [a] = outlinesIn(site, 'a.xml');
    expect(new Row(compareOutlines(site.corpus, a, a).trees).children[0].textOn(0)).toBe('int size');
  });

  test('leave out the long start that siblings have in common', () => {
    const site = new Site([['a.xml', '<r><d>org.example.lib core</d><d>org.example.lib api</d><d>other</d></r>']]);
    const [a] = outlinesIn(site, 'a.xml');
    const { children } = new Row(compareOutlines(site.corpus, a, a).trees);
    expect(children.map((row) => row.textOn(0))).toEqual(['…core', '…api', 'other']);
  });

  test('follow the view: in the unordered one, swapped siblings leave their parent the same', () => {
    const pair = ['(r (p x y))', '(r (p y x))'] as const;
    expect(linesOf(...pair, 'unordered')).toEqual(['r r same', 'p p same']);
    expect(linesOf(...pair)).toContain('p p changed');
  });

  test('show each node once, in the order of its document, and find each shared subtree', () => {
    const property = fc.property(bracketTree, bracketTree, (left, right) => {
      const trees = comparedTrees(left, right);
      const root = new Row(trees);
      for (const side of [0, 1] as const) {
        const nodes = root.visible(() => true).flatMap(({ pair }) => pair[side] ?? []);
        expect(nodes.map(({ name }) => name)).toEqual([left, right][side].match(/\w/g));
        for (const { shared } of nodes) if (shared) expect(root.find(side, shared)?.pair[side]?.shared).toBe(shared);
      }
    });
    fc.assert(property, SEEDED);
  });

  test('are cut where they are very deep or wide, and say how much is left', () => {
    const [deep, wide] = comparedTrees(deepTree(100_000), `(a ${'x '.repeat(100_000)})`);
    expect(deep.at(-1)).toMatchObject({ children: [], childCount: 1, size: 100_001 - 200 });
    expect([wide[0].children.length, wide[0].childCount]).toEqual([1000, 100_000]);
  });
});
