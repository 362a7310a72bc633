/** The families whose patterns the data set already holds, which are only renumbered in the order of first sight. */
import { IntList } from '../../../base/int-list';
import type { FrequencyCounter } from '../../dag/frequencies';
import { NO_VERTEX } from '../../dag/vertices';
import type { Dataset, Words } from '../dataset';
import type { PatternSource, Visit } from './source';

abstract class StoredPatterns implements PatternSource {
  /** By pattern, its number in the data set. */
  protected readonly stored = new IntList();
  /** Leads from a number in the data set to its pattern plus one, so that 0 can mean that it has none yet. */
  private readonly patterns: Int32Array;

  constructor(limit: number) {
    this.patterns = new Int32Array(limit);
  }

  get size(): number {
    return this.stored.length;
  }

  abstract walk(document: number, visit: Visit): void;
  abstract heightOf(pattern: number): number;

  checkpoint(): () => void {
    const { size, stored, patterns } = this;
    return () => {
      while (stored.length > size) patterns[stored.pop()] = 0;
    };
  }

  protected patternOf(storedNumber: number): number {
    if (this.patterns[storedNumber] === 0) {
      this.stored.push(storedNumber);
      this.patterns[storedNumber] = this.stored.length;
    }
    return this.patterns[storedNumber] - 1;
  }
}

/** A node with all its descendants: the paper's patterns, which are the DAG's vertices. */
export class Subtrees extends StoredPatterns {
  readonly roots?: Int32Array;

  constructor(
    private readonly dataset: Dataset,
    private readonly counter: FrequencyCounter,
    private readonly isWanted?: (vertex: number, document: number) => boolean,
  ) {
    super(dataset.dag.limit);
    if (!isWanted) this.roots = dataset.roots;
  }

  walk(document: number, visit: Visit): void {
    const { vertices, counts } = this.counter.borrow(this.dataset.roots[document]);
    for (let at = 0; at < vertices.length; at++) {
      if (this.isWanted?.(vertices[at], document) !== false)
        visit(this.patternOf(vertices[at]), counts[at], vertices[at]);
    }
  }

  heightOf(pattern: number): number {
    return this.dataset.dag.height[this.vertexOf(pattern)];
  }

  vertexOf(pattern: number): number {
    return this.stored.items[pattern];
  }
}

/** Patterns that are strings: attribute names and words. Their height is 0, as a leaf's is. */
export class Strings extends StoredPatterns {
  /** By number in the data set, 1 for the strings that are patterns here. */
  private readonly wanted: Uint8Array;

  constructor(
    private readonly words: Words | undefined,
    isWanted: (word: string) => boolean = () => true,
  ) {
    const strings = words?.strings ?? [];
    super(strings.length);
    this.wanted = new Uint8Array(strings.length).map((_, at) => Number(isWanted(strings[at])));
  }

  walk(document: number, visit: Visit): void {
    if (!this.words) return;
    const { starts, pairs } = this.words;
    for (let at = starts[document]; at < starts[document + 1]; at += 2) {
      if (this.wanted[pairs[at]]) visit(this.patternOf(pairs[at]), pairs[at + 1], NO_VERTEX);
    }
  }

  heightOf(): number {
    return 0;
  }

  wordOf(pattern: number): string {
    return this.words?.strings[this.stored.items[pattern]] ?? '';
  }
}
