import { expect, it } from 'vitest';
import { affordableOf } from '../../../server/src/lsp/diagnostics/budget';
import { Site } from '../../support/site';

// The file n.xml has n nodes.
const { corpus } = new Site(Array.from({ length: 30 }, (_, n) => [`${30 - n}.xml`, `<a>${'<b/>'.repeat(29 - n)}</a>`]));

it.each([
  [465, '30.xml'],
  [464, '29.xml'],
  [0, '20.xml'],
])('a sweep of %i nodes goes from the smallest file up to %s', (nodes, last) => {
  const ids = affordableOf(corpus, corpus.files, nodes).map(({ id }) => id);
  expect([ids[0], ids.at(-1)]).toEqual(['1.xml', last]);
});
