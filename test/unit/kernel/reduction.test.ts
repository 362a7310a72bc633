import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expand } from '../../../server/src/dag/vertices';
import { childrenOf, rootOf, tagOf, type Tree } from '../../../server/src/trees/tree';
import { anyTree, brackets, nodesOf, VIEWS, type Node } from '../../support/datasets';
import { Site } from '../../support/site';

function nested(tree: Tree, node = rootOf(tree)): Node {
  return { label: tagOf(tree, node), children: childrenOf(tree, node).map((child) => nested(tree, child)) };
}

test.each(VIEWS)('merged DAGs lose nothing, and are the reduction of the forest: $order, $labels.kind', (view) => {
  const canonical = ({ label, children }: Node): string => {
    const parts = children.map(canonical);
    return `${view.labels.kind === 'none' ? '' : label}(${(view.order === 'ordered' ? parts : parts.sort()).join()})`;
  };
  const property = fc.property(fc.array(anyTree(4), { minLength: 1, maxLength: 5 }), (trees) => {
    const { dag, roots } = new Site(
      trees.map((tree, n) => [`${n}.ptb`, brackets(tree)]),
      view,
    ).corpus.dataset();
    expect(Array.from(roots, (root) => canonical(nested(expand(dag, root))))).toEqual(trees.map(canonical));
    expect(dag.limit).toBe(new Set(trees.flatMap(nodesOf).map(canonical)).size);
  });
  fc.assert(property, { seed: 3, numRuns: 50 });
});
