import { describe, expect, test } from 'vitest';
import { classify } from '../../../../server/src/analysis/classification/classify';
import { describe as describeDataset } from '../../../../server/src/analysis/views/describe';
import { evaluate } from '../../../../server/src/analysis/classification/evaluate';
import { explain } from '../../../../server/src/analysis/explanation/explain';
import { runExperiment } from '../../../../server/src/analysis/classification/experiment';
import { PATTERN_FAMILIES } from '../../../../server/src/method/kernel/recipe';
import { UserError } from '../../../../server/src/base/user-error';
import { fitExponential } from '../../../../server/src/method/learn/exponential-fit';
import { seededRandom } from '../../../../server/src/method/learn/random';
import { datasetOf, times } from '../../../support/datasets';

const page = (mark: string) => (n: number) => `<doc>${mark}<body>${'<p/>'.repeat(n + 1)}</body></doc>`;
const recipe = page('<steps kind="hot">steps<step/><step/></steps>');
const review = page('<rating kind="stars">stars<star/></rating>');
const TWO_CLASSES = { recipes: times(9, recipe), reviews: times(9, review) };

const METHODS = (['auto', 'paper'] as const).flatMap((method) =>
  (['svm', 'mean'] as const).map((classifier) => ({ method, classifier })),
);

function numbersIn(value: unknown): number[] {
  if (typeof value === 'number') return [value];
  return value && typeof value === 'object' ? Object.values(value).flatMap(numbersIn) : [];
}

describe.each(METHODS)('$method with $classifier', (options) => {
  test('predicts what has no class, and tells a stranger', () => {
    const dataset = datasetOf({ ...TWO_CLASSES, unsorted: [recipe(20), review(3), '<svg><g><path/></g></svg>'] });
    const { predictions, validation } = classify(dataset, options);
    expect(predictions).toMatchObject([
      { class: 'recipes', unlikeEveryClass: false },
      { class: 'reviews', unlikeEveryClass: false },
      { unlikeEveryClass: true },
    ]);
    expect(predictions.map(({ confidence }) => confidence > 0.7)).toEqual([true, true, false]);
    expect(validation).toMatchObject({
      accuracy: 1,
      majorityRate: 0.5,
      confusion: {
        matrix: [
          [9, 0],
          [0, 9],
        ],
      },
    });
  });

  test.each([
    ['a class of one document', { recipes: times(6, recipe), reviews: [review(0)] }],
    ['classes smaller than the folds', { recipes: times(2, recipe), reviews: times(2, review) }],
    ['identical documents in different classes', { a: times(4, () => '(x y)'), b: times(3, () => '(x y)') }],
  ])('%s gives a result and a note, and no NaN', (_, folders) => {
    const dataset = datasetOf({ ...folders, unsorted: [review(5), '(x y)'] });
    for (const result of [classify(dataset, options), evaluate(dataset, options)]) {
      expect(numbersIn(result).every(Number.isFinite)).toBe(true);
      expect(result.notes[0]).toMatch(/Too few documents/);
    }
  });

  test('one document a class is enough to predict, and not to evaluate', () => {
    const dataset = datasetOf({ recipes: [recipe(0)], reviews: [review(0)], unsorted: [review(1)] });
    expect(classify(dataset, options)).toMatchObject({ predictions: [{ class: 'reviews' }], validation: undefined });
    expect(() => evaluate(dataset, options)).toThrow(/Add more/);
  });
});

test.each([classify, evaluate, explain, runExperiment])('without two classes, %o says what to do', (feature) => {
  const run = () => feature(datasetOf({ recipes: times(4, recipe), unsorted: [review(0)] }));
  expect(run).toThrow(UserError);
  expect(run).toThrow(/a folder each/);
});

describe('classify', () => {
  test.each(PATTERN_FAMILIES)('gives the %s that decided', (family) => {
    const dataset = datasetOf({ ...TWO_CLASSES, unsorted: [review(4)] });
    const [{ reasons }] = classify(dataset, { recipe: { patterns: [family], weight: 'entropy' } }).predictions;
    expect(reasons[0]).toMatchObject({
      patterns: family,
      structure: expect.stringMatching(/rating|star/),
      example: { document: 'unsorted/000.xml' },
    });
  });

  test('leaves the document out of training', () => {
    const dataset = datasetOf({ ...TWO_CLASSES, lone: ['<doc><odd/></doc>'] });
    const { predictions, trainedOn } = classify(dataset, { documents: [0] });
    expect([predictions[0].class === 'lone', trainedOn]).toEqual([false, 18]);
  });

  test('is unsure when the classes are noise', () => {
    const random = seededRandom(1);
    const noise = () => times(80, () => `(r ${times(6, () => `w${Math.floor(30 * random())}`).join(' ')})`);
    const { predictions } = classify(datasetOf({ a: noise(), b: noise(), unsorted: noise() }));
    expect(Math.max(...predictions.map(({ confidence }) => confidence))).toBeLessThan(0.85);
  });

  test('takes mean similarity where the classes are too many for an SVM', () => {
    const folders = Object.fromEntries(times(90, (n) => [`page${n}`, [`(r (s w${n}) x)`]]));
    const dataset = datasetOf({ ...folders, unsorted: ['(r (s w7) y)'] });
    expect(classify(dataset)).toMatchObject({ classifier: 'svm', predictions: [{ class: 'page7' }] });
    expect(classify(dataset, { megabytes: 0.5 })).toMatchObject({
      classifier: 'mean',
      predictions: [{ class: 'page7' }],
    });
  });

  test('samples a training set that is too large, and says so', () => {
    const { trainedOn, notes } = classify(datasetOf({ recipes: times(60, recipe), reviews: times(60, review) }), {
      megabytes: 0.2,
    });
    expect(trainedOn).toBeLessThan(60);
    expect(notes).toEqual([expect.stringContaining(`${trainedOn} of the 120`)]);
  });
});

