import { IntList } from '../../base/int-list';
import { Dag } from '../../method/dag/dag';
import { FrequencyCounter } from '../../method/dag/frequencies';
import { childVertices, NO_VERTEX } from '../../method/dag/vertices';
import type { Dataset } from '../../method/kernel/dataset';

/**
 * The dataset with sibling order ignored. The DAG of `documents` is merged into an unordered one, so nothing is parsed.
 * The other documents are left without a root.
 */
export function withoutOrder(dataset: Dataset, documents: readonly number[]): Dataset {
  const { dag, roots } = dataset;
  if (dag.order === 'unordered' || documents.length === 0) return dataset;
  const counter = new FrequencyCounter(dag);
  const places = new Int32Array(dag.limit).fill(NO_VERTEX);
  const forest = new IntList();
  let placed = 0;
  for (const document of documents) {
    const root = roots[document];
    if (places[root] !== NO_VERTEX) continue;
    for (const vertex of counter.count(root).vertices) {
      if (places[vertex] !== NO_VERTEX) continue;
      places[vertex] = placed++;
      forest.push(dag.childCount[vertex]);
      forest.push(dag.label[vertex]);
      for (const child of childVertices(dag, vertex)) forest.push(places[child]);
    }
  }
  const unordered = new Dag('unordered');
  const vertices = unordered.merge(forest.toArray(), dag.labels);
  return { ...dataset, dag: unordered, roots: roots.map((root) => vertices[places[root]] ?? NO_VERTEX) };
}
