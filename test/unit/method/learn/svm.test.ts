import { expect, test } from 'vitest';
import { addRow, dot, type SparseRows } from '../../../../server/src/method/kernel/sparse';
import { Confusion } from '../../../../server/src/method/learn/metrics';
import { seededRandom } from '../../../../server/src/method/learn/random';
import { trainSvm } from '../../../../server/src/method/learn/svm';
import { times } from '../../../support/datasets';

const [ROWS, SHARED] = [40, 6];

/** Each row has the shared columns, the first of them `scale` times as large, and two of its own. */
function randomRows(scale: number): SparseRows {
  const random = seededRandom(5);
  const length = SHARED + 2;
  return {
    width: SHARED + 2 * ROWS,
    starts: Int32Array.from(times(ROWS + 1, (row) => row * length)),
    columns: Int32Array.from(times(ROWS, (row) => times(length, (at) => (at < SHARED ? at : at + 2 * row))).flat()),
    values: Float64Array.from(times(ROWS * length, (at) => (random() / 3) * (at % length === 0 ? scale : 1))),
  };
}

// Rows 0 to 4 stand for documents of two classes at once, and row 7 for several of one.
const members = [
  [...times(15, (n) => n), 7, 7],
  [...times(15, (n) => 15 + n), 0, 1, 2, 3, 4],
  times(10, (n) => 30 + n),
];

test.each([
  { solver: 'dual coordinate descent', normalized: true, scale: 1 },
  { solver: "Newton's method", normalized: false, scale: 1000 },
])('$solver ends where the gradient of the objective is zero', ({ normalized, scale }) => {
  const rows = randomRows(scale);
  const cost = 1;
  let trained = 0;
  for (const { weights, bias } of trainSvm(
    { rows, members },
    { cost, normalized, tolerance: 1e-9, random: seededRandom(0) },
  )) {
    const gradient = Float64Array.of(...weights, bias);
    members.forEach((ofClass, classIndex) => {
      const side = classIndex === trained ? 1 : -1;
      for (const row of ofClass) {
        const pull = -2 * cost * side * Math.max(0, 1 - side * (dot(rows, row, weights) + bias));
        addRow(rows, row, pull, gradient);
        gradient[rows.width] += pull;
      }
    });
    expect(Math.hypot(...weights)).toBeGreaterThan(0.1);
    expect(Math.hypot(...gradient)).toBeLessThan(1e-3);
    trained++;
  }
  expect(trained).toBe(3);
});

test('macro averages run over the true and the predicted classes, with 0 where undefined', () => {
  const outcomes = [
    [0, 0],
    [0, 0],
    [0, 2],
    [1, 0],
  ].map(([actual, best]) => ({ actual, best }));
  const twoNinths = expect.closeTo(2 / 9, 12);
  expect(new Confusion(outcomes).metrics).toEqual({
    accuracy: 0.5,
    precision: twoNinths,
    recall: twoNinths,
    f1: twoNinths,
  });
});
