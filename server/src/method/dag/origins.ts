import { Arena } from './arena';
import { newColumn, withRoom } from './column';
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
  private holders = newColumn();
  /** Where a vertex's list starts. Most have one holder, and then its origin stands here in place of a list. */
  private starts = newColumn();
  private readonly lists = new Arena();

  holderCount(vertex: number): number {
    return vertex >= 0 && vertex < this.holders.length ? this.holders[vertex] : 0;
  }

  /** The origins of a vertex, by rising slot. The array is valid until the next change. */
  of(vertex: number): Int32Array {
    const length = this.holderCount(vertex);
    if (length === 1) return this.starts.subarray(vertex, vertex + 1);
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
      this.holders = withRoom(this.holders, vertex + 1);
      this.starts = withRoom(this.starts, vertex + 1);
    }
    const { holders, starts, lists } = this;
    const origin = (slot << COUNT_BITS) | Math.min(count, MANY_TIMES);
    const length = holders[vertex]++;
    if (length === 0) {
      starts[vertex] = origin;
      this.vertexCount++;
      return;
    }
    const start = length === 1 ? lists.allocate(2) : lists.resize(starts[vertex], length, length + 1);
    if (length === 1) lists.items[start] = starts[vertex];
    starts[vertex] = start;
    const at = this.placeOf(slot, start, start + length);
    if (at < start + length) lists.items.copyWithin(at + 1, at, start + length);
    lists.items[at] = origin;
  }

  private delete(vertex: number, slot: number): void {
    const { holders, starts, lists } = this;
    const [start, length] = [starts[vertex], holders[vertex]--];
    if (length === 1) {
      this.vertexCount--;
      return;
    }
    const at = this.placeOf(slot, start, start + length);
    lists.items.copyWithin(at, at + 1, start + length);
    starts[vertex] = length === 2 ? lists.items[start] : lists.resize(start, length, length - 1);
    if (length === 2) lists.free(start, length);
  }

  /** Where in a list the origin of `slot` stands, or would stand. */
  private placeOf(slot: number, start: number, end: number): number {
    const { items } = this.lists;
    // A crawl hands out slots in rising order, so the end is by far the likeliest place.
    if (slotOf(items[end - 1]) < slot) return end;
    let [low, high] = [start, end];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (slotOf(items[middle]) < slot) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
