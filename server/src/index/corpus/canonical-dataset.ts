import { IntList } from '../../base/int-list';
import { FrequencyCounter } from '../../method/dag/frequencies';
import { childVertices } from '../../method/dag/vertices';
import type { Dataset } from '../../method/kernel/dataset';
import { Numbering } from './digest';

/**
 * Serializes all that training sees of a dataset without text, as parts to hash. Vertices and strings are numbered anew
 * in the order in which they first occur, so equal documents give equal parts however the index came about.
 */
export function canonicalPartsOf({ dag, roots, words, classOf, ...names }: Dataset): (string | Int32Array)[] {
  const strings = new Numbering();
  const counter = new FrequencyCounter(dag);
  const numbers = new Int32Array(dag.limit);
  const data = new IntList();
  let seen = 0;
  roots.forEach((root, document) => {
    for (const vertex of counter.borrow(root).vertices) {
      if (numbers[vertex] !== 0) continue;
      numbers[vertex] = ++seen;
      data.push(dag.childCount[vertex]);
      data.push(strings.numberOf(dag.labels[dag.label[vertex]]));
      for (const child of childVertices(dag, vertex)) data.push(numbers[child]);
    }
    const [start, end] = [words.starts[document], words.starts[document + 1]];
    // The root's number is negated, so that it cannot be mistaken for the start of a vertex.
    data.append([-numbers[root], classOf[document], end - start]);
    for (let at = start; at < end; at += 2) {
      data.push(strings.numberOf(words.strings[words.pairs[at]]));
      data.push(words.pairs[at + 1]);
    }
  });
  const { ids, classes, formats, splits } = names;
  return [JSON.stringify([dag.order, ids, classes, formats, splits, strings.list]), data.toArray()];
}
