/** A quick part of `npm run quality`. */
import { expect, it } from 'vitest';
import { flaggedWhenShuffled, seedMisfiled } from '../bench/quality/classes';
import { seedDrift, warnedFiles } from '../bench/quality/drift';
import { flattenedFamilies } from '../bench/quality/families';
import { corpusPath, describeCorpus } from '../support/corpora';
import { rustBook } from '../support/rust-docs';
import { Site } from '../support/site';

const book = rustBook('rustc');

it.skipIf(!book)("finds edits to the layout of a generated site (needs Rust's documentation)", async () => {
  const site = Site.from(book ?? '');
  expect(await warnedFiles(site)).toBeLessThanOrEqual(0.03 * site.texts.size);
  const trials = await seedDrift(site, 100, 1);
  expect(trials.filter(({ found }) => found).length).toBeGreaterThanOrEqual(95);
});

for (const name of ['inex2005/train', 'dita', 'shops']) {
  describeCorpus(name, 'findings', () => {
    it('finds documents misfiled in threes, and few others', async () => {
      const site = Site.from(corpusPath(name));
      const { moved, found, others } = await seedMisfiled(site, 1, true);
      expect(found).toBeGreaterThanOrEqual(0.9 * moved);
      expect(others).toBeLessThanOrEqual(0.01 * site.texts.size);
    });
  });
}

describeCorpus('dita', 'quiet', () => {
  it('has next to no drift, and next to nothing to say of shuffled classes', async () => {
    const site = Site.from(corpusPath('dita'));
    expect((await site.findings('drift')).length).toBeLessThanOrEqual(0.01 * site.texts.size);
    expect(await flaggedWhenShuffled(site, 1)).toBeLessThanOrEqual(0.01 * site.texts.size);
  });
});

describeCorpus('shops', 'families', () => {
  it('are a few, hold nearly all pages, and mix no shops', () => {
    const site = Site.from(corpusPath('shops'));
    const { families, mixed, held } = flattenedFamilies(site);
    expect(mixed).toBe(0);
    expect(families).toBeLessThanOrEqual(8);
    expect(held).toBeGreaterThanOrEqual(0.9 * site.texts.size);
  });
});
