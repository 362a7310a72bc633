import { withCapacity } from '../trees/int-list';
import { Arena } from './arena';
import type { Frequencies } from './frequencies';

/** The inverted index: for each vertex, the trees that hold it and how often (the paper's section 3.3). */
export class Origins {
  /** For each vertex, the number of trees that hold it. Shorter than the DAG where its last vertices have none. */
  holders: Int32Array = new Int32Array(1024);
  /** The number of vertices that at least one tree holds. */
  vertexCount = 0;
  private starts: Int32Array = new Int32Array(1024);
  private readonly lists = new Arena();

  holderCount(vertex: number): number {
    return vertex >= 0 && vertex < this.holders.length ? this.holders[vertex] : 0;
  }

  /** Pairs of a tree's slot and the vertex's count in it, by rising slot. Valid until the next change. */
  of(vertex: number): Int32Array {
    const length = 2 * this.holderCount(vertex);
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
    const length = 2 * this.holders[vertex];
    const offset = this.offsetOf(vertex, slot);
    const start = (this.starts[vertex] = this.lists.resize(this.starts[vertex], length, length + 2));
    const { items } = this.lists;
    if (offset < length) items.copyWithin(start + offset + 2, start + offset, start + length);
    items[start + offset] = slot;
    items[start + offset + 1] = count;
    if (this.holders[vertex]++ === 0) this.vertexCount++;
  }

  private delete(vertex: number, slot: number): void {
    const start = this.starts[vertex];
    const length = 2 * this.holders[vertex];
    const at = start + this.offsetOf(vertex, slot);
    this.lists.items.copyWithin(at, at + 2, start + length);
    this.starts[vertex] = this.lists.resize(start, length, length - 2);
    if (--this.holders[vertex] === 0) this.vertexCount--;
  }

  /** Where in a vertex's list the pair of `slot` stands, or would stand. */
  private offsetOf(vertex: number, slot: number): number {
    const { items } = this.lists;
    const start = this.starts[vertex];
    let low = 0;
    let high = this.holders[vertex];
    // A crawl hands out slots in rising order, so the end is by far the likeliest place.
    if (high === 0 || items[start + 2 * high - 2] < slot) return 2 * high;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (items[start + 2 * middle] < slot) low = middle + 1;
      else high = middle;
    }
    return 2 * low;
  }
}
