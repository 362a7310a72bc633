import { withCapacity, type IntList } from '../../base/int-list';

/** Adds up a document's counts of patterns, as pairs of a pattern and its count at the end of a list. */
export class Tally {
  /** Where a pattern's count is in `pairs` while a document that holds it is being counted, else 0. */
  private places: Int32Array = new Int32Array(0);

  constructor(private readonly pairs: IntList) {}

  readonly add = (pattern: number, count: number): void => {
    const { pairs } = this;
    if (pattern >= this.places.length) this.places = withCapacity(this.places, pattern + 1);
    if (this.places[pattern] !== 0) {
      pairs.items[this.places[pattern]] += count;
    } else {
      pairs.push(pattern);
      this.places[pattern] = pairs.length;
      pairs.push(count);
    }
  };

  /** Ends the document whose pairs began at `start`. */
  finish(start: number): void {
    for (let at = start; at < this.pairs.length; at += 2) this.places[this.pairs.items[at]] = 0;
  }
}
