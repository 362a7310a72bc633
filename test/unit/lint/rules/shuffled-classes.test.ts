import { expect, it } from 'vitest';
import { flaggedWhenShuffled } from '../../../bench/quality/classes';
import { siteWith } from '../../../support/site';

it.each([1, 2, 3])('shuffled classes give no finding (seed %i)', async (seed) => {
  expect(await flaggedWhenShuffled(siteWith(), seed)).toBe(0);
});
