import type { FamilyCounts } from './counts';
import { NO_CLASS } from './dataset';

/** How many of the documents hold each pattern. */
export function countHolders(counts: FamilyCounts, documents: readonly number[]): Int32Array {
  const { pairs, from, to, source } = counts.count(documents);
  const { items } = pairs;
  const holders = new Int32Array(source.size);
  for (const document of documents) {
    for (let at = from[document]; at < to[document]; at += 2) holders[items[at]]++;
  }
  return holders;
}

/** ρ of the paper's section 4: the share of each class that holds a pattern, among some documents. */
export class ClassShares {
  /** The classes that those documents have, rising. Shares and sizes are in this order. */
  readonly classes: readonly number[];
  readonly sizes: Int32Array;
  readonly documentCount: number;
  readonly holders: Int32Array;
  /** The class of each holder, pattern after pattern: a table of patterns by classes would be mostly zeros. */
  private readonly holderClasses: Int32Array;
  private readonly starts: Int32Array;
  private readonly shares: Float64Array;

  constructor(counts: FamilyCounts, documents: readonly number[], classOf: Int32Array) {
    const classified = documents.filter((document) => classOf[document] !== NO_CLASS);
    this.documentCount = classified.length;
    this.classes = [...new Set(classified.map((document) => classOf[document]))].sort((a, b) => a - b);
    this.sizes = new Int32Array(this.classes.length);
    this.shares = new Float64Array(this.classes.length);
    this.holders = countHolders(counts, classified);

    let total = 0;
    const starts = (this.starts = this.holders.map((holders) => (total += holders)));
    const holderClasses = (this.holderClasses = new Int32Array(total));
    const places = new Map(this.classes.map((number, place) => [number, place]));
    const { items } = counts.pairs;
    for (const document of classified) {
      const place = places.get(classOf[document]) ?? 0;
      this.sizes[place]++;
      // Each pattern's list fills from its end, which leaves `starts` at its start.
      for (let at = counts.from[document]; at < counts.to[document]; at += 2)
        holderClasses[--starts[items[at]]] = place;
    }
  }

  /** The array is reused by the next call. */
  of(pattern: number): Float64Array {
    const { shares, sizes, holderClasses } = this;
    for (let place = 0; place < shares.length; place++) shares[place] = 0;
    const start = this.starts[pattern];
    for (let at = start; at < start + this.holders[pattern]; at++) shares[holderClasses[at]]++;
    for (let place = 0; place < shares.length; place++) shares[place] /= sizes[place];
    return shares;
  }

  /** Applies `weigh` to each pattern's shares. A pattern that no document holds gets 0. */
  map(weigh: (shares: Float64Array) => number): Float64Array {
    const { holders } = this;
    const weights = new Float64Array(holders.length);
    // Most patterns occur in one document, and their weight then depends only on its class.
    const ofLoneHolder: (number | undefined)[] = this.classes.map(() => undefined);
    for (let pattern = 0; pattern < weights.length; pattern++) {
      if (holders[pattern] > 1) weights[pattern] = weigh(this.of(pattern));
      else if (holders[pattern] === 1) {
        weights[pattern] = ofLoneHolder[this.holderClasses[this.starts[pattern]]] ??= weigh(this.of(pattern));
      }
    }
    return weights;
  }
}
