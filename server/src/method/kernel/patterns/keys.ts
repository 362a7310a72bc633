/**
 * Names each pattern by a 53-bit hash of its content, which is the same in every process. Saved models hold these
 * keys, so any change here needs a new version of their format.
 */
import { childVertices, vertexLabel } from '../../dag/vertices';
import type { PatternCounts } from '../counts';
import type { Bag } from '../recipe';

/**
 * The key of each pattern that has been counted in a bag. A pattern's parts have lower numbers than it has, so their
 * keys are known in time.
 */
export function patternKeysOf(counts: PatternCounts, bag: Bag): Float64Array {
  const { dag } = counts.dataset;
  const keys = new Float64Array(counts.of(bag).source.size);
  const fill = (keyOf: (pattern: number) => number): Float64Array => {
    for (let pattern = 0; pattern < keys.length; pattern++) keys[pattern] = keyOf(pattern);
    return keys;
  };
  // Unordered children are stored in an order that depends on this process's numbers.
  const inOrder = (children: number[]): number[] =>
    dag.order === 'unordered' ? children.sort((a, b) => a - b) : children;

  switch (bag) {
    case 'subtrees': {
      const { source } = counts.of(bag);
      const byVertex = new Map<number, number>();
      return fill((pattern) => {
        const vertex = source.vertexOf(pattern);
        const children = Array.from(childVertices(dag, vertex), (child) => byVertex.get(child) ?? 0);
        const key = hashOf([hashOfText(vertexLabel(dag, vertex))].concat(inOrder(children)));
        byVertex.set(vertex, key);
        return key;
      });
    }
    case 'crowns': {
      const { source } = counts.of(bag);
      return fill((pattern) => {
        const children = Array.from(source.childrenOf(pattern), (child) => keys[child]);
        const top = [source.depthOf(pattern), hashOfText(dag.labels[source.labelOf(pattern)])];
        return hashOf(top.concat(inOrder(children)));
      });
    }
    case 'runs':
    case 'paths':
    case 'leaves': {
      const { source } = counts.of(bag);
      const keyOfLabel = (label: number): number => (label < 0 ? -label : hashOfText(dag.labels[label]));
      return fill((pattern) => hashOf(Array.from(source.spellingOf(pattern), keyOfLabel)));
    }
    default: {
      const { source } = counts.of(bag);
      return fill((pattern) => hashOfText(source.wordOf(pattern)));
    }
  }
}

/** Where a key is among rising ones, or -1. */
export function findKey(sorted: Float64Array, key: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === key ? low : -1;
}

function hashOfText(text: string): number {
  const hash = new Hash();
  for (let at = 0; at < text.length; at++) hash.add(text.charCodeAt(at));
  return hash.finish();
}

/** The values must be whole numbers below 2⁵³. */
function hashOf(values: readonly number[]): number {
  const hash = new Hash();
  for (const value of values) {
    hash.add(value | 0);
    hash.add((value / 2 ** 32) | 0);
  }
  return hash.finish();
}

/** Two 32-bit halves, each stirred with the other at every step. */
class Hash {
  private low = 1;
  private high = 2;

  add(value: number): void {
    this.low = (stir(this.low ^ value) + this.high) | 0;
    this.high = stir(this.high + this.low + 1);
  }

  finish(): number {
    this.add(-1);
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }
}

/** The finaliser of MurmurHash3: a one-to-one map in which each bit moves about half of the others. */
function stir(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
