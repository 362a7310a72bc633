import { IntList } from '../../base/int-list';
import { FrequencyCounter } from '../dag/frequencies';
import type { Dataset } from './dataset';
import { Crowns } from './patterns/crowns';
import { Leaves } from './patterns/leaves';
import { Paths } from './patterns/paths';
import { Runs } from './patterns/runs';
import type { PatternSource } from './patterns/source';
import { Strings, Subtrees } from './patterns/stored';
import { bagOfEntry, type WordBag } from './patterns/word-bags';
import { bagsOf, type Bag, type PatternFamily } from './recipe';
import { Tally } from './tally';

const NOT_COUNTED = -1;
/** A batch of this size keeps its counts to a few megabytes, and is large enough that forgetting them costs little. */
const NODES_IN_A_BATCH = 20_000;

/** How often documents hold the patterns of one family. Each is counted once, however many recipes and folds ask. */
export class FamilyCounts<Source extends PatternSource = PatternSource> {
  /** Pairs of a pattern and its count. Once counted, document `d` has those from `from[d]` up to `to[d]`. */
  readonly pairs = new IntList();
  readonly from: Int32Array;
  readonly to: Int32Array;
  private readonly counted = new IntList();
  /**
   * Leads from a root to the first document that was counted with it. Other documents with that tree share its pairs.
   */
  private readonly walked = new Map<number, number>();
  private readonly tally = new Tally(this.pairs);

  constructor(
    readonly source: Source,
    documentCount: number,
  ) {
    this.from = new Int32Array(documentCount).fill(NOT_COUNTED);
    this.to = new Int32Array(documentCount);
  }

  count(documents: readonly number[]): this {
    const { from, to, walked, source } = this;
    for (const document of documents) {
      if (from[document] !== NOT_COUNTED) continue;
      const root = source.roots?.[document];
      const twin = root === undefined ? undefined : walked.get(root);
      if (twin === undefined) {
        this.walk(document);
        if (root !== undefined) walked.set(root, document);
      } else {
        from[document] = from[twin];
        to[document] = to[twin];
      }
      this.counted.push(document);
    }
    return this;
  }

  /**
   * Returns a function that rolls the counts back to this moment, and forgets the documents and patterns seen since.
   */
  checkpoint(): () => void {
    const { pairs, counted } = this;
    const [pairsLength, countedLength] = [pairs.length, counted.length];
    const forgetPatterns = this.source.checkpoint();
    return () => {
      while (counted.length > countedLength) this.forget(counted.pop());
      pairs.length = pairsLength;
      forgetPatterns();
    };
  }

  private walk(document: number): void {
    const { pairs, from, to } = this;
    from[document] = pairs.length;
    this.source.walk(document, this.tally.add);
    to[document] = pairs.length;
    this.tally.finish(from[document]);
  }

  private forget(document: number): void {
    const root = this.source.roots?.[document];
    if (root !== undefined && this.walked.get(root) === document) this.walked.delete(root);
    this.from[document] = NOT_COUNTED;
  }
}

const wordsIn = (bag: WordBag) => (dataset: Dataset) =>
  new Strings(dataset.textWords, (entry) => bagOfEntry(entry) === bag);

const SOURCES = {
  subtrees: (dataset, counter) => new Subtrees(dataset, counter),
  crowns: (dataset, counter) => new Crowns(dataset, counter),
  runs: (dataset, counter) => new Runs(dataset, counter),
  paths: (dataset) => new Paths(dataset),
  leaves: (dataset, counter) => new Leaves(dataset, counter),
  attributes: (dataset) => new Strings(dataset.words),
  values: wordsIn('values'),
  text: wordsIn('text'),
  headings: wordsIn('headings'),
  prose: wordsIn('prose'),
  metadata: wordsIn('metadata'),
} satisfies Record<Bag, (dataset: Dataset, counter: FrequencyCounter) => PatternSource>;

type CountsOf<Name extends Bag> = FamilyCounts<ReturnType<(typeof SOURCES)[Name]>>;

/** A data set with the counts of its patterns, made as they are needed. */
export class PatternCounts {
  private readonly bags = new Map<Bag, FamilyCounts>();
  private readonly counter: FrequencyCounter;

  constructor(readonly dataset: Dataset) {
    this.counter = new FrequencyCounter(dataset.dag);
  }

  of<Name extends Bag>(bag: Name): CountsOf<Name> {
    const { dataset, bags } = this;
    if (!bags.has(bag)) bags.set(bag, new FamilyCounts(SOURCES[bag](dataset, this.counter), dataset.ids.length));
    return bags.get(bag) as CountsOf<Name>;
  }

  /**
   * Hands the documents to `work` in batches, and after each forgets what it counted of `families`, so that any number
   * of them can pass in bounded memory.
   */
  stream(families: readonly PatternFamily[], documents: readonly number[], work: (batch: number[]) => void): void {
    const { dag, roots } = this.dataset;
    const undo = bagsOf(families).map((bag) => this.of(bag).checkpoint());
    for (let from = 0, to = 0; from < documents.length; from = to) {
      for (let nodes = 0; to < documents.length && nodes < NODES_IN_A_BATCH; to++)
        nodes += dag.size[roots[documents[to]]];
      work(documents.slice(from, to));
      for (const forget of undo) forget();
    }
  }
}
