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

/** Average linkage by the nearest-neighbour chain, which takes quadratic time. The closest merges come first. */
export function averageLinkage({ size, values }: Similarities): Merge[] {
  const between = values.slice();
  const weights = new Int32Array(size).fill(1);
  const merges: Merge[] = [];
  const chain: number[] = [];
  while (merges.length < size - 1) {
    if (chain.length === 0) chain.push(weights.findIndex((weight) => weight > 0));
    const [tip, previous] = [chain[chain.length - 1], chain.at(-2) ?? -1];
    // A tie must go to the previous cluster, or the chain could run in a circle.
    let nearest = previous;
    let similarity = previous < 0 ? -1 : between[tip * size + previous];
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
    const total = weights[tip] + weights[nearest];
    for (let other = 0; other < size; other++) {
      const sum = weights[tip] * between[tip * size + other] + weights[nearest] * between[nearest * size + other];
      between[nearest * size + other] = between[other * size + nearest] = sum / total;
    }
    weights[nearest] = total;
    weights[tip] = 0;
    merges.push({ kept: nearest, joined: tip, similarity });
  }
  return merges.sort((a, b) => b.similarity - a.similarity);
}

/** The clusters that the merges of at least `threshold` leave, each in rising order. */
export function cut(size: number, merges: readonly Merge[], threshold: number): number[][] {
  const parents = Int32Array.from({ length: size }, (_, item) => item);
  for (const { kept, joined, similarity } of merges) if (similarity >= threshold) parents[joined] = kept;
  const clusters = new Map<number, number[]>();
  for (let item = 0; item < size; item++) {
    let top = item;
    while (parents[top] !== top) top = parents[top];
    if (!clusters.get(top)?.push(item)) clusters.set(top, [item]);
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
