import { hashString } from '../../base/hash';
import { TimeSlice } from '../../base/time-slice';
import type { Corpus } from './corpus';
import type { Document } from './document';
import { PatternTable, type IndexedFamily } from './pattern-table';

export interface Capacity {
  readonly documents: number;
  readonly nodes: number;
}

export interface Capacities {
  /** A workspace up to this size is kept whole. */
  readonly whole: Capacity;
  /** If a workspace is larger, a sample of at most about this size is kept. */
  readonly sample: Capacity;
}

/**
 * A search reads all that is kept, which for a whole workspace takes some tens of milliseconds and as many megabytes.
 * A sample only has to tell common patterns from rare ones, and must leave time to find the candidates.
 */
const CAPACITIES: Capacities = {
  whole: { documents: 20_000, nodes: 3_000_000 },
  sample: { documents: 2000, nodes: 150_000 },
};
/**
 * The index is rebuilt once most of its patterns, and at least this many, belong to no document any more. Rebuilding
 * costs as much as the first build, so it is not done to reclaim a small amount.
 */
const MOST_UNHELD = 50_000;

/**
 * The documents' vectors in some families of patterns. Unlike the corpus's own lookups it is not told of changes:
 * it catches up when it is used, and so costs nothing while files are read or edited.
 */
export class PatternIndex<Family extends IndexedFamily = IndexedFamily> {
  /** The documents whose vectors are kept, and which weights are learned from. */
  readonly kept = new Set<Document>();
  private readonly tables = new Map<Family, PatternTable>();
  /** For each slot, the document that was in it at the last update. */
  private seen: (Document | undefined)[] = [];
  /** One document in this many is kept. It is a power of two, so that edits seldom change it. */
  private stride = 1;
  private revision = -1;

  constructor(
    readonly corpus: Corpus,
    private readonly families: readonly Family[],
    private readonly capacities = CAPACITIES,
  ) {}

  get isSample(): boolean {
    return this.stride > 1;
  }

  table(family: Family): PatternTable {
    const table = this.tables.get(family) ?? new PatternTable(this.corpus.dag, family);
    this.tables.set(family, table);
    return table;
  }

  /** Does the work of `update` in slices of time. The corpus may change meanwhile, so `update` must still follow. */
  async prepare(): Promise<void> {
    const { revision, bySlot } = this.corpus;
    if (this.revision === revision) return;
    this.chooseStride();
    if (this.isMostlyUnheld()) this.clear();
    const { seen } = this;
    const slice = new TimeSlice();
    for (let slot = 0; slot < bySlot.length; slot++) {
      if (this.seen[slot] === bySlot[slot]) continue;
      this.follow(slot);
      if (slice.isOver()) await slice.next();
    }
    if (this.corpus.revision === revision && this.seen === seen) this.revision = revision;
  }

  update(): void {
    const { revision, bySlot } = this.corpus;
    if (this.revision === revision) return;
    this.chooseStride();
    for (let slot = 0; slot < bySlot.length; slot++) if (this.seen[slot] !== bySlot[slot]) this.follow(slot);
    this.revision = revision;
  }

  private follow(slot: number): void {
    const [before, now] = [this.seen[slot], this.corpus.bySlot[slot]];
    this.seen[slot] = now;
    if (before && this.kept.delete(before)) for (const family of this.families) this.table(family).remove(before);
    // The sample is chosen by id, so it does not depend on the order in which files were read.
    if (!now || now.file.guest || hashString(now.id) % this.stride !== 0) return;
    this.kept.add(now);
    for (const family of this.families) this.table(family).add(now);
  }

  private chooseStride(): void {
    const { documentCount, nodeCount } = this.corpus;
    const excess = (most: Capacity): number => Math.max(documentCount / most.documents, nodeCount / most.nodes);
    const { whole, sample } = this.capacities;
    const stride = excess(whole) <= 1 ? 1 : 2 ** Math.ceil(Math.log2(excess(sample)));
    if (stride !== this.stride) this.clear();
    this.stride = stride;
  }

  private isMostlyUnheld(): boolean {
    return [...this.tables.values()].some(({ size, unheldCount }) => unheldCount > Math.max(MOST_UNHELD, size / 2));
  }

  private clear(): void {
    this.kept.clear();
    this.tables.clear();
    this.seen = [];
  }
}
