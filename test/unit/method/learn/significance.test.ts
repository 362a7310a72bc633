import { describe, expect, it } from 'vitest';
import { chanceOfExcess } from '../../../../server/src/method/learn/significance';

describe("Fisher's exact test", () => {
  it.each([
    [4, 4, 0, 4, 1 / 70],
    [3, 4, 1, 4, 17 / 70],
    [0, 4, 4, 4, 1],
    // From SciPy's fisher_exact with alternative="greater".
    [30, 100, 100, 1000, 1.880052458e-7],
  ])('%i of %i against %i of %i', (a, m, b, n, chance) => {
    expect(chanceOfExcess({ holders: a, size: m }, { holders: b, size: n }) / chance).toBeCloseTo(1, 6);
  });
});
