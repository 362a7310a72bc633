import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseLabels, type Order } from '../../../../server/src/syntax/trees/view';
import { corpusWith, read } from '../../../support/corpus';

/** For each tree, the number of the first that is the same in a view. */
function identities(name: string, text: string, order: Order, labels = 'tag') {
  const corpus = corpusWith({ [name]: text }, { order, labels: parseLabels(labels) ?? { kind: 'tag' } });
  const roots = corpus.documents.map(({ root }) => root);
  // Hovers and Compare find a document's vertices from its text.
  expect(read(name, text).trees.map((tree) => corpus.verticesOf(tree).at(-1))).toEqual(roots);
  return roots.map((root) => roots.indexOf(root));
}

const TREES = ['((ant,bee),cod,(doe,eel));', '(ant,bee,(cod,(doe,eel)));', '((ant,bee),doe,(cod,eel));'];
const nexus = (command: string) => `#NEXUS\nbegin trees;\n${TREES.map((tree) => `${command} ${tree}\n`).join('')}end;`;

test.each<[string, string, Order, number[]]>([
  ['a.nwk', TREES.join('\n'), 'unrooted', [0, 0, 2]],
  ['a.nwk', TREES.join('\n'), 'unordered', [0, 1, 2]],
  ['a.nwk', TREES.map((tree) => `[&U] ${tree}`).join('\n'), 'unordered', [0, 0, 2]],
  ['a.nwk', `[&U] ${TREES[1]}\n${TREES[0]}`, 'unordered', [0, 1]],
  ['a.nex', nexus('tree t = [&U]'), 'unordered', [0, 0, 2]],
  ['a.nex', nexus('utree t ='), 'unordered', [0, 0, 2]],
  ['a.nex', nexus('tree t = [&R]'), 'unordered', [0, 1, 2]],
  ['a.nex', nexus('tree t = [&U]'), 'ordered', [0, 1, 2]],
  ['a.nwk', '(a,b);\n(b,a);\n((a,b));\na;\n(,(,));', 'unrooted', [0, 0, 0, 3, 4]],
  ['a.ptb', '(x (x a b) c d)\n(x a b (x c d))', 'unrooted', [0, 1]],
])('%s, %j, %s', (name, text, order, expected) => {
  expect(identities(name, text, order)).toEqual(expected);
});

test('support stays with its branch when the root moves', () => {
  const text = '((a,b)90,c,(d,e)40);\n(a,b,(c,(d,e)40)90);\n(a,b,(c,(d,e)90)40);';
  expect(identities('a.nwk', text, 'unrooted', '@support:50')).toEqual([0, 0, 2]);
});

test('a tree is the same wherever it is rooted, on a node or on a branch', () => {
  const property = fc.property(fc.array(fc.nat(), { minLength: 3, maxLength: 14 }), (choices) => {
    const neighbours: number[][] = [[]];
    choices.forEach((choice, at) => {
      neighbours[choice % (at + 1)].push(at + 1);
      neighbours.push([choice % (at + 1)]);
    });
    // A node on a branch would vanish when it is the root, so each gets a leaf.
    for (const [node, next] of [...neighbours.entries()]) if (next.length === 2) next.push(neighbours.push([node]) - 1);
    const write = (node: number, from: number): string => {
      const children = neighbours[node].filter((next) => next !== from);
      return children.length === 0 ? `t${node}` : `(${children.map((child) => write(child, node)).join()})`;
    };
    const spellings = neighbours.flatMap((next, node) => [
      ...(next.length > 1 ? [`${write(node, -1)};`] : []),
      ...next.map((other) => `(${write(node, other)},${write(other, node)});`),
    ]);
    expect(new Set(identities('a.nwk', spellings.join('\n'), 'unrooted'))).toEqual(new Set([0]));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
