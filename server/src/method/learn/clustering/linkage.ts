import { addToGroup } from '../../../base/groups';

/** A symmetric matrix of similarities from 0 to 1, row after row. */
export interface Similarities {
  readonly size: number;
  readonly values: Float32Array;
}

/** Two clusters became one, at this mean similarity. Each is named by one of its items. */
export interface Merge {
  readonly kept: number;
  readonly joined: number;
  readonly similarity: number;
}

/** The similarity of a cluster to the union of two others (Lance and Williams), from the sizes and similarities of the three. */
type Update = (toA: number, toB: number, between: number, sizeA: number, sizeB: number, size: number) => number;

/** Joins the two clusters with the highest mean similarity, again and again. The closest merges come first. */
export function averageLinkage({ size, values }: Similarities): Merge[] {
  const update: Update = (toA, toB, _, sizeA, sizeB) => (sizeA * toA + sizeB * toB) / (sizeA + sizeB);
  return agglomerate(values.slice(), new Int32Array(size).fill(1), update);
}

/**
 * Ward's linkage of clusters, given their sizes and the dot products of their centroids. It joins small clusters first,
 * where average linkage would leave one giant and a few strays. A merge's `similarity` is minus the variance that it adds.
 */
export function wardLinkage({ size, values }: Similarities, sizes: readonly number[]): Merge[] {
  const between = values.map((product, at) => {
    const [a, b] = [Math.floor(at / size), at % size];
    const squaredDistance = values[a * size + a] + values[b * size + b] - 2 * product;
    return (-squaredDistance * (sizes[a] * sizes[b])) / (sizes[a] + sizes[b]);
  });
  const update: Update = (toA, toB, within, sizeA, sizeB, own) =>
    ((sizeA + own) * toA + (sizeB + own) * toB - own * within) / (sizeA + sizeB + own);
  return agglomerate(between, Int32Array.from(sizes), update);
}

/** Merges clusters by the nearest-neighbour chain algorithm, which takes quadratic time. It overwrites both arrays. */
function agglomerate(between: Float32Array, weights: Int32Array, update: Update): Merge[] {
  const size = weights.length;
  const merges: Merge[] = [];
  const chain: number[] = [];
  while (merges.length < size - 1) {
    if (chain.length === 0) chain.push(weights.findIndex((weight) => weight > 0));
    const [tip, previous] = [chain[chain.length - 1], chain.at(-2) ?? -1];
    // A tie must go to the previous cluster, or the chain could run in a circle.
    let nearest = previous;
    let similarity = previous < 0 ? -Infinity : between[tip * size + previous];
    for (let other = 0; other < size; other++) {
      if (other === tip || weights[other] === 0 || between[tip * size + other] <= similarity) continue;
      nearest = other;
      similarity = between[tip * size + other];
    }
    if (nearest !== previous) {
      chain.push(nearest);
      continue;
    }
    chain.length -= 2;
    for (let other = 0; other < size; other++) {
      const [toTip, toNearest] = [between[tip * size + other], between[nearest * size + other]];
      const joined = update(toTip, toNearest, similarity, weights[tip], weights[nearest], weights[other]);
      between[nearest * size + other] = between[other * size + nearest] = joined;
    }
    weights[nearest] += weights[tip];
    weights[tip] = 0;
    merges.push({ kept: nearest, joined: tip, similarity });
  }
  return merges.sort((a, b) => b.similarity - a.similarity);
}

/** The clusters that the merges of at least `threshold` leave, each in rising order. */
export function cut(size: number, merges: readonly Merge[], threshold = -Infinity): number[][] {
  const parents = Int32Array.from({ length: size }, (_, item) => item);
  for (const { kept, joined, similarity } of merges) if (similarity >= threshold) parents[joined] = kept;
  const clusters = new Map<number, number[]>();
  for (let item = 0; item < size; item++) {
    let top = item;
    while (parents[top] !== top) top = parents[top];
    addToGroup(clusters, top, item);
  }
  return [...clusters.values()];
}

/**
 * The mean silhouette (Rousseeuw, 1987): how much closer items are to their own cluster than to the next. Those of a
 * cluster smaller than `smallest` count as 0.
 */
export function silhouette(
  { size, values }: Similarities,
  clusters: readonly (readonly number[])[],
  smallest: number,
): number {
  let total = 0;
  for (const own of clusters) {
    for (const item of own.length < smallest ? [] : own) {
      let [inside, next] = [0, 0];
      for (const cluster of clusters) {
        let sum = 0;
        for (const other of cluster) if (other !== item) sum += values[item * size + other];
        if (cluster === own) inside = sum / (own.length - 1);
        else next = Math.max(next, sum / cluster.length);
      }
      total += (inside - next) / Math.max(1 - Math.min(inside, next), 1e-6);
    }
  }
  return size === 0 ? 0 : total / size;
}
