import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Corpus } from '../../../../server/src/index/corpus/corpus';
import { keepsFrequencies } from '../../../../server/src/index/corpus/document';
import { expand, keyOf } from '../../../../server/src/method/dag/vertices';
import { similarDocuments } from '../../../../server/src/analysis/similarity/similar';
import { statsOf } from '../../../../server/src/index/corpus/stats';
import { gram } from '../../../../server/src/method/kernel/gram';
import { SIMILARITY_RECIPE } from '../../../../server/src/method/kernel/recipe';
import { idfWeight } from '../../../../server/src/method/kernel/weights';
import { childrenOf, rootOf, tagOf, type Tree } from '../../../../server/src/syntax/trees/tree';
import type { View } from '../../../../server/src/syntax/trees/view';
import { numbered } from '../../../support/files';
import { corpusWith, put, read, VIEWS } from '../../../support/corpus';

const SEEDED = { seed: 1, numRuns: 60 };
const FIGURE_3 = '(a (a (a (a (a)) (a)) (a (a (a)) (a))) (a) (a (a) (a (a))))';

const tree = fc.letrec<{ node: string }>((tie) => ({
  node: fc
    .tuple(
      fc.constantFrom('a', 'b', 'c'),
      fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie('node'), { maxLength: 3 })),
    )
    .map(([label, children]) => `(${label}${children.join('')})`),
})).node;
const fileText = fc.array(tree, { maxLength: 3 }).map((trees) => trees.join('\n'));
const fileName = fc.constantFrom(
  ...['top', 'x/1', 'x/2', 'y/1', 'x/p/1', 'x/q/1', 'unsorted/1', 'train/x/1', 'test/y/1'].map((name) => `${name}.ptb`),
);

/** Every subtree, written out so that isomorphic ones are equal strings. */
function subtreesOf(tree: Tree, { order, labels }: View) {
  const written: string[] = [];
  for (let node = 0; node <= rootOf(tree); node++) {
    const children = childrenOf(tree, node).map((child) => written[child]);
    if (order === 'unordered') children.sort();
    written.push(`(${labels.kind === 'tag' ? tagOf(tree, node) : ''}${children.join('')})`);
  }
  return written;
}

const written = (corpus: Corpus, vertex: number) => subtreesOf(expand(corpus.dag, vertex), corpus.view).at(-1);

/** All that features can learn from a corpus, without the numbers that depend on its history. */
function answersOf(corpus: Corpus) {
  return {
    stats: statsOf(corpus),
    documents: corpus.documents.map((document) => ({
      id: document.id,
      placement: [document.className, document.split],
      similar: similarDocuments(corpus, document, 3).map((match) => [match.document.id, match.score]),
      subtrees: Array.from(document.frequencies.vertices, (vertex, at) => ({
        key: keyOf(corpus.dag, vertex),
        count: document.frequencies.counts[at],
        holders: corpus
          .holdersOf(vertex)
          .map(({ id }) => id)
          .sort(),
        byClass: corpus.classes.holdersOf(vertex),
      })),
    })),
  };
}

it("reduces the paper's figure 3 to 6 vertices, and to 5 when unordered", () => {
  const counts = [VIEWS[0], VIEWS[2]].map((view) => statsOf(corpusWith({ 'a.tree': FIGURE_3 }, view)));
  expect(counts).toMatchObject([
    { nodes: 15, vertices: 6 },
    { nodes: 15, vertices: 5 },
  ]);
});

