import { mix } from '../../base/hash';
import { withCapacity } from '../../base/int-list';
import { PairCounts } from '../../base/pair-counts';
import { StringTable } from '../../method/dag/string-table';
import type { Vertices } from '../../method/dag/vertices';
import type { Document } from './document';

/** How many levels below a node are compared. At 0 only its label is. */
export type Depth = 0 | 1 | 2;

/**
 * Shapes are no longer counted once the documents' distinct subtrees add up to this many. By then their table has cost
 * a few megabytes and some tens of milliseconds. There are nearly as many shapes as subtrees, so it would double a
 * large index.
 */
const MOST_SUBTREES_WITH_SHAPES = 100_000;
/** The name under which documents without a class are counted. No real class has an empty name. */
const NO_CLASS_NAME = '';

/** How many documents of each class have a node with a given label, or with a given shape one or two levels deep. */
export class ShapeCounts {
  private readonly classNumbers = new StringTable();
  /** The number of documents for each pair of a label's number and a class's number. */
  private readonly labels = new PairCounts();
  /** The number of documents for each pair of a shape's hash and a class's number. */
  private shapes: PairCounts | undefined = new PairCounts();
  private subtrees = 0;
  /** For each label, the last call of `count` that met it. */
  private metIn: Int32Array = new Int32Array(0);
  private calls = 0;

  constructor(private readonly dag: Vertices) {}

  /** The greatest depth that is counted. In a large workspace, only labels are. */
  get deepest(): Depth {
    return this.shapes ? 2 : 0;
  }

  /**
   * For each class name, how many of its documents have a node like `vertex`. The name `undefined` stands for the
   * documents without a class.
   */
  holdersOf(vertex: number, depth: Depth, classNames: readonly (string | undefined)[]): number[] {
    const [table, key] = depth === 0 ? [this.labels, this.dag.label[vertex]] : [this.shapes, this.keyOf(vertex, depth)];
    return classNames.map((name = NO_CLASS_NAME) => {
      const number = this.classNumbers.find(name);
      return number === undefined ? 0 : (table?.get(key, number) ?? 0);
    });
  }

  add({ className = NO_CLASS_NAME }: Document, vertices: Int32Array): void {
    this.subtrees += vertices.length;
    if (this.subtrees > MOST_SUBTREES_WITH_SHAPES) this.shapes = undefined;
    this.count(vertices, this.classNumbers.acquire(className), 1);
  }

  /** Takes a document out of the counts. It must still have the class that it was added with. */
  remove({ className = NO_CLASS_NAME }: Document, vertices: Int32Array): void {
    const number = this.classNumbers.find(className);
    if (number === undefined) return;
    this.subtrees -= vertices.length;
    this.count(vertices, number, -1);
    this.classNumbers.release(number);
  }

  private count(vertices: Int32Array, classNumber: number, change: 1 | -1): void {
    const { label, labels } = this.dag;
    const metIn = (this.metIn = withCapacity(this.metIn, labels.length));
    const call = ++this.calls;
    for (let at = 0; at < vertices.length; at++) {
      const own = label[vertices[at]];
      if (metIn[own] !== call) this.labels.add(own, classNumber, change);
      metIn[own] = call;
    }
    if (!this.shapes) return;
    const keys = new Set<number>();
    for (const vertex of vertices) {
      // A shape is only asked for at a depth that the subtree reaches, so shallower subtrees need no entry.
      if (this.dag.height[vertex] > 0) keys.add(this.keyOf(vertex, 1));
      if (this.dag.height[vertex] > 1) keys.add(this.keyOf(vertex, 2));
    }
    for (const key of keys) this.shapes.add(key, classNumber, change);
  }

  private keyOf(vertex: number, depth: number): number {
    const { label, children, childStart, childCount, order } = this.dag;
    let hash = 0;
    for (let at = 0; depth > 0 && at < childCount[vertex]; at++) {
      const child = this.keyOf(children[childStart[vertex] + at], depth - 1);
      // In an unordered view the children's hashes are added, since a sum is the same in any order.
      hash = order === 'ordered' ? mix(hash + 1, child) : (hash + child) | 0;
    }
    return mix(mix(mix(1, depth + 2), label[vertex]), hash);
  }
}
