import { IntList } from '../../../base/int-list';
import { PairCounts } from '../../../base/pair-counts';
import type { FrequencyCounter } from '../../dag/frequencies';
import { SequenceTable } from '../../dag/sequence-table';
import type { Vertices } from '../../dag/vertices';
import type { Dataset } from '../dataset';
import type { PatternSource, Visit } from './source';

/** In a pattern's sequence of labels, these mark the start and the end of a list of siblings or leaves. */
export const START_MARK = -1;
export const END_MARK = -2;

/** A family whose patterns are a function of a vertex, and so are worked out once for all its occurrences. */
export abstract class LocalPatterns implements PatternSource {
  readonly roots: Int32Array;
  protected readonly dag: Vertices;
  /** A pattern's spelling is the sequence of integers that identifies it. Each family has its own layout. */
  private readonly table = new SequenceTable();
  /** For each vertex seen: the vertex, how many patterns it has, and those patterns. */
  private readonly lists = new IntList();
  /** Where each vertex's patterns start in `lists`. Of a huge DAG, only a small part is ever seen at once. */
  private readonly listStarts = new PairCounts();

  constructor(
    protected readonly dataset: Dataset,
    private readonly counter: FrequencyCounter,
  ) {
    this.dag = dataset.dag;
    this.roots = dataset.roots;
  }

  get size(): number {
    return this.table.size;
  }

  abstract heightOf(pattern: number): number;

  /** Calls `add` for each pattern of a vertex. Its children have been listed already. */
  protected abstract findAt(vertex: number): void;

  walk(document: number, visit: Visit): void {
    const { vertices, counts } = this.counter.borrow(this.dataset.roots[document]);
    for (let place = 0; place < vertices.length; place++) {
      const vertex = vertices[place];
      const start = this.startOf(vertex) || this.list(vertex);
      const { items } = this.lists;
      for (let at = start, end = start + items[start - 1]; at < end; at++) visit(items[at], counts[place], vertex);
    }
  }

  checkpoint(): () => void {
    const { size, lists } = this;
    const { length } = lists;
    return () => {
      for (let at = length; at < lists.length; at += 2 + lists.items[at + 1])
        this.listStarts.add(lists.items[at], 0, -(at + 2));
      lists.length = length;
      this.table.truncate(size);
    };
  }

  spellingOf(pattern: number): Int32Array {
    return this.table.sequenceOf(pattern);
  }

  protected add(spelling: Int32Array, length: number): void {
    this.lists.push(this.numberOf(spelling, length));
  }

  protected numberOf(spelling: Int32Array, length: number): number {
    return this.table.intern(spelling, 0, length);
  }

  /** The n-th pattern that was added for a vertex, from 0. */
  protected patternAt(vertex: number, n: number): number {
    return this.lists.items[this.startOf(vertex) + n];
  }

  /** Where a vertex's patterns start in `lists`, or 0 if it is not listed yet. Starts are at least 2 apart. */
  protected startOf(vertex: number): number {
    return this.listStarts.get(vertex, 0);
  }

  private list(vertex: number): number {
    const { lists } = this;
    lists.push(vertex);
    lists.push(0);
    const start = this.listStarts.add(vertex, 0, lists.length);
    this.findAt(vertex);
    lists.items[start - 1] = lists.length - start;
    return start;
  }
}
