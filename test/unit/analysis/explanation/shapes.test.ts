import fc from 'fast-check';
import { expect, test } from 'vitest';
import { childVertices, vertexLabel } from '../../../../server/src/method/dag/vertices';
import { holdersOfShapes } from '../../../../server/src/analysis/explanation/shapes';
import { ORDERS } from '../../../../server/src/syntax/trees/view';
import { corpusWith, put } from '../../../support/corpus';
import { corpusOf, forest, SEEDED } from '../../../support/panels';

test('the holders of a shape are those found by cutting every subtree of every document', () => {
  const property = fc.property(forest, fc.constantFrom(...ORDERS), (texts, order) => {
    const corpus = corpusOf(texts, order);
    // Its vertices are freed, and must not be counted.
    corpus.removeFile('even/2.ptb');
    const { dag, documents } = corpus;
    const cutAt = (vertex: number, depth: number): string => {
      const children = depth > 0 ? [...childVertices(dag, vertex)].map((child) => cutAt(child, depth - 1)) : [];
      return `${vertexLabel(dag, vertex)}(${order === 'ordered' ? children : children.sort()})`;
    };
    for (const vertex of documents[0].vertices) {
      for (const { depth, total, byClass } of holdersOfShapes(corpus, vertex)) {
        const holders = documents.filter(({ vertices }) =>
          vertices.some((own) => cutAt(own, depth) === cutAt(vertex, depth)),
        );
        expect(total).toBe(holders.length);
        expect(byClass[1]).toBe(holders.filter(({ className }) => className === 'odd').length);
      }
    }
  });
  fc.assert(property, SEEDED);
});

test('the counts follow a change of class, and a large workspace keeps only those of labels', () => {
  const corpus = corpusWith({ 'x/0.ptb': '(r (s (t u)))', 'y/1.ptb': '(r (s (t v)))' });
  const holders = () =>
    [...holdersOfShapes(corpus, corpus.documents[0].root)].map(({ depth, byClass }) => [depth, byClass]);
  expect(holders()).toEqual([2, 1, 0].map((depth) => [depth, [1, 1]]));
  corpus.stateClasses({ globs: [], rows: [{ path: '/top/y/1.ptb', className: 'x' }] });
  expect(holders()).toEqual([2, 1, 0].map((depth) => [depth, [2]]));
  put(corpus, 'z/deep.xml', '<a>'.repeat(100_000) + '</a>'.repeat(100_000));
  expect(holders()).toEqual([[0, [2, 0]]]);
});
