import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { PEER, python } from '../bench/measure';
import { ask, heldOutFigures, pagesIn, sameSiteRate } from '../bench/quality/predictions';
import { corpusPath, describeCorpus } from '../support/corpora';

/** `forms` stands for web pages here. `pages` takes as long as all these together, and is left to `npm run accuracy`. */
const LEAST_ACCURACY = { inex2005: 0.96, inex2006: 0.44, cslogs: 0.82, trec: 0.89, rna: 0.935, forms: 0.88, shops: 1 };

for (const [name, least] of Object.entries(LEAST_ACCURACY)) {
  describeCorpus(name, 'the default method', () => {
    test(`is right ${least} of the time, knows when it is, and takes few for strangers`, () => {
      const { accuracy, meanConfidence, rightWhenSure, unlikeEveryClass } = heldOutFigures(corpusPath(name));
      expect(accuracy).toBeGreaterThanOrEqual(least);
      expect(Math.abs(meanConfidence - accuracy)).toBeLessThan(0.08);
      expect(rightWhenSure).toBeGreaterThan(0.89);
      expect(unlikeEveryClass).toBeLessThan(0.06);
    });
  });
}

for (const name of ['inex2005', 'inex2006', 'cslogs', 'trec']) {
  describeCorpus(name, "with the peer's recipe", () => {
    test.skipIf(!python)("accuracy is within a point of scikit-learn's", () => {
      const args = ['evaluate', 'train', '--test', 'test', '--patterns', 'subtrees', '--weight', 'idf'];
      const theirs = JSON.parse(
        execFileSync(python ?? '', [PEER, ...args], { cwd: corpusPath(name), encoding: 'utf8' }),
      );
      expect(Math.abs(ask(corpusPath(name), ...args).accuracy - theirs.accuracy)).toBeLessThan(0.01);
    });
  });
}

describeCorpus('pages', 'similarity', () => {
  test('the nearest page is from the same site', () => {
    expect(sameSiteRate(corpusPath('pages'))).toBeGreaterThanOrEqual(0.9);
  });
});

describeCorpus('shops', 'a shop that was left out', () => {
  test.each(['amazon', 'beachaudio', 'buy'])('%s is unlike every class', (shop) => {
    const pages = pagesIn(corpusPath('shops', shop));
    expect(ask(corpusPath('shops'), 'classify', shop, '--train', '.')).toMatchObject(
      pages.map(() => ({ unlikeEveryClass: true })),
    );
  });
});
