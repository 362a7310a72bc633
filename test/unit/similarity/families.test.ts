import { describe, expect, it } from 'vitest';
import { findFamilies } from '../../../server/src/similarity/families';
import { averageLinkage, cut, silhouette } from '../../../server/src/learn/linkage';
import { numbered } from '../../support/files';
import { Site } from '../../support/site';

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
      ['steps', 12],
      ['rating', 8],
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
    expect(names).toEqual(['a', 'A 2']);
  });

  it('take in the documents beyond the sample', () => {
    expect(sizesOf(mixed(2500, (n) => `${n}.xml`))).toEqual([
      ['steps', 1500],
      ['rating', 1000],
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
