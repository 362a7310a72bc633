import { SHORT_LIVED } from './int-pool';

/** A copy of `array` with room for `length` entries, or `array` itself if it has that room. */
export function withCapacity(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const grown = new Int32Array(Math.max(length, array.length * 2));
  grown.set(array);
  return grown;
}

/** A growing list of 32-bit integers. `items` is replaced as it grows, so do not hold it across a `push`. */
export class IntList {
  items: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.items = new Int32Array(capacity);
  }

  push(value: number): void {
    if (this.length === this.items.length) this.items = withCapacity(this.items, this.length + 1);
    this.items[this.length++] = value;
  }

  pop(): number {
    return this.items[--this.length];
  }

  append(values: ArrayLike<number>): void {
    this.items = withCapacity(this.items, this.length + values.length);
    this.items.set(values, this.length);
    this.length += values.length;
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }

  /**
   * Copies the items into a shared pool. The copy must be dropped soon, and must never be transferred to another
   * thread.
   */
  toPooledArray(): Int32Array {
    const { items, length } = this;
    const copy = SHORT_LIVED.allocate(length);
    for (let at = 0; at < length; at++) copy[at] = items[at];
    return copy;
  }
}
