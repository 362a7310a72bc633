import type { ComparedNode, StoredComparisons } from '../../../server/src/lsp/protocol';
import type { DrawnComparison } from '../compare/comparison';

/** Siblings past this number are left out, as in the editor. Lining up two longer lists would freeze the page. */
const MOST_CHILDREN = 1000;

/** The comparison of two documents, if the report holds that pair. It has no text, ids or classes. */
export function storedComparison(stored: StoredComparisons, a: string, b: string): DrawnComparison | undefined {
  const { documents, vertices, notations } = stored;
  const left = documents.find(({ id }) => id === a);
  const pair = left?.neighbours.find(({ document }) => documents[document].id === b);
  if (!left || !pair) return undefined;

  const sizes: number[] = [];
  for (const [, ...children] of vertices) sizes.push(children.reduce((sum, child) => sum + sizes[child], 1));
  const roots = [left.root, documents[pair.document].root];
  const [inA, inB] = roots.map((root) => verticesUnder(stored, root));
  const { score, sharedCount } = pair;
  return {
    score,
    shared: pair.shared.map(([vertex, countA, countB, contribution]) => ({
      subtree: notations[vertex],
      key: String(vertex),
      size: sizes[vertex],
      countA,
      countB,
      contribution,
    })),
    totals: { shared: sharedCount, onlyA: inA.size - sharedCount, onlyB: inB.size - sharedCount },
    trees: [treeOf(stored, sizes, roots[0], inB), treeOf(stored, sizes, roots[1], inA)],
  };
}

function verticesUnder({ vertices }: StoredComparisons, root: number): Set<number> {
  const found = new Set([root]);
  for (const vertex of found) for (const child of vertices[vertex].slice(1)) found.add(child);
  return found;
}

function treeOf(
  { names, vertices }: StoredComparisons,
  sizes: readonly number[],
  root: number,
  inOther: ReadonlySet<number>,
): ComparedNode[] {
  const nodes: ComparedNode[] = [];
  // The queue grows as it is read. `node` is the number in post-order.
  const queue = [{ vertex: root, node: sizes[root] - 1 }];
  for (const { vertex, node } of queue) {
    const [name, ...children] = vertices[vertex];
    let last = node - sizes[vertex];
    nodes.push({
      node,
      name: names[name],
      hint: '',
      size: sizes[vertex],
      shared: inOther.has(vertex) ? String(vertex) : undefined,
      children: children
        .slice(0, MOST_CHILDREN)
        .map((child) => queue.push({ vertex: child, node: (last += sizes[child]) }) - 1),
      childCount: children.length,
    });
  }
  return nodes;
}
