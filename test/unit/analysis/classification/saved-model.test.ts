import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { classify } from '../../../../server/src/analysis/classification/classify';
import {
  classifyWithSaved,
  trainToSave,
  type SavedModel,
} from '../../../../server/src/analysis/classification/saved-model';
import { decodeModel, encodeModel } from '../../../../server/src/host/disk/model-file';
import { KAPPAS } from '../../../../server/src/method/kernel/kappa';
import { PATTERN_FAMILIES } from '../../../../server/src/method/kernel/recipe';
import { WEIGHTS } from '../../../../server/src/method/kernel/weights';
import { CLASSIFIERS } from '../../../../server/src/method/learn/model';
import { DEFAULT_VIEW } from '../../../../server/src/syntax/trees/view';
import { anyTree, datasetOf, VIEWS, type Node } from '../../../support/datasets';

const xml = ({ label, children }: Node): string =>
  `<${label} class="k${children.length}" alt="${label}">w${label}${children.map(xml).join('')}</${label}>`;
const texts = (least: number) => fc.array(anyTree(4).map(xml), { minLength: least, maxLength: 5 });

test('a saved model predicts as training does, bit for bit, for every recipe and view', () => {
  const anyOptions = fc.record({
    classifier: fc.constantFrom(...CLASSIFIERS),
    recipe: fc.record({
      patterns: fc.subarray([...PATTERN_FAMILIES], { minLength: 1 }),
      weight: fc.constantFrom(...WEIGHTS),
      kappa: fc.constantFrom(...KAPPAS),
      normalize: fc.boolean(),
    }),
  });
  const classes = fc.record({ one: texts(1), three: texts(1), two: texts(1) });
  fc.assert(
    fc.property(classes, texts(1), anyOptions, fc.constantFrom(...VIEWS), (training, unsorted, options, view) => {
      const file = encodeModel(trainToSave(datasetOf(training, view), view, options));
      const expected = classify(datasetOf({ unsorted, ...training }, view), options).predictions;
      expect(classifyWithSaved(decodeModel(file), datasetOf({ unsorted }, view), {})).toEqual(expected);
    }),
    { seed: 1, numRuns: 150 },
  );
});

describe('a file', () => {
  const training = { secrets: ['<vault>alpha</vault>', '<vault>alpha</vault>'], other: ['<b>beta</b>', '<b>beta</b>'] };
  const options = { recipe: { patterns: PATTERN_FAMILIES, weight: 'idf' as const } };
  const model = trainToSave(datasetOf(training), DEFAULT_VIEW, options);
  const bytes = encodeModel(model);

  test('spells out the classes, and no word, tag or file name', () => {
    expect(bytes.toString('latin1')).toContain('secrets');
    expect(bytes.toString('latin1')).not.toMatch(/vault|alpha|000\.xml/);
  });

  test('is refused when any one byte is changed, or any end is cut off', () => {
    for (let at = 0; at < bytes.length; at++) {
      expect(() => decodeModel(Buffer.from(bytes.with(at, bytes[at] ^ 1)))).toThrow(/damaged|not a model/);
      expect(() => decodeModel(bytes.subarray(0, at))).toThrow(/damaged|not a model/);
    }
  });

  test('of a later version is refused as that', () => {
    expect(() => decodeModel(Buffer.from('subtree-lens model 2\nanything'))).toThrow(/version 2.*update/);
  });

  const { summary, coefficients, blocks } = model;
  test.each<[string, object]>([
    ['no blocks', { blocks: [] }],
    ['an unknown view', { view: { order: 'ordered', labels: { kind: 'code' } } }],
    ['an unknown family', { summary: { ...summary, recipe: { ...summary.recipe, patterns: ['constructor'] } } }],
    ['a class that is no name', { summary: { ...summary, classes: [{}, 'b'] } }],
    ['spans past the last column', { blocks: blocks.map((one) => ({ ...one, spans: one.spans.map(() => 2e9) })) }],
    [
      'rows past the last value',
      { coefficients: { ...coefficients, byColumn: { ...coefficients.byColumn, starts: Int32Array.of(0, 2e9) } } },
    ],
  ])('with a right checksum and %s is refused', (_, change) => {
    expect(() => decodeModel(encodeModel({ ...model, ...change } as SavedModel))).toThrow(/damaged/);
  });

  const { calibration, novelty } = model;
  const { byColumn } = coefficients;
  const inSummary = (change: object) => ({ summary: { ...summary, ...change } });
  const inBlocks = (part: 'keys' | 'weights', value: number) => ({
    blocks: blocks.map((one) => ({ ...one, [part]: one[part].map(() => value) })),
  });
  const inColumns = (part: 'columns' | 'values', value: number) => ({
    coefficients: { ...coefficients, byColumn: { ...byColumn, [part]: byColumn[part].map(() => value) } },
  });
  test.each<[string, object, string]>([
    ['one class twice', inSummary({ classes: ['a', 'a'] }), 'names a class twice'],
    ['an unknown classifier', inSummary({ classifier: 'oracle' }), 'recipe'],
    ['a negative count of documents', inSummary({ trainedOn: -1 }), 'training'],
    ['a huge count of documents', inSummary({ trainedOn: 1e300 }), 'training'],
    ['an accuracy over 1', inSummary({ validation: { accuracy: 7, majorityRate: 0, scoredBy: '' } }), 'training'],
    ['huge biases', { coefficients: { ...coefficients, biases: [1e308, -1e308] } }, 'coefficients'],
    ['huge coefficients', inColumns('values', 1e308), 'coefficients'],
    ['coefficients that are NaN', inColumns('values', NaN), 'coefficients'],
    ['coefficients of a class that is not there', inColumns('columns', 2), 'coefficients'],
    ['huge weights', inBlocks('weights', 1e308), 'weights'],
    ['infinite keys', inBlocks('keys', Infinity), 'weights'],
    ['a tiny unit', { calibration: { ...calibration, unit: 1e-320 } }, 'calibration'],
    ['a huge slope', { calibration: { ...calibration, coefficients: [0, 1e308, -1e308] } }, 'calibration'],
    ['a negative floor', { calibration: { ...calibration, floor: -1 } }, 'calibration'],
    ['a threshold over 1', { novelty: { ...novelty, threshold: 2 } }, 'familiar patterns'],
  ])('with a right checksum and %s is refused for that', (_, change, cause) => {
    expect(() => decodeModel(encodeModel({ ...model, ...change } as SavedModel))).toThrow(cause);
  });

  test('with the most extreme numbers that are let through still gives a confidence', () => {
    const extreme = {
      ...model,
      ...inSummary({ recipe: { ...summary.recipe, normalize: false } }),
      ...inBlocks('weights', 1e30),
      coefficients: { ...inColumns('values', 1e30).coefficients, biases: [1e30, -1e30] },
      calibration: { coefficients: [0, 1e30, 0], unit: 1e-169, floor: 0 },
    };
    const predictions = classifyWithSaved(decodeModel(encodeModel(extreme as SavedModel)), datasetOf(training), {});
    expect(predictions.map(({ confidence }) => confidence)).toEqual([1, 1, 1, 1]);
  });

  test('with a right checksum and an array outside it is refused', () => {
    const body = '{"blocks":{"float64":[0,1000000000]}}\n';
    const file = `subtree-lens model 1\n${createHash('sha256').update(body).digest('hex')}\n${body}`;
    expect(() => decodeModel(Buffer.from(file))).toThrow(/damaged/);
  });
});
