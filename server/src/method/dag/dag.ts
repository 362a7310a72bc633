import { bucketOf, mix } from '../../base/hash';
import { IntList, withCapacity } from '../../base/int-list';
import type { SiblingOrder } from '../../syntax/trees/view';
import { Arena } from './arena';
import { newColumn, withRoom } from './column';
import type { SmallDag } from './reduce';
import { StringTable } from './string-table';
import { NO_VERTEX, type Vertices } from './vertices';

const COLUMNS = ['label', 'height', 'size', 'hash', 'childStart', 'childCount', 'references'] as const;
/** The share of the buckets that may be in use. Past it, linear probing gets slow quickly. */
const FULLEST = 0.625;
/** Up to this size (8 MB) the table grows fourfold. Past it, memory matters more than the time of growing. */
const MANY_BUCKETS = 2 ** 21;

/** One vertex for each distinct subtree, hash-consed. A vertex lives while a parent or a caller holds it. */
export class Dag implements Vertices {
  limit = 0;
  label = newColumn();
  height = newColumn();
  size = newColumn();
  hash = newColumn();
  childStart = newColumn();
  childCount = newColumn();
  private references = newColumn();

  /** Open addressing with linear probing. */
  private buckets = new Int32Array(2048).fill(NO_VERTEX);
  private readonly labelTable = new StringTable();
  private readonly childLists = new Arena();
  private readonly freeVertices = new IntList();
  /** These vertices were released while a snapshot was in use, and so must not be written over yet. */
  private readonly retired = new IntList();
  private snapshotsInUse = 0;
  /** The children of the vertex being looked up. */
  private readonly sought = new IntList();
  private readonly translated = new IntList(1024);

  constructor(readonly order: SiblingOrder) {}

  get vertexCount(): number {
    return this.limit - this.freeVertices.length - this.retired.length;
  }

  get labels(): readonly string[] {
    return this.labelTable.strings;
  }

  get children(): Int32Array {
    return this.childLists.items;
  }

  /**
   * Merges a tree's own DAG into this one, which is the paper's recompression (section 3.2), and gives the vertex here
   * of each vertex there, valid until the next call. The caller then holds the last, the root, until `release`.
   */
  merge(small: SmallDag, labels: readonly string[]): Int32Array {
    const vertices = this.translate(small, labels, true);
    this.references[vertices[vertices.length - 1]]++;
    return vertices;
  }

  /** Works as `merge` does, but changes nothing: a subtree that is not here gives `NO_VERTEX`. */
  find(small: SmallDag, labels: readonly string[]): Int32Array {
    return this.translate(small, labels, false);
  }

  release(root: number): void {
    const pending = [root];
    for (let vertex; (vertex = pending.pop()) !== undefined;) {
      if (--this.references[vertex] > 0) continue;
      const [start, count] = [this.childStart[vertex], this.childCount[vertex]];
      for (let at = start; at < start + count; at++) pending.push(this.children[at]);
      this.labelTable.release(this.label[vertex]);
      this.unlink(vertex);
      this.retired.push(vertex);
    }
    this.freeRetired();
  }

  /** Plain data that can cross to another thread. It shares our memory: `keepSnapshots` guards it from later edits. */
  snapshot(): Vertices {
    const { order, limit, label, height, size, hash, children, childStart, childCount } = this;
    return { order, limit, labels: [...this.labels], label, height, size, hash, children, childStart, childCount };
  }

  /** Keeps every present vertex from being written over, until the returned function is called. */
  keepSnapshots(): () => void {
    this.snapshotsInUse++;
    return () => {
      this.snapshotsInUse--;
      this.freeRetired();
    };
  }

  private freeRetired(): void {
    while (this.snapshotsInUse === 0 && this.retired.length > 0) {
      const vertex = this.retired.pop();
      this.childLists.free(this.childStart[vertex], this.childCount[vertex]);
      this.freeVertices.push(vertex);
    }
  }

  private translate(small: SmallDag, labels: readonly string[], create: boolean): Int32Array {
    const { sought, translated: vertices } = this;
    vertices.length = 0;
    for (let at = 0; at < small.length;) {
      const childCount = small[at++];
      const label = labels[small[at++]];
      const children = (sought.items = withCapacity(sought.items, (sought.length = childCount)));
      let complete = true;
      for (let place = 0; place < childCount; place++) {
        if ((children[place] = vertices.items[small[at++]]) === NO_VERTEX) complete = false;
      }
      vertices.push(complete ? this.lookUp(label, create) : NO_VERTEX);
    }
    return vertices.items.subarray(0, vertices.length);
  }

