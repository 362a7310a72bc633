import { IntList, withCapacity } from '../../base/int-list';
import { IntPool } from '../../base/int-pool';
import { SequenceTable } from '../../method/dag/sequence-table';
import type { Vertices } from '../../method/dag/vertices';
import { spellPaths } from '../../method/kernel/patterns/paths';
import { spellRuns } from '../../method/kernel/patterns/runs';
import { Tally } from '../../method/kernel/tally';
import type { Document } from './document';

/** Pairs of a pattern and its count, in an order that depends on the document alone. */
export type Vector = Int32Array;

type Count = (spelling: Int32Array, length: number, times: number) => void;

const single = new Int32Array(1);

function countNumber(count: Count, number: number, times: number): void {
  single[0] = number;
  count(single, 1, times);
}

/**
 * For each family, the function that finds its patterns in a document. `labels` is not part of any score, and only
 * tells how rare a name is.
 */
const FINDERS = {
  subtrees(_dag, { frequencies: { vertices, counts } }, count) {
    for (let at = 0; at < vertices.length; at++) countNumber(count, vertices[at], counts[at]);
  },
  runs(dag, { frequencies: { vertices, counts } }, count) {
    let at = 0;
    const spell = (run: Int32Array, length: number): void => count(run, length, counts[at]);
    for (; at < vertices.length; at++) spellRuns(dag, vertices[at], spell);
  },
  paths(dag, { root }, count) {
    spellPaths(dag, root, (path, length) => count(path, length, 1));
  },
  attributes(_dag, { words }, count) {
    for (let at = 0; at < words.length; at += 2) countNumber(count, words[at], words[at + 1]);
  },
  labels(dag, { frequencies: { vertices, counts } }, count) {
    for (let at = 0; at < vertices.length; at++) countNumber(count, dag.label[vertices[at]], counts[at]);
  },
} satisfies Record<string, (dag: Vertices, document: Document, count: Count) => void>;

export type IndexedFamily = keyof typeof FINDERS;

/** The patterns of one family in some documents, and how many of those hold each. */
export class PatternTable {
  /** For each pattern that has a number, how many documents hold it. */
  holders: Int32Array = new Int32Array(0);
  private readonly spellings = new SequenceTable();
  private readonly vectors = new Map<Document, Vector>();
  private readonly pool = new IntPool();
  private readonly pairs = new IntList();
  private readonly tally = new Tally(this.pairs);
  private heldCount = 0;

  constructor(
    private readonly dag: Vertices,
    private readonly family: IndexedFamily,
  ) {}

  get size(): number {
    return this.spellings.size;
  }

  /** How many patterns no document holds any more. They keep their numbers. */
  get unheldCount(): number {
    return this.size - this.heldCount;
  }

  add(document: Document): void {
    const vector = this.pool.join(this.find(document));
    this.vectors.set(document, vector);
    for (let at = 0; at < vector.length; at += 2) if (this.holders[vector[at]]++ === 0) this.heldCount++;
  }

  /** Removes a document. This does not read the DAG, so the document may have left the corpus long ago. */
  remove(document: Document): void {
    const vector = this.vectors.get(document) ?? [];
    for (let at = 0; at < vector.length; at += 2) if (--this.holders[vector[at]] === 0) this.heldCount--;
    this.vectors.delete(document);
  }

  /** The vector of a document. If the document was not added, the vector is valid only until the next call. */
  vectorOf(document: Document): Vector {
    return this.vectors.get(document) ?? this.find(document);
  }

  /** The vertex, label or word that a pattern starts with. */
  firstOf(pattern: number): number {
    return this.spellings.sequenceOf(pattern)[0];
  }

  /** Runs `work`, and then forgets the patterns that were numbered during it. `work` must not add a document. */
  borrow<Result>(work: () => Result): Result {
    const { size } = this;
    const result = work();
    this.spellings.truncate(size);
    return result;
  }

  private find(document: Document): Vector {
    const { pairs } = this;
    pairs.length = 0;
    FINDERS[this.family](this.dag, document, this.count);
    this.tally.finish(0);
    this.holders = withCapacity(this.holders, this.size);
    return pairs.items.subarray(0, pairs.length);
  }

  private readonly count: Count = (spelling, length, times) =>
    this.tally.add(this.spellings.intern(spelling, 0, length), times);
}
