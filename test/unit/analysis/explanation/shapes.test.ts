import fc from 'fast-check';
import { expect, test } from 'vitest';
import { childVertices, vertexLabel } from '../../../../server/src/method/dag/vertices';
import { holdersOfShapes } from '../../../../server/src/analysis/explanation/shapes';
import { ORDERS } from '../../../../server/src/syntax/trees/view';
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
