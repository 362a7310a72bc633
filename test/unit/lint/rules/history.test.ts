import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PairCounts } from '../../../../server/src/base/pair-counts';
import { MostlySingleCounts } from '../../../../server/src/index/places/mostly-single-counts';
import { findFamilies } from '../../../../server/src/analysis/similarity/families';
import { guide, guidesAndProducts, MENU, OFFER, page, STEPS } from '../../../support/samples/pages';
import { Site } from '../../../support/site';

const FILES = guidesAndProducts(12);
const VERSIONS = [
  undefined,
  page(1, { menu: MENU.slice(1) }),
  page(2, { scripts: '' }),
  guide(3, OFFER),
  guide(4, STEPS + OFFER),
  guide(5),
  '<html><body><div',
];

it('gives the same findings and families after any run of edits as a fresh index does', async () => {
  const edit = fc.tuple(fc.constantFrom(...Object.keys(FILES), 'other/new.html'), fc.constantFrom(...VERSIONS));
  const seen = new Set<string>();
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { maxLength: 12 }), async (edits) => {
      const site = new Site(Object.entries(FILES).reverse());
      for (const [id, text] of edits) {
        if (text === undefined) site.remove(id);
        else site.write(id, text);
        await site.findingsIn(id);
      }
      const fresh = new Site([...site.texts].sort());
      const findings = await site.analyse().findings();
      expect(findings).toEqual(await fresh.analyse().findings());
      expect(findFamilies(site.corpus.dataset())).toEqual(findFamilies(fresh.corpus.dataset()));
      for (const { code } of findings) seen.add(code);
    }),
    { seed: 1, numRuns: 25 },
  );
  expect([...seen]).toEqual(expect.arrayContaining(['drift', 'foreign', 'misfiled', 'missing', 'signature']));
});

it('keeps nothing of the places that edits have left behind', () => {
  const site = new Site(Object.entries(FILES));
  const { size } = site.corpus.places;
  for (let n = 0; n < 200; n++) site.write('guides/0.html', guide(n, `<x-${n} id="a"><b></b></x-${n}>`));
  site.write('guides/0.html', FILES['guides/0.html']);
  expect(site.corpus.places.size).toBe(size);
});

it.each([PairCounts, MostlySingleCounts])('counts pairs as a Map does, through growth and removals', (Counts) => {
  const second = fc.integer({ min: -15, max: 15 }).filter((value) => value !== -1);
  const pair = fc.tuple(fc.integer({ min: -15, max: 15 }), second);
  fc.assert(
    fc.property(fc.array(pair, { minLength: 1500, maxLength: 1500 }), (pairs) => {
      const [counts, plain] = [new Counts(), new Map<string, number>()];
      for (const [a, b] of pairs) {
        const change = plain.get(`${a} ${b}`) === 3 ? -1 - (Math.abs(a) % 3) : 1;
        plain.set(`${a} ${b}`, (plain.get(`${a} ${b}`) ?? 0) + change);
        counts.add(a, b, change);
      }
      expect(pairs.map(([a, b]) => counts.get(a, b))).toEqual(pairs.map(([a, b]) => plain.get(`${a} ${b}`)));
      expect(counts.size).toBe([...plain.values()].filter(Boolean).length);
    }),
    { seed: 1, numRuns: 10 },
  );
});
