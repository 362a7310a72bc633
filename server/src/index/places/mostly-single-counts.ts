import { mix } from '../../base/hash';
import { PairCounts } from '../../base/pair-counts';

const PARTS = 64;

/**
 * Counts pairs of integers of which most occur once, as the fillings of places do. Those need no count, and lie in a
 * denser table. The second of a pair is never -1.
 */
export class MostlySingleCounts {
  /** One large table would stall the editor as it grew, and need its room twice. Parts of unlike sizes grow in turn. */
  private readonly singles = Array.from({ length: PARTS }, (_, part) => new PairSet(64 * GROWTH ** (part / PARTS)));
  private readonly repeated = new PairCounts();

  get size(): number {
    return this.singles.reduce((sum, { size }) => sum + size, this.repeated.size);
  }

  get(first: number, second: number): number {
    return this.repeated.get(first, second) || Number(this.partOf(first, second).has(first, second));
  }

  /** Gives the new count. */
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

const FULLEST = 0.8;
/** Small steps leave less of a large table unused. */
const GROWTH = 1.4;
const EMPTY = 0;

/** Linear probing. An entry is the first of a pair, then the complement of the second, which is 0 only if empty. */
class PairSet {
  size = 0;
  private entries: Int32Array;

  constructor(capacity: number) {
    this.entries = new Int32Array(2 * Math.ceil(capacity));
  }

  has(first: number, second: number): boolean {
    return this.entries[this.find(first, ~second) + 1] !== EMPTY;
  }

  /** For a pair that is not here yet. */
  add(first: number, second: number): void {
    if (++this.size > (FULLEST * this.entries.length) / 2) this.grow();
    this.put(first, ~second);
  }

  /** Tells whether the pair was here. The entries that probed past it find their places again. */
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

  /** Where the entry starts, or would. */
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
