import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digestOf, treesOf } from '../../../../server/src/index/corpus/digest';
import { Dag } from '../../../../server/src/method/dag/dag';
import { frequenciesIn, FrequencyCounter } from '../../../../server/src/method/dag/frequencies';
import { expand } from '../../../../server/src/method/dag/vertices';
import { PatternCounts } from '../../../../server/src/method/kernel/counts';
import { childrenOf, rootOf, tagOf, type Tree } from '../../../../server/src/syntax/trees/tree';
import { DEFAULT_VIEW } from '../../../../server/src/syntax/trees/view';
import { read } from '../../../support/corpus';
import { anyTree, brackets, nodesOf, VIEWS, type Node } from '../../../support/datasets';
import { Site } from '../../../support/site';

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

test('frequencies from a digest are those that the shared DAG gives, in their order', () => {
  const property = fc.property(fc.array(anyTree(4), { minLength: 1, maxLength: 5 }), (trees) => {
    const dag = new Dag('ordered');
    for (const tree of trees) {
      const digest = digestOf(read('a.ptb', brackets(tree)), { labels: DEFAULT_VIEW.labels, attributes: false });
      const [{ dag: small }] = treesOf(digest);
      const vertices = dag.merge(small, digest.strings);
      expect(frequenciesIn(small, vertices)).toEqual(new FrequencyCounter(dag).count(vertices[vertices.length - 1]));
    }
  });
  fc.assert(property, { seed: 4, numRuns: 50 });
});

test('equal trees share their counts, also after the first of them is forgotten', () => {
  const files = ['(S (A a) (A a))', '(T b)', '(S (A a) (A a))'].map((text, n): [string, string] => [`${n}.ptb`, text]);
  const counts = new PatternCounts(new Site(files).corpus.dataset()).of('subtrees');
  const timesIn = (document: number) =>
    [...counts.pairs.items.subarray(counts.from[document], counts.to[document])].filter((_, at) => at % 2 === 1);
  const forget = counts.checkpoint();
  counts.count([0, 2]);
  expect([timesIn(2), counts.pairs.length]).toEqual([[2, 2, 1], 6]);
  forget();
  counts.count([1, 2]);
  expect([timesIn(1), timesIn(2)]).toEqual([
    [1, 1],
    [2, 2, 1],
  ]);
});
