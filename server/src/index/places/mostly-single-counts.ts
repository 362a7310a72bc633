import { mix } from '../../base/hash';
import { PairCounts } from '../../base/pair-counts';

/**
 * The set of single pairs is split into this many tables. The number is a power of two, so that a mask picks the table.
 */
const PARTS = 64;
/** The smallest table starts with room for this many pairs, which keeps an empty index small. */
const FIRST_CAPACITY = 64;

/**
 * Counts pairs of integers, of which most occur only once, as the fillings of places do. A pair that occurs once needs
 * no counter, and is kept in a denser set. The second integer of a pair must not be -1.
 */
export class MostlySingleCounts {
  /**
   * One large table would stall the editor while it grew, and would need its memory twice over meanwhile. These tables
   * start at different sizes, so that they do not all grow at the same moment.
   */
  private readonly singles = Array.from(
    { length: PARTS },
    (_, part) => new PairSet(FIRST_CAPACITY * GROWTH ** (part / PARTS)),
  );
  private readonly repeated = new PairCounts();

  get size(): number {
    return this.singles.reduce((sum, { size }) => sum + size, this.repeated.size);
  }

  get(first: number, second: number): number {
    return this.repeated.get(first, second) || Number(this.partOf(first, second).has(first, second));
  }

  /** Adds `change` to a pair's count, and returns the new count. */
  add(first: number, second: number, change: number): number {
    const repeats = this.repeated.get(first, second);
    const single = this.partOf(first, second);
    const after = (repeats || Number(single.delete(first, second))) + change;
    if (repeats > 0 || after > 1) this.repeated.add(first, second, (after > 1 ? after : 0) - repeats);
    if (after === 1) single.add(first, second);
    return after;
  }

  private partOf(first: number, second: number): PairSet {
    return this.singles[mix(first, second) & (PARTS - 1)];
  }
}

/**
 * A table grows once this share of it is in use. Linear probing slows down sharply in a fuller table, and an emptier
 * one wastes memory.
 */
const FULLEST = 0.8;
/**
 * A table grows by this factor. That leaves less of a large table unused than doubling would, at the price of more
 * copying.
 */
const GROWTH = 1.4;
const EMPTY = 0;

/**
 * A hash set of pairs, with linear probing. An entry is two integers: the first of the pair, and the bitwise complement
 * of the second. The second is never -1, so a complement of 0 marks an empty entry.
 */
class PairSet {
  size = 0;
  private entries: Int32Array;

  constructor(capacity: number) {
    this.entries = new Int32Array(2 * Math.ceil(capacity));
  }

  has(first: number, second: number): boolean {
    return this.entries[this.find(first, ~second) + 1] !== EMPTY;
  }

  /** Adds a pair, which must not be in the set yet. */
  add(first: number, second: number): void {
    if (++this.size > (FULLEST * this.entries.length) / 2) this.grow();
    this.put(first, ~second);
  }

  /**
   * Removes a pair, and returns whether it was there. The entries after it are put in again, so that no search stops at
   * the gap.
   */
  delete(first: number, second: number): boolean {
    const { entries } = this;
    const gap = this.find(first, ~second);
    if (entries[gap + 1] === EMPTY) return false;
    entries[gap + 1] = EMPTY;
    for (let at = this.after(gap); entries[at + 1] !== EMPTY; at = this.after(at)) {
      const stored = entries[at + 1];
      entries[at + 1] = EMPTY;
      this.put(entries[at], stored);
    }
    this.size--;
    return true;
  }

  /** The offset of a pair's entry, or of the empty entry where it would go. */
  private find(first: number, stored: number): number {
    const { entries } = this;
    let at = 2 * ((mix(mix(0, first), stored) >>> 1) % (entries.length >> 1));
    while (entries[at + 1] !== EMPTY && (entries[at] !== first || entries[at + 1] !== stored)) at = this.after(at);
    return at;
  }

  private after(at: number): number {
    return at + 2 === this.entries.length ? 0 : at + 2;
  }

  private put(first: number, stored: number): void {
    const at = this.find(first, stored);
    this.entries[at] = first;
    this.entries[at + 1] = stored;
  }

  private grow(): void {
    const old = this.entries;
    this.entries = new Int32Array(2 * Math.ceil((GROWTH * old.length) / 2));
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== EMPTY) this.put(old[at], old[at + 1]);
  }
}
