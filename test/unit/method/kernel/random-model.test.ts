import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../../server/src/analysis/classification/evaluate';
import { gram } from '../../../../server/src/method/kernel/gram';
import { PAPER_RECIPE } from '../../../../server/src/method/kernel/recipe';
import { range } from '../../../../server/src/method/kernel/sparse';
import { seededRandom } from '../../../../server/src/method/learn/random';
import { brackets, datasetOf, nodesOf, times, VIEWS, type Node } from '../../../support/datasets';
import { draw, randomModel } from '../../../support/samples/random-model';

const model = randomModel(3, 1.6);
const edits = model.flatMap((ofClass, classIndex) => ofClass.map((edit) => ({ ...edit, classIndex })));
const leavesOf = (tree: Node) => nodesOf(tree).filter(({ children }) => children.length === 0).length;

/** The expectation of a value over one class, less that over the other. */
function contrast(classIndex: number, values: ArrayLike<number>) {
  return edits.reduce(
    (sum, edit, at) => sum + (edit.classIndex === classIndex ? 1 : -1) * edit.probability * values[at],
    0,
  );
}

describe.each(VIEWS.filter(({ labels }) => labels.kind === 'none'))('$order', (view) => {
  const dataset = datasetOf({ all: edits.map(({ tree }) => brackets(tree)) }, view);
  /** Δ of the paper's equation 3, for each edited tree. */
  const deltas = (leafWeight: number) =>
    [...gram(dataset, { ...PAPER_RECIPE, weight: 'exponential', leafWeight }, { rows: range(edits.length) })].map(
      (row, at) => contrast(edits[at].classIndex, row),
    );

  test('without a leaf weight, only a wholly edited tree cannot be told from the other class', () => {
    deltas(0).forEach((delta, at) => {
      if (edits[at].tree.children.length === 1) expect(delta).toBeCloseTo(0, 9);
      else expect(delta).toBeGreaterThan(0.01);
    });
  });

  test('a leaf weight w makes the contrast Δ + w · leaves · D, so one class loses', () => {
    const weight = 0.7;
    const leaves = edits.map(({ tree }) => leavesOf(tree));
    const [plain, withLeaves] = [deltas(0), deltas(weight)];
    edits.forEach(({ classIndex }, at) => {
      expect(withLeaves[at]).toBeCloseTo(plain[at] + weight * leaves[at] * contrast(classIndex, leaves), 7);
      expect(withLeaves[at] < plain[at]).toBe(classIndex === 0);
    });
  });
});

test('mean similarity separates the classes of the model, until leaves have a weight', () => {
  const random = seededRandom(1);
  const [first, second] = randomModel(3, 1).map((ofClass) => times(30, () => brackets(draw(ofClass, random))));
  const accuracy = (leafWeight: number) =>
    evaluate(datasetOf({ first, second }), {
      method: 'paper',
      classifier: 'mean',
      recipe: { weight: 'exponential', leafWeight },
    }).accuracy;
  expect(accuracy(0)).toBeGreaterThan(0.9);
  expect(accuracy(1)).toBe(0.5);
});
