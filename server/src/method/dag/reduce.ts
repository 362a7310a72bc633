import { withCapacity } from '../../base/int-list';
import type { Tree } from '../../syntax/trees/tree';
import { rerooted } from '../../syntax/trees/unrooted';
import { ignoresRoot, type View } from '../../syntax/trees/view';
import { SequenceTable } from './sequence-table';

/**
 * One tree's own ordered DAG (the paper's section 3.1). Each vertex is `childCount, label, ...children`, and vertices
 * are numbered by position, children first and the root last. Labels index a table that travels beside it.
 */
export type SmallDag = Int32Array;

/** Both arrays are valid until the next reduction. */
export interface Reduction {
  readonly dag: SmallDag;
  /** Each node's vertex in `dag`. */
  readonly vertexOf: Int32Array;
}

// These are reused from tree to tree: most are small, and allocating would cost more than reducing.
const table = new SequenceTable();
let vertexOf: Int32Array = new Int32Array(1024);
let record: Int32Array = new Int32Array(1024);

/**
 * Reduces a tree as a view sees it. If the view ignores the written root, the tree is rooted anew first. `vertexOf`
 * still goes by the written nodes.
 */
export function reduceInView(tree: Tree, { order, labels }: View, labelOf: (node: number) => number): Reduction {
  const turned = ignoresRoot(tree, order) ? rerooted(tree) : undefined;
  if (!turned) return reduceTree(tree, labelOf);
  // A name belongs to a node, and a length or a support value to a branch.
  const sources = 'name' in labels ? turned.branch : turned.written;
  const { dag, vertexOf } = reduceTree(turned, (node) => labelOf(sources[node]));
  return { dag, vertexOf: turned.nodeOf.map((node) => vertexOf[node]) };
}

export function reduceTree({ size }: Pick<Tree, 'size'>, labelOf: (node: number) => number): Reduction {
  vertexOf = withCapacity(vertexOf, size.length);
  record = withCapacity(record, size.length + 1);
  table.clear();
  for (let node = 0; node < size.length; node++) {
    // Post-order gives the last child first, so the record is written from its end.
    let start = record.length;
    for (let child = node - 1; child > node - size[node]; child -= size[child]) record[--start] = vertexOf[child];
    const childCount = record.length - start;
    record[--start] = labelOf(node);
    record[--start] = childCount;
    vertexOf[node] = table.intern(record, start, record.length);
  }
  return { dag: table.values.items.subarray(0, table.values.length), vertexOf: vertexOf.subarray(0, size.length) };
}