describe.each(VIEWS)('in the view $order, $labels.kind', (view) => {
  it('merging the files equals reducing the whole forest, and loses nothing', () => {
    fc.assert(
      fc.property(fc.array(tree, { minLength: 1, maxLength: 6 }), (texts) => {
        const corpus = corpusWith(
          numbered(texts.length, (n) => [`${n}.ptb`, texts[n]]) as Record<string, string>,
          view,
        );
        const subtrees = texts.map((text) => subtreesOf(read('a.ptb', text).trees[0], view));
        expect(corpus.origins.vertexCount).toBe(new Set(subtrees.flat()).size);
        corpus.documents.forEach(({ root, frequencies: { vertices, counts } }, at) => {
          expect(written(corpus, root)).toBe(subtrees[at].at(-1));
          const counted = [...vertices].flatMap((vertex, place) => Array(counts[place]).fill(written(corpus, vertex)));
          expect(counted.sort()).toEqual(subtrees[at].toSorted());
        });
      }),
      SEEDED,
    );
  });

  it('any run of adds, edits and removes gives the answers of a fresh index', () => {
    const step = fc.tuple(fileName, fc.option(fileText, { freq: 3 }));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 25, size: 'max' }), tree, fc.nat(10), (steps, guest, firstAsked) => {
        const corpus = corpusWith({}, view);
        const files = new Map<string, string>();
        put(corpus, 'guest.ptb', guest, true);
        for (const [at, [name, text]] of steps.entries()) {
          if (at === firstAsked) corpus.keepLookups();
          if (text === null) corpus.removeFile(name);
          else put(corpus, name, text);
          if (text === null) files.delete(name);
          else files.set(name, text);
        }
        expect(answersOf(corpus)).toEqual(answersOf(corpusWith(Object.fromEntries([...files].sort()), view)));
      }),
      SEEDED,
    );
  });

  it("the editor's similar documents have the kernel's scores", () => {
    fc.assert(
      fc.property(fc.array(tree, { minLength: 2, maxLength: 8 }), (texts) => {
        const corpus = corpusWith({ 'a.ptb': texts.join('\n') }, view);
        const [row] = gram(corpus.dataset(), SIMILARITY_RECIPE, { rows: texts.map((_, at) => at) });
        const matches = similarDocuments(corpus, corpus.documents[0], texts.length);
        expect(matches).toHaveLength(row.slice(1).filter((score) => score > 0).length);
        for (const { document, score } of matches) expect(score).toBeCloseTo(row[document.index], 12);
      }),
      SEEDED,
    );
  });
});

it('keeps the class counts of common subtrees right as documents and classes come and go', () => {
  const corpus = corpusWith({ 'z/keep.ptb': '(r (x))' });
  const [common] = corpus.documents[0].frequencies.vertices;
  const step = fc.tuple(
    fc.constantFrom('a', 'b', 'c', 'unsorted'),
    fc.nat(50),
    fc.constantFrom('(r (x))', '(s (x))', '(r)', ''),
  );
  for (const [at, [folder, n, text]] of fc.sample(step, { seed: 2, numRuns: 1500 }).entries()) {
    put(corpus, `${folder}/${n}.ptb`, text);
    if (at % 500 === 499)
      for (const { id } of corpus.files) if (id.startsWith(at < 600 ? 'a/' : 'b/')) corpus.removeFile(id);
    const holders = corpus.holdersOf(common);
    const recounted = corpus.classes.names.map((name) => holders.filter(({ className }) => className === name).length);
    expect(corpus.classes.holdersOf(common)).toEqual(recounted);
  }
});

it('finds the same best matches whether or not it can rule documents out', () => {
  const corpus = corpusWith({ 'a.ptb': fc.sample(tree, { seed: 3, numRuns: 200 }).join('\n') });
  for (const query of corpus.documents.slice(0, 20)) {
    const ranked = (top: number) =>
      similarDocuments(corpus, query, top).map(({ document, score }) => [document.id, score]);
    expect(ranked(3)).toEqual(ranked(200).slice(0, 3));
  }
});

it('keeps a close lower bound on every norm as documents come and go', () => {
  const corpus = corpusWith({});
  const { origins, rarities } = corpus;
  for (const [n, text] of fc.sample(fc.tuple(fc.nat(40), fileText), { seed: 4, numRuns: 300 })) {
    put(corpus, `${n}.ptb`, text);
    const rarest = 1 + Math.log(1 + corpus.documentCount);
    for (const { slot, frequencies } of corpus.documents) {
      let [exact, rounded] = [0, 0];
      frequencies.vertices.forEach((vertex, at) => {
        const [holders, share] = [origins.holderCount(vertex), (1 + Math.log(frequencies.counts[at])) ** 2];
        exact += idfWeight(corpus.documentCount, holders) * share;
        rounded += (rarest - Math.LN2 * holders.toString(2).length) ** 2 * Math.floor(share);
      });
      expect(rarities.leastSquareOf(slot, rarest)).toBeLessThan(exact);
      expect(rarities.leastSquareOf(slot, rarest)).toBeCloseTo(rounded, 4);
    }
  }
});

