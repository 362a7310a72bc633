import { describe, expect, it } from 'vitest';
import { nameOfNode, writeSubtree } from '../../../../server/src/syntax/formats/notation';
import { childrenOf, rootOf } from '../../../../server/src/syntax/trees/tree';
import { labelOf, type Labels } from '../../../../server/src/syntax/trees/view';
import { readerOf } from './support';

function write(name: string, text: string, maxNodes = 100, labels: Labels = { kind: 'tag' }): string {
  const {
    format,
    trees: [tree],
  } = readerOf(name).read(text);
  const shape = {
    label: (node: number) => labelOf(tree, node, labels),
    children: (node: number) => childrenOf(tree, node),
  };
  return writeSubtree(format, rootOf(tree), shape, maxNodes);
}

describe('writing a subtree', () => {
  it.each([
    ['a.xml', '<ul><li/><li><a/></li></ul>', '<ul><li/>…</ul>', '<*><*/><*><*/></*></*>'],
    ['a.ptb', '(NP (DT the) end)', '(NP (DT …) …)', '(* (* *) *)'],
    ['a.nwk', "((A_b,'c,d')E,F)", '((…)E,…)', '((*,*),*)'],
    ['a.dbn', '.((..)).', '.…', '(.((..)).)'],
  ])('in %s gives %s back, shortened, and without labels', (name, text, short, unlabelled) => {
    expect([write(name, text), write(name, text, 2), write(name, text, 100, { kind: 'none' })]).toEqual([
      text,
      short,
      unlabelled,
    ]);
  });

  it('shows local names and classes', () => {
    expect(write('a.xml', '<a xmlns="u" class="y x"><b/></a>', 9, { kind: 'tag+class' })).toBe(
      '<a class="x y"><b/></a>',
    );
  });

  it('does not recurse', () => {
    const deep = `${'(a '.repeat(100_000)}a${')'.repeat(100_000)}`;
    expect(write('a.ptb', deep, Infinity)).toBe(deep);
  });

  it('names a node for a sentence', () => {
    const names = [
      nameOfNode('xml', '{u}li'),
      nameOfNode('html', ''),
      nameOfNode('brackets', 'NP'),
      nameOfNode('dot-bracket', 'pair'),
    ];
    expect(names).toEqual(['<li>', 'element', 'NP', 'base pair']);
  });
});
