import { range } from '../../method/kernel/sparse';
import { averageLinkage } from '../../method/learn/clustering/linkage';

/** An order of `count` items that keeps each cluster together, at every level: the leaves of a dendrogram. */
export function orderByCluster(count: number, similarity: (a: number, b: number) => number): number[] {
  const values = new Float32Array(count * count);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++) values[a * count + b] = values[b * count + a] = similarity(a, b);
  }
  // A cluster goes by its lowest item.
  const clusterOf = range(count);
  const clusters = clusterOf.map((item) => [item]);
  for (const { kept, joined } of averageLinkage({ size: count, values })) {
    const [first, second] = [clusterOf[kept], clusterOf[joined]].sort((a, b) => a - b);
    for (const item of clusters[second]) clusterOf[item] = first;
    clusters[first] = join(clusters[first], clusters[second], similarity);
  }
  return clusters.at(0) ?? [];
}

/** Turns both runs so that their most similar ends meet. */
function join(first: number[], second: number[], similarity: (a: number, b: number) => number): number[] {
  const meeting = (a: number): number => Math.max(similarity(a, second[0]), similarity(a, second[second.length - 1]));
  if (meeting(first[0]) > meeting(first[first.length - 1])) first.reverse();
  const end = first[first.length - 1];
  if (similarity(end, second[second.length - 1]) > similarity(end, second[0])) second.reverse();
  return first.concat(second);
}
