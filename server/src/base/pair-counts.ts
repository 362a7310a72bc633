import { bucketOf, mix } from './hash';

const [FIRST, SECOND, COUNT, ENTRY_LENGTH] = [0, 1, 2, 3];

/** Counts pairs of integers in one typed array, by linear probing. A pair whose count falls to 0 leaves no trace. */
export class PairCounts {
  size = 0;
  private entries = new Int32Array(256 * ENTRY_LENGTH);
  private mask = 255;

  get(first: number, second: number): number {
    return this.entries[this.find(first, second) + COUNT];
  }

  /** Adds `change` to the count of a pair, and returns the new count. */
  add(first: number, second: number, change: number): number {
    const at = this.find(first, second);
    const before = this.entries[at + COUNT];
    this.write(at, first, second, before + change);
    if (before + change === 0) this.closeGap(at);
    this.size += Number(before === 0) - Number(before + change === 0);
    if (this.size > 0.75 * this.mask) this.grow();
    return before + change;
  }

  /** The index at which the pair's entry starts, or that of the empty entry where it would go. */
  private find(first: number, second: number): number {
    const { entries, mask } = this;
    for (let bucket = bucketOf(mix(mix(0, first), second), mask); ; bucket = (bucket + 1) & mask) {
      const at = bucket * ENTRY_LENGTH;
      if (entries[at + COUNT] === 0 || (entries[at + FIRST] === first && entries[at + SECOND] === second)) return at;
    }
  }

  private write(at: number, first: number, second: number, count: number): void {
    this.entries[at + FIRST] = first;
    this.entries[at + SECOND] = second;
    this.entries[at + COUNT] = count;
  }

  /** Inserts the entries after an emptied one again, since a lookup would stop at the gap before it reached them. */
  private closeGap(gap: number): void {
    const { entries } = this;
    const after = (at: number): number => (at + ENTRY_LENGTH) % entries.length;
    for (let at = after(gap); entries[at + COUNT] !== 0; at = after(at)) this.move(entries, at);
  }

  private grow(): void {
    const old = this.entries;
    this.entries = new Int32Array(old.length * 2);
    this.mask = this.mask * 2 + 1;
    for (let at = 0; at < old.length; at += ENTRY_LENGTH) if (old[at + COUNT] !== 0) this.move(old, at);
  }

  private move(from: Int32Array, at: number): void {
    const count = from[at + COUNT];
    from[at + COUNT] = 0;
    this.write(this.find(from[at + FIRST], from[at + SECOND]), from[at + FIRST], from[at + SECOND], count);
  }
}
