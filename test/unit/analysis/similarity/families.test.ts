import { describe, expect, it } from 'vitest';
import { findFamilies, unmixed } from '../../../../server/src/analysis/similarity/families';
import { averageLinkage, cut, silhouette, wardLinkage } from '../../../../server/src/method/learn/clustering/linkage';
import { adjustedRandIndex } from '../../../bench/quality/families';
import { numbered } from '../../../support/files';
import { Site } from '../../../support/site';

const recipe = (n: number) => `<doc><steps><step/><step/></steps><serves/>${'<p/>'.repeat(n % 3)}</doc>`;
const review = (n: number) => `<doc><rating><star/></rating><verdict/>${'<p/>'.repeat(n % 3)}</doc>`;

const familiesOf = (files: Record<string, unknown>) =>
  findFamilies(new Site(Object.entries(files) as [string, string][]).corpus.dataset());

/** Three recipes to two reviews. */
const mixed = (count: number, nameOf: (n: number, isRecipe: boolean) => string) =>
  numbered(count, (n) => [nameOf(n, n % 5 < 3), n % 5 < 3 ? recipe(n) : review(n)]);

const sizesOf = (files: Record<string, unknown>) =>
  familiesOf(files).map(({ name, members }) => [name, members.length]);

describe('families', () => {
  it('are named by their signature, and leave an outlier out', () => {
    expect(sizesOf({ ...mixed(20, (n) => `${n}.xml`), 'odd.xml': '<map><pin/></map>' })).toEqual([
      ['doc with steps', 12],
      ['doc with rating', 8],
    ]);
  });

  it.each([
    ['folder', (n: number, isRecipe: boolean) => `all/${isRecipe ? 'food' : 'films'}/${n}.xml`],
    ['start of their names', (n: number, isRecipe: boolean) => `${isRecipe ? 'food' : 'films'}-${n}.xml`],
  ])('are named by their common %s', (_, nameOf) => {
    expect(sizesOf(mixed(20, nameOf))).toEqual([
      ['food', 12],
      ['films', 8],
    ]);
  });

  it('have names that differ in more than case', () => {
    const names = familiesOf(mixed(20, (n, isRecipe) => `${isRecipe ? 'a' : 'A'}/${n}.xml`)).map(({ name }) => name);
    expect(names).toEqual(['a', 'doc with rating']);
  });

  it('go by the root element first, and open into finer ones', () => {
    const notes = numbered(30, (n) => [`n${n}.xml`, '<note><to/></note>']);
    const families = familiesOf({ ...mixed(20, (n) => `${n}.xml`), ...notes });
    expect(families.find(({ name }) => name === 'doc')?.finer).toMatchObject([
      { name: 'doc with steps', members: { length: 12 } },
      { name: 'doc with rating', members: { length: 8 } },
    ]);
  });

  it('are at most twelve on a level, with every document still in one', () => {
    const kind = (n: number) => `<doc><part${n}><a${n}/><b${n}/></part${n}></doc>`;
    const families = familiesOf(numbered(90, (n) => [`${n}.xml`, kind(n % 30)]));
    const finest = (some: typeof families): typeof families =>
      some.flatMap((family) => (family.finer.length > 0 ? finest(family.finer) : family));
    expect(families).toHaveLength(12);
    expect(finest(families).map(({ members }) => members.length)).toEqual(Array(30).fill(3));
  });

  it('gather the rarest root elements last, and keep them apart as classes', () => {
    const families = familiesOf(numbered(45, (n) => [`${n}.xml`, `<kind${n % 15}/>`]));
    expect(families).toHaveLength(12);
    expect(families[11]).toMatchObject({ name: 'other kinds', members: { length: 12 }, finer: { length: 4 } });
    expect(unmixed(families).map(({ members }) => members.length)).toEqual(Array(15).fill(3));
  });

  it('take in the documents beyond the sample', () => {
    expect(sizesOf(mixed(2500, (n) => `${n}.xml`))).toEqual([
      ['doc with steps', 1500],
      ['doc with rating', 1000],
    ]);
  });

  it('are one where all documents are the same, and none where there are too few', () => {
    expect(sizesOf(numbered(5, (n) => [`${n}.xml`, recipe(0)]))).toEqual([['doc', 5]]);
    expect(sizesOf(numbered(2, (n) => [`${n}.xml`, recipe(0)]))).toEqual([]);
  });
});

describe('average linkage', () => {
  const rows = [
    [1, 0.75, 0.25, 0],
    [0.75, 1, 0.25, 0],
    [0.25, 0.25, 1, 0.5],
    [0, 0, 0.5, 1],
  ];
  const similarities = { size: 4, values: Float32Array.from(rows.flat()) };

  it('merges at the mean similarity', () => {
    const merges = averageLinkage(similarities);
    expect(merges.map(({ similarity }) => similarity)).toEqual([0.75, 0.5, 0.125]);
    expect(cut(4, merges, 0.6)).toEqual([[0, 1], [2], [3]]);
  });

  it('measures the silhouette', () => {
    // (b − a) / max(a, b) on the distances 1 − similarity.
    const expected = (2 * (0.625 / 0.875) + 0.25 / 0.75 + 0.5 / 1) / 4;
    expect(
      silhouette(
        similarities,
        [
          [0, 1],
          [2, 3],
        ],
        2,
      ),
    ).toBeCloseTo(expected);
  });
});

it("Ward's linkage adds the least variance, so small clusters join first", () => {
  // Points 0, 1 and 3 on a line. The first two are nearest, but heavy.
  const points = [0, 1, 3];
  const products = { size: 3, values: Float32Array.from(points.flatMap((a) => points.map((b) => a * b))) };
  const merges = wardLinkage(products, [10, 10, 1]);
  expect(cut(3, merges.slice(0, 1))).toEqual([[0], [1, 2]]);
  const variance = 10 + 9 - 13 ** 2 / 21;
  expect(merges[0].similarity + merges[1].similarity).toBeCloseTo(-variance);
});

it('the adjusted Rand index is 1 for the same groups, and below 0 for crossed ones', () => {
  expect(adjustedRandIndex([0, 0, 1, 1], [5, 5, 3, 3])).toBe(1);
  expect(adjustedRandIndex([0, 0, 1, 1], [0, 1, 0, 1])).toBeCloseTo(-0.5);
  expect(adjustedRandIndex([0, 0, 1, 2], [0, 0, 1, 1])).toBeCloseTo(4 / 7);
});
