import { bucketOf, mix } from '../../base/hash';
import { IntList } from '../../base/int-list';

const EMPTY = -1;

/** Numbers distinct sequences of integers from 0, in the order of their first sight. Equality is exact. */
export class SequenceTable {
  /** All sequences end to end: number `id` runs from `starts.items[id]` up to `starts.items[id + 1]`. */
  readonly values = new IntList();
  readonly starts = new IntList();
  private readonly hashes = new IntList();
  private buckets: Int32Array = new Int32Array(0);

  constructor() {
    this.clear();
  }

  get size(): number {
    return this.hashes.length;
  }

  /** Forgets every sequence, and keeps the memory for the next ones. */
  clear(): void {
    this.values.length = this.starts.length = this.hashes.length = 0;
    this.starts.push(0);
    if (this.buckets.length !== 256) this.buckets = new Int32Array(256);
    this.buckets.fill(EMPTY);
  }

  /** Forgets the sequences from number `size` on. They go newest first, so none that stays has probed past them. */
  truncate(size: number): void {
    const { buckets, hashes } = this;
    const mask = buckets.length - 1;
    while (hashes.length > size) {
      let bucket = bucketOf(hashes.pop(), mask);
      while (buckets[bucket] !== hashes.length) bucket = (bucket + 1) & mask;
      buckets[bucket] = EMPTY;
    }
    this.starts.length = size + 1;
    this.values.length = this.starts.items[size];
  }

  sequenceOf(id: number): Int32Array {
    return this.values.items.subarray(this.starts.items[id], this.starts.items[id + 1]);
  }

  /** The number of the sequence `source[from..to)`. */
  intern(source: ArrayLike<number>, from: number, to: number): number {
    let hash = to - from;
    for (let at = from; at < to; at++) hash = mix(hash, source[at]);

    const { buckets } = this;
    const mask = buckets.length - 1;
    let bucket = bucketOf(hash, mask);
    for (; buckets[bucket] !== EMPTY; bucket = (bucket + 1) & mask) {
      const id = buckets[bucket];
      if (this.hashes.items[id] === hash && this.equals(id, source, from, to)) return id;
    }

    const id = (buckets[bucket] = this.size);
    for (let at = from; at < to; at++) this.values.push(source[at]);
    this.starts.push(this.values.length);
    this.hashes.push(hash);
    if (this.size * 2 > buckets.length) this.grow();
    return id;
  }

  private equals(id: number, source: ArrayLike<number>, from: number, to: number): boolean {
    const start = this.starts.items[id];
    if (this.starts.items[id + 1] - start !== to - from) return false;
    const values = this.values.items;
    for (let at = from; at < to; at++) if (values[start + at - from] !== source[at]) return false;
    return true;
  }

  private grow(): void {
    const buckets = (this.buckets = new Int32Array(this.buckets.length * 2).fill(EMPTY));
    const mask = buckets.length - 1;
    for (let id = 0; id < this.size; id++) {
      let bucket = bucketOf(this.hashes.items[id], mask);
      while (buckets[bucket] !== EMPTY) bucket = (bucket + 1) & mask;
      buckets[bucket] = id;
    }
  }
}