describe('evaluate', () => {
  test('learns nothing from the test split', () => {
    const swapped = { 'test/recipes': times(30, review), 'test/reviews': times(30, recipe) };
    const dataset = datasetOf({ ...swapped, 'train/recipes': times(5, recipe), 'train/reviews': times(5, review) });
    expect(evaluate(dataset)).toMatchObject({ accuracy: 0, trainedOn: 10, scoredBy: '60 test documents' });
  });

  test('auto gives up attributes that say nothing, when only the structure tells', () => {
    const nested = (first: string, second: string) => (n: number) =>
      `<d id="n${n}"><s><t><${first}/></t></s><u><t><${second}/></t></u></d>`;
    const dataset = datasetOf({ a: times(10, nested('x', 'y')), b: times(10, nested('y', 'x')) });
    expect(evaluate(dataset, { recipe: { patterns: ['runs', 'attributes'] } }).accuracy).toBeLessThan(0.7);
    expect(evaluate(dataset, { recipe: { kappa: 'binary' } })).toMatchObject({
      accuracy: 1,
      recipe: { kappa: 'binary', patterns: expect.arrayContaining(['crowns']) },
    });
  });
});

test('the protocol compares discriminance with the best λ, the same for the same seed', () => {
  const random = seededRandom(2);
  const noisy = (mark: string) => times(30, (n) => `(r ${random() < 0.7 ? mark : 'z'} (s w${n % 7}))`);
  const dataset = datasetOf({ a: noisy('x'), b: noisy('y') });
  const run = (seed: number) => runExperiment(dataset, { repeats: 4, lambdas: [0.2, 0.8], seed });
  const { runs, improvement } = run(1);
  expect(runs.map(({ weight, lambda }) => [weight, lambda])).toEqual([
    ['discriminance', null],
    ['exponential', 0.2],
    ['exponential', 0.8],
  ]);
  expect(improvement.f1).toBeCloseTo(runs[0].f1.mean / Math.max(runs[1].f1.mean, runs[2].f1.mean) - 1, 12);
  expect(run(1).runs).toEqual(runs);
  expect(run(2).runs).not.toEqual(runs);
});

test('explain gives the largest structure, by presence and by absence, and not its parts or wrappers', () => {
  const kind = (parts: string) => times(4, (n) => `(r ${parts} w${n})`);
  const dataset = datasetOf({ a: kind('(nav li) (cart item)'), b: kind('(nav li)'), ['__proto__']: kind('') });
  expect(explain(dataset)).toMatchObject([
    { class: '__proto__', subtree: '(nav li)', by: 'absence', weight: 1, example: { document: 'a/000.ptb' } },
    { class: 'a', subtree: '(cart item)', by: 'presence', weight: 1, shareInClass: 1, shareElsewhere: 0 },
  ]);
  expect(JSON.stringify(explain(dataset, { className: 'a' })[0].shares)).toBe('{"__proto__":0,"a":1,"b":0}');
  expect(() => explain(dataset, { className: 'c' })).toThrow(/no class "c"/);
});

test('a description puts outliers in one wide bin', () => {
  const flat = (leaves: number) => `(r ${'x '.repeat(leaves)})`;
  const { outdegree, size, weights } = describeDataset(
    datasetOf({ a: [3, 4, 4, 4, 90].map(flat), b: [5, 5, 5, 50].map(flat) }),
  );
  expect(outdegree.quartiles).toEqual([4, 5, 5]);
  expect(outdegree.bins.map(({ from, to, count, outliers }) => [from, to, count, outliers])).toEqual([
    [3, 3, 1, false],
    [4, 4, 3, false],
    [5, 5, 3, false],
    [6, 6, 0, false],
    [7, 90, 2, true],
  ]);
  expect(size.bins.at(-1)).toMatchObject({ to: 91, byClass: [1, 1] });
  expect(weights?.heights).toMatchObject([
    { height: 0, vertices: 1, mean: 0 },
    { height: 1, vertices: 5 },
  ]);
});

test('the exponential fit finds its curve again', () => {
  const points = times(6, (x) => ({ x, y: 0.4 * 0.625 ** x }));
  expect(fitExponential(points)).toEqual({ scale: expect.closeTo(0.4, 9), lambda: 0.625 });
  expect(fitExponential(points.map(({ x }) => ({ x, y: 0 })))).toBeUndefined();
});