it('still knows the subtrees of a document that was replaced before anyone asked for them', () => {
  const corpus = corpusWith({ 'a.ptb': '(r (x) (x))' });
  const [replaced] = corpus.documents;
  put(corpus, 'a.ptb', '(s)');
  put(corpus, 'b.ptb', '(t (u (v)))');
  expect([...replaced.frequencies.counts]).toEqual([2, 1]);
});

it.each(VIEWS)('leaves a kept dataset alone, and takes its memory back afterwards ($order, $labels.kind)', (view) => {
  const texts = fc.sample(tree, { seed: 5, numRuns: 3000 });
  const corpus = corpusWith({ 'a.ptb': texts.slice(0, 20).join('\n') }, view);
  const datasets = [corpus.dataset(), corpus.dataset(corpus.documents, 'ordered')];
  const trees = () => datasets.map(({ dag, roots }) => [...roots].map((root) => expand(dag, root)));
  const before = trees();
  const rewriteOften = () => texts.forEach((text) => put(corpus, 'a.ptb', text));

  const letGo = corpus.keepDatasets();
  rewriteOften();
  expect(trees()).toEqual(before);
  expect(statsOf(corpus)).toEqual(statsOf(corpusWith({ 'a.ptb': texts[texts.length - 1] }, view)));
  letGo();
  const { limit } = corpus.dag;
  rewriteOften();
  expect(corpus.dag.limit).toBe(limit);
});

it('scores counts that are too high for an origin exactly', () => {
  const corpus = corpusWith({
    'a.ptb': [3, 62, 63, 64, 5000].map((count) => `(r y ${'x '.repeat(count)})`).join('\n'),
  });
  const [row] = gram(corpus.dataset(), SIMILARITY_RECIPE, { rows: [0, 1, 2, 3, 4] });
  const scores = similarDocuments(corpus, corpus.documents[0], 4).map(({ score }) => score);
  expect(scores).toEqual([...row.slice(1)].sort((a, b) => b - a).map((score) => expect.closeTo(score, 12)));
});

it('reuses the room of what an edit removed', () => {
  const corpus = corpusWith({ 'other.xml': '<r><a/></r>' });
  const room = () => {
    const { dag, words } = corpus.dataset();
    return [dag.limit, dag.labels.length, dag.children.length, words.strings.length, corpus.bySlot.length];
  };
  const edit = (n: number) => put(corpus, 'a.xml', `<r><a/><t${n} class="c${n}"><u${n}/></t${n}></r>`);
  for (let n = 0; n < 5; n++) edit(n);
  const before = room();
  for (let n = 5; n < 2000; n++) edit(n);
  expect(room()).toEqual(before);
});

it('keeps sibling order at hand in an unordered workspace', () => {
  const corpus = corpusWith({ 'a.ptb': '(r (a) (b)) (r (b) (a))' }, VIEWS[2]);
  expect(new Set(corpus.dataset().roots).size).toBe(1);
  expect(new Set(corpus.dataset(corpus.documents, 'ordered').roots).size).toBe(2);
});

it('gives the same frequencies for the documents of a large workspace that do not keep them', () => {
  const corpus = corpusWith({ 'first.ptb': FIGURE_3, 'many.ptb': '(x)'.repeat(20_000) });
  corpus.keepLookups();
  for (const id of ['last.ptb', 'removed.ptb']) put(corpus, id, FIGURE_3);
  const [first, last, removed] = ['first.ptb', 'last.ptb', 'removed.ptb'].flatMap((id) => corpus.document(id) ?? []);
  expect(keepsFrequencies(last.slot, corpus.dag.size[last.root])).toBe(false);
  corpus.removeFile('removed.ptb');
  const { vertices, counts } = first.frequencies;
  expect([last.frequencies, last.vertices, removed.frequencies]).toEqual([
    { vertices, counts },
    vertices,
    { vertices, counts },
  ]);
  expect(last.countOf(vertices[0])).toBe(counts[0]);
  expect(similarDocuments(corpus, first, 5)).toEqual([{ document: last, score: expect.closeTo(1) }]);
});
