import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeSharedPatterns } from '../../../../server/src/analysis/similarity/common-ground';
import { patternIndexOf, tolerantMatches, tolerantScore } from '../../../../server/src/analysis/similarity/tolerant';
import type { Corpus } from '../../../../server/src/index/corpus/corpus';
import { PatternIndex } from '../../../../server/src/index/corpus/pattern-index';
import { gram } from '../../../../server/src/method/kernel/gram';
import { MARKUP_PATTERNS, tolerantRecipe } from '../../../../server/src/method/kernel/recipe';
import { corpusWith, put, VIEWS } from '../../../support/corpus';
import { numbered } from '../../../support/files';
import { bracketTree, SEEDED, type Texts } from '../../../support/panels';

const element = fc.letrec<{ element: string }>((tie) => ({
  element: fc
    .tuple(
      fc.constantFrom('a', 'b', 'c'),
      fc.constantFrom('', '', ' k="x"', ' k="x y" l=""'),
      fc.oneof({ maxDepth: 5 }, fc.constant([]), fc.array(tie('element'), { maxLength: 3 })),
    )
    .map(([tag, attributes, children]) => `<${tag}${attributes}>${children.join('')}</${tag}>`),
})).element;

function named(corpus: Corpus, id: string) {
  const document = corpus.document(id);
  if (!document) throw new Error(`there is no ${id}`);
  return document;
}

function lookUp(corpus: Corpus, id: string, top = 10, index = patternIndexOf(corpus, named(corpus, id).format)) {
  const query = named(corpus, id);
  const sharedWith = describeSharedPatterns(index, query);
  return tolerantMatches(index, query, top).map(({ document, score }) => ({
    id: document.id,
    score,
    shares: sharedWith(document),
  }));
}

describe.each([
  ['xml', element],
  ['ptb', bracketTree],
])('in .%s files', (extension, text) => {
  const edits = fc.array(fc.tuple(fc.nat(5), fc.option(text, { freq: 6 })), { minLength: 2, maxLength: 15 });

  test("after any edits, a lookup gives a fresh index's answer, with the scores of the kernel", () => {
    const property = fc.property(text, edits, fc.constantFrom(...VIEWS), (first, changes, view) => {
      const query = `query.${extension}`;
      const texts = new Map([[query, first]]);
      const corpus = corpusWith({ [query]: first }, view);
      for (const [number, changed] of changes) {
        const id = `${number}.${extension}`;
        if (changed === null) {
          texts.delete(id);
          corpus.removeFile(id);
        } else {
          texts.set(id, changed);
          put(corpus, id, changed);
        }
        if (number % 2 === 0) lookUp(corpus, query);
      }
      const matches = lookUp(corpus, query);
      expect(matches).toEqual(lookUp(corpusWith(Object.fromEntries([...texts].reverse()), view), query));

      const dataset = corpus.dataset();
      const rows = [...gram(dataset, tolerantRecipe(dataset.formats), { rows: [...dataset.ids.keys()] })];
      const scores = new Map(matches.map(({ id, score }) => [id, score]));
      dataset.ids
        .slice(0, -1)
        .forEach((id, at) => expect(scores.get(id) ?? 0).toBeCloseTo(rows[rows.length - 1][at], 9));
    });
    fc.assert(property, SEEDED);
  });
});

const STEPS = '<steps><step><cmd/><info><ul><li/></ul></info></step></steps>';
const MANUAL = {
  'install.xml': `<task id="install-printer"><title/><body>${STEPS}</body></task>`,
  'remove.xml': `<task id="remove-printer"><title/><body>${STEPS.replace('<li/>', '<li><b/></li>')}</body></task>`,
  'about.xml': `<concept><title/><body><info><ul><li/></ul></info></body></concept>`,
  'terms.xml': '<concept><title/><body><p/></body></concept>',
  'index.xml': '<map><title/></map>',
};

test('a changed leaf leaves a document nearest to its kind, and each row says what the two share', () => {
  const [first, ...rest] = lookUp(corpusWith(MANUAL), 'install.xml');
  expect(first).toMatchObject({ id: 'remove.xml', shares: '<task> with <cmd>, <step>, and “printer” in attributes' });
  expect(rest.at(-1)).toMatchObject({ shares: expect.stringContaining('<title>') });
});

test('a row of a phylogeny names a clade, and branch lengths take no part', () => {
  const corpus = corpusWith({
    'a.nwk': '((ash:1,elm:2),(fir,(oak,yew)));',
    'b.nwk': '((ash:3,elm:4),(fir,(oak,yew)));',
    'c.nwk': '((ash,fir),(elm,(oak,yew)));',
  });
  expect(lookUp(corpus, 'a.nwk')).toMatchObject([
    { id: 'b.nwk', score: 1, shares: 'the same structure' },
    { id: 'c.nwk', shares: '(oak,yew)' },
  ]);
});

test("a pair's score is its row's, and a guest is looked up but never found", () => {
  const corpus = corpusWith(MANUAL);
  const before = lookUp(corpus, 'install.xml');
  put(corpus, 'draft.xml', MANUAL['install.xml'].replace('<title/>', '<title/><new/>'), true);
  const [best] = lookUp(corpus, 'draft.xml');
  const pair = tolerantScore(patternIndexOf(corpus, 'xml'), named(corpus, 'draft.xml'), named(corpus, best.id));
  expect(best).toMatchObject({ id: 'install.xml', score: pair.score });
  expect(pair.parts.map(({ patterns }) => patterns)).toEqual(MARKUP_PATTERNS);
  expect(lookUp(corpus, 'install.xml')).toEqual(before);
});

test('of a large workspace only a sample is kept, and rare subtrees and words lead to the rest', async () => {
  const filler = numbered(300, (n) => [`${n}.xml`, `<r><p/><t${n % 7}/></r>`]) as Texts;
  const corpus = corpusWith({
    ...filler,
    'query.xml': '<r id="walrus"><table><row/></table><q/></r>',
    'by-subtree.xml': '<r><table><row/></table></r>',
    'by-word.xml': '<r id="walrus"><q><b/></q></r>',
  });
  const capacities = { whole: { documents: 100, nodes: 1e6 }, sample: { documents: 20, nodes: 1e6 } };
  const index = new PatternIndex(corpus, [...MARKUP_PATTERNS, 'labels'], capacities);
  await index.prepare();
  expect(index.kept.size).toBeLessThan(40);
  expect([...index.kept].filter(({ id }) => id.startsWith('by-'))).toEqual([]);
  const found = lookUp(corpus, 'query.xml', 2, index).map(({ id }) => id);
  expect(found.sort()).toEqual(['by-subtree.xml', 'by-word.xml']);
});
