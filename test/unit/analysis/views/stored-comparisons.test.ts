import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Trees } from '../../../../client/webview/compare/rows';
import { storedComparison } from '../../../../client/webview/offline/stored-comparison';
import { compareOutlines } from '../../../../server/src/analysis/similarity/compared-tree';
import { storedComparisonsOf } from '../../../../server/src/analysis/views/stored-comparisons';
import { numbered } from '../../../support/files';
import { outlinesIn } from '../../../support/outlines';
import { corpusOf, forest, SEEDED, type Texts } from '../../../support/panels';
import { Site } from '../../../support/site';

test("a stored pair has the editor's exact score, totals and trees", () => {
  const nodesOf = ({ trees }: { trees: Trees }) =>
    trees.map((tree) => tree.map(({ node, name, size, shared }) => [node, name, size, !!shared].join()).sort());
  const property = fc.property(forest, (texts) => {
    const site = new Site(Object.entries(texts));
    const stored = storedComparisonsOf(site.corpus);
    for (const { id, neighbours } of stored.documents) {
      for (const other of neighbours.map(({ document }) => stored.documents[document].id)) {
        const [a, b] = outlinesIn(site, id, other);
        const [expected, found] = [
          compareOutlines(site.corpus, a, b, { exact: true }),
          storedComparison(stored, id, other),
        ];
        expect(found?.score).toBeCloseTo(expected.score, 3);
        expect(found?.totals).toEqual(expected.totals);
        expect(found?.shared[0].subtree).toBe(expected.shared[0].subtree);
        expect(found && nodesOf(found)).toEqual(nodesOf(expected));
      }
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 20 });
});

test('documents are added until the room is used, and the data has none of their text', () => {
  const corpus = corpusOf(numbered(200, (n) => [`${n}.xml`, `<r><p>secret</p><t${n}/></r>`]) as Texts);
  const json = JSON.stringify(storedComparisonsOf(corpus, undefined, 5000));
  expect(json.length).toBeGreaterThan(4000);
  expect(json.length).toBeLessThan(6000);
  expect(json).not.toContain('secret');
});