  private lookUp(name: string, create: boolean): number {
    if (this.order === 'unordered') this.sortSought();
    const label = this.labelTable.find(name) ?? (create ? this.labelTable.add(name) : undefined);
    if (label === undefined) return NO_VERTEX;
    const hash = this.hashSought(label);
    const found = this.probe(label, hash);
    return found === NO_VERTEX && create ? this.create(label, hash) : found;
  }

  private sortSought(): void {
    const { hash, sought } = this;
    if (sought.length > 1) sought.items.subarray(0, sought.length).sort((a, b) => hash[a] - hash[b] || a - b);
  }

  private hashSought(label: number): number {
    const { items, length } = this.sought;
    let hash = this.labelTable.hashes[label];
    for (let at = 0; at < length; at++) hash = mix(hash + 1, this.hash[items[at]]);
    return mix(hash, length);
  }

  private probe(label: number, hash: number): number {
    const mask = this.buckets.length - 1;
    for (let bucket = bucketOf(hash, mask); ; bucket = (bucket + 1) & mask) {
      const vertex = this.buckets[bucket];
      if (vertex === NO_VERTEX || (this.hash[vertex] === hash && this.isSought(vertex, label))) return vertex;
    }
  }

  private isSought(vertex: number, label: number): boolean {
    const { items, length } = this.sought;
    if (this.label[vertex] !== label || this.childCount[vertex] !== length) return false;
    const { children } = this;
    const start = this.childStart[vertex];
    for (let at = 0; at < length; at++) if (children[start + at] !== items[at]) return false;
    return true;
  }

  private create(label: number, hash: number): number {
    if (this.vertexCount >= FULLEST * this.buckets.length) this.growBuckets();
    if (this.limit === this.label.length) this.growColumns();
    const vertex = this.freeVertices.length > 0 ? this.freeVertices.pop() : this.limit++;
    const { items, length } = this.sought;
    const start = this.childLists.allocate(length);
    const { children } = this;
    let height = 0;
    let size = 1;
    for (let at = 0; at < length; at++) {
      const child = (children[start + at] = items[at]);
      this.references[child]++;
      height = Math.max(height, this.height[child] + 1);
      size += this.size[child];
    }
    this.labelTable.retain(label);
    this.label[vertex] = label;
    this.height[vertex] = height;
    this.size[vertex] = size;
    this.hash[vertex] = hash;
    this.childStart[vertex] = start;
    this.childCount[vertex] = length;
    this.link(vertex);
    return vertex;
  }

  private growColumns(): void {
    for (const column of COLUMNS) this[column] = withRoom(this[column], this.limit + 1);
  }

  private growBuckets(): void {
    const old = this.buckets;
    // Growing is much of the cost of a merge, so it takes large steps while they are cheap.
    this.buckets = new Int32Array(old.length * (old.length < MANY_BUCKETS ? 4 : 2)).fill(NO_VERTEX);
    for (let bucket = 0; bucket < old.length; bucket++) if (old[bucket] !== NO_VERTEX) this.link(old[bucket]);
  }

  private link(vertex: number): void {
    const mask = this.buckets.length - 1;
    let bucket = bucketOf(this.hash[vertex], mask);
    while (this.buckets[bucket] !== NO_VERTEX) bucket = (bucket + 1) & mask;
    this.buckets[bucket] = vertex;
  }

  /** Leaves no tombstone: the vertices that probed past this one are linked again. */
  private unlink(vertex: number): void {
    const { buckets } = this;
    const mask = buckets.length - 1;
    let bucket = bucketOf(this.hash[vertex], mask);
    while (buckets[bucket] !== vertex) bucket = (bucket + 1) & mask;
    buckets[bucket] = NO_VERTEX;
    for (bucket = (bucket + 1) & mask; buckets[bucket] !== NO_VERTEX; bucket = (bucket + 1) & mask) {
      const displaced = buckets[bucket];
      buckets[bucket] = NO_VERTEX;
      this.link(displaced);
    }
  }
}
