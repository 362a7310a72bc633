import { expect, it } from 'vitest';
import { describeNode } from '../../../../server/src/index/outlines/node-names';
import { readText } from '../../../../server/src/syntax/formats';
import type { LocatedTree } from '../../../../server/src/syntax/trees/tree';

function describeRoot(text: string): string {
  const reading = readText(text, { name: 'a.xml' }, { attributes: true, positions: true, maxDepth: 10 });
  return describeNode({ format: 'xml', text, tree: reading?.trees[0] as LocatedTree }, 0);
}

it.each([
  ['a short id whole', 'menu', 'menu'],
  ['the start of a long id', 'a'.repeat(50), `${'a'.repeat(39)}…`],
  ['no half of a character', `a${'𠮷'.repeat(50)}`, `a${'𠮷'.repeat(38)}…`],
])('shows %s', (_, id, shown) => {
  expect(describeRoot(`<list id="${id}"/>`)).toBe(`<list id="${shown}">`);
});
