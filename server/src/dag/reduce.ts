import { IntList } from '../trees/int-list';
import type { Tree } from '../trees/tree';
import { SequenceTable } from './sequence-table';

/**
 * One tree's own ordered DAG (the paper's section 3.1). Each vertex is `childCount, label, ...children`, and vertices
 * are numbered by position, children first and the root last. Labels index a table that travels beside it.
 */
export type SmallDag = Int32Array;

export interface Reduction {
  readonly dag: SmallDag;
  /** Each node's vertex in `dag`. */
  readonly vertexOf: Int32Array;
}

// Reused from tree to tree: most are small, and allocating would cost more than reducing.
const table = new SequenceTable();
const record = new IntList();

export function reduceTree({ size }: Tree, labelOf: ArrayLike<number>): Reduction {
  const vertexOf = new Int32Array(size.length);
  table.clear();
  for (let node = 0; node < size.length; node++) {
    const first = node - size[node] + 1;
    record.length = 0;
    record.push(0);
    record.push(labelOf[node]);
    for (let child = node - 1; child >= first; child -= size[child]) record.push(vertexOf[child]);
    reverse(record.items, 2, record.length - 1);
    record.items[0] = record.length - 2;
    vertexOf[node] = table.intern(record.items, 0, record.length);
  }
  return { dag: table.values.toArray(), vertexOf };
}

function reverse(items: Int32Array, first: number, last: number): void {
  for (; first < last; first++, last--) {
    const item = items[first];
    items[first] = items[last];
    items[last] = item;
  }
}
