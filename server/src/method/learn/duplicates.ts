import { IntList } from '../../base/int-list';
import { SequenceTable } from '../dag/sequence-table';
import type { Dataset } from '../kernel/dataset';
import { needsWords, type PatternFamily } from '../kernel/recipe';

/** Documents with the same tree, and the same attributes and words if those count, have the same vector and need one row. */
export function mergeEqual(
  { roots, words, textWords }: Dataset,
  documents: readonly number[],
  patterns: readonly PatternFamily[],
): { distinct: number[]; rowOf: Int32Array } {
  const table = new SequenceTable();
  const key = new IntList();
  const distinct: number[] = [];
  const rowOf = new Int32Array(roots.length);
  const lists = [patterns.includes('attributes') && words, needsWords(patterns) && textWords];
  for (const document of documents) {
    key.length = 0;
    key.push(roots[document]);
    for (const list of lists) {
      if (!list) continue;
      key.push(list.starts[document + 1] - list.starts[document]);
      key.append(list.pairs.subarray(list.starts[document], list.starts[document + 1]));
    }
    rowOf[document] = table.intern(key.items, 0, key.length);
    if (rowOf[document] === distinct.length) distinct.push(document);
  }
  return { distinct, rowOf };
}
