import { range } from '../kernel/sparse';

/**
 * An order of `count` items that keeps each cluster together, at every level: the leaves of an average-linkage
 * dendrogram, found by the nearest-neighbour chain in quadratic time.
 */
export function orderByCluster(count: number, similarity: (a: number, b: number) => number): number[] {
  const linkage = new Float32Array(count * count);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++) linkage[a * count + b] = linkage[b * count + a] = similarity(a, b);
  }
  // A cluster goes by its lowest item, and is empty once merged into another.
  const clusters = range(count).map((item) => [item]);
  const chain: number[] = [];
  for (let left = count; left > 1;) {
    if (chain.length === 0) chain.push(0);
    const [last, previous] = [chain[chain.length - 1], chain.at(-2)];
    const nearest = nearestCluster(linkage.subarray(last * count, (last + 1) * count), clusters, last, previous);
    if (nearest !== previous) {
      chain.push(nearest);
      continue;
    }
    chain.length -= 2;
    const [kept, gone] = [Math.min(last, nearest), Math.max(last, nearest)];
    const share = clusters[kept].length / (clusters[kept].length + clusters[gone].length);
    for (let other = 0; other < count; other++) {
      const mean = share * linkage[kept * count + other] + (1 - share) * linkage[gone * count + other];
      linkage[kept * count + other] = linkage[other * count + kept] = mean;
    }
    clusters[kept] = join(clusters[kept], clusters[gone], similarity);
    clusters[gone] = [];
    left--;
  }
  return clusters.at(0) ?? [];
}

/** The chain's previous cluster wins a tie, or the chain could run in a circle. */
function nearestCluster(row: Float32Array, clusters: readonly number[][], own: number, previous = -1): number {
  let nearest = previous;
  for (let other = 0; other < row.length; other++) {
    if (other !== own && clusters[other].length > 0 && (nearest < 0 || row[other] > row[nearest])) nearest = other;
  }
  return nearest;
}

/** Turns both runs so that their most similar ends meet. */
function join(first: number[], second: number[], similarity: (a: number, b: number) => number): number[] {
  const meeting = (a: number): number => Math.max(similarity(a, second[0]), similarity(a, second[second.length - 1]));
  if (meeting(first[0]) > meeting(first[first.length - 1])) first.reverse();
  const end = first[first.length - 1];
  if (similarity(end, second[second.length - 1]) > similarity(end, second[0])) second.reverse();
  return first.concat(second);
}
