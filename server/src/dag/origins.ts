import { withCapacity } from '../trees/int-list';
import { Arena } from './arena';
import type { Frequencies } from './frequencies';

/** An origin is one integer: a tree's slot, then in the low bits how often it holds the vertex. */
const COUNT_BITS = 6;
/** In an origin, this count stands for itself or any higher one. The tree's frequencies then have the true one. */
export const MANY_TIMES = 2 ** COUNT_BITS - 1;

export function slotOf(origin: number): number {
  return origin >> COUNT_BITS;
}

export function timesOf(origin: number): number {
  return origin & MANY_TIMES;
}

/** The inverted index: for each vertex, the trees that hold it and how often (the paper's section 3.3). */
export class Origins {
  /** The number of vertices that at least one tree holds. */
  vertexCount = 0;
  /** For each vertex, the number of trees that hold it. Shorter than the DAG where its last vertices have none. */
  private holders: Int32Array = new Int32Array(1024);
  private starts: Int32Array = new Int32Array(1024);
  private readonly lists = new Arena();

  holderCount(vertex: number): number {
    return vertex >= 0 && vertex < this.holders.length ? this.holders[vertex] : 0;
  }

  /** By rising slot. Valid until the next change. */
  of(vertex: number): Int32Array {
    const length = this.holderCount(vertex);
    const start = length > 0 ? this.starts[vertex] : 0;
    return this.lists.items.subarray(start, start + length);
  }

  add(slot: number, { vertices, counts }: Frequencies): void {
    for (let at = 0; at < vertices.length; at++) this.insert(vertices[at], slot, counts[at]);
  }

  remove(slot: number, { vertices }: Frequencies): void {
    for (const vertex of vertices) this.delete(vertex, slot);
  }

  private insert(vertex: number, slot: number, count: number): void {
    if (vertex >= this.holders.length) {
      this.holders = withCapacity(this.holders, vertex + 1);
      this.starts = withCapacity(this.starts, vertex + 1);
    }
    const length = this.holders[vertex];
    const offset = this.offsetOf(vertex, slot);
    const start = (this.starts[vertex] = this.lists.resize(this.starts[vertex], length, length + 1));
    const { items } = this.lists;
    if (offset < length) items.copyWithin(start + offset + 1, start + offset, start + length);
    items[start + offset] = (slot << COUNT_BITS) | Math.min(count, MANY_TIMES);
    if (this.holders[vertex]++ === 0) this.vertexCount++;
  }

  private delete(vertex: number, slot: number): void {
    const start = this.starts[vertex];
    const length = this.holders[vertex];
    const at = start + this.offsetOf(vertex, slot);
    this.lists.items.copyWithin(at, at + 1, start + length);
    this.starts[vertex] = this.lists.resize(start, length, length - 1);
    if (--this.holders[vertex] === 0) this.vertexCount--;
  }

  /** Where in a vertex's list the origin of `slot` stands, or would stand. */
  private offsetOf(vertex: number, slot: number): number {
    const { items } = this.lists;
    const start = this.starts[vertex];
    let low = 0;
    let high = this.holders[vertex];
    // A crawl hands out slots in rising order, so the end is by far the likeliest place.
    if (high === 0 || slotOf(items[start + high - 1]) < slot) return high;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (slotOf(items[start + middle]) < slot) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
