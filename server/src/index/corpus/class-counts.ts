import { withCapacity } from '../../base/int-list';
import { slotOf, type Origins } from '../../method/dag/origins';
import { StringTable } from '../../method/dag/string-table';
import type { Vertices } from '../../method/dag/vertices';
import { NO_CLASS } from '../../method/kernel/dataset';
import type { Placement } from '../classes/placement';
import type { Document } from './document';
import { ShapeCounts } from './shape-counts';

/**
 * A vertex gets a tally only if more documents than this hold it. Counting a rarer one from its origins is quick, and
 * needs no upkeep. The value is a round one.
 */
const TALLIED_FROM = 64;

interface Counted {
  readonly dag: Vertices;
  readonly origins: Origins;
  readonly bySlot: readonly (Document | undefined)[];
}

/** How many documents of each class hold each vertex. Its arrays are in the order of `names`. */
export class ClassCounts {
  private readonly table = new StringTable();
  private readonly members = new Map<string, Set<Document>>();
  private readonly guessed = new Map<string, number>();
  private readonly derived = new Map<string, number>();
  private shapeCounts: ShapeCounts | undefined;
  private classOfSlot: Int32Array = new Int32Array(0);
  /**
   * For each common vertex, its holders in each class, indexed by the class's number in `table`. A tally is made when
   * it is first asked for, and then kept up to date.
   */
  private readonly tallies = new Map<number, Int32Array>();
  private sorted: { names: string[]; numbers: number[] } | undefined;

  constructor(private readonly corpus: Counted) {}

  get shapes(): ShapeCounts {
    return this.keepShapes();
  }

  /** The sorted names of the classes that have at least one document. */
  get names(): readonly string[] {
    return this.order().names;
  }

  get sizes(): number[] {
    return this.names.map((name) => this.membersOf(name).size);
  }

  /** Makes the table of shapes, unless that is done. It is kept up to date from then on. */
  keepShapes(): ShapeCounts {
    if (this.shapeCounts) return this.shapeCounts;
    const shapes = (this.shapeCounts = new ShapeCounts(this.corpus.dag));
    for (const document of this.corpus.bySlot)
      if (document && !document.file.guest) shapes.add(document, document.vertices);
    return shapes;
  }

  /** The documents of a class, in no particular order. */
  membersOf(name: string): ReadonlySet<Document> {
    return this.members.get(name) ?? new Set();
  }

  /** How many members have the class only by their folder, which the user has not declared a class. */
  guessedIn(name: string): number {
    return this.guessed.get(name) ?? 0;
  }

  /** How many members have the class by their own content. */
  derivedIn(name: string): number {
    return this.derived.get(name) ?? 0;
  }

  holdersOf(vertex: number): number[] {
    const tally = this.tallies.get(vertex) ?? this.tally(vertex);
    return this.order().numbers.map((number) => (number < tally.length ? tally[number] : 0));
  }

  /** Counts a document, which must already be in the origins. Its `vertices` may be passed if they are at hand. */
  add(document: Document, vertices?: Int32Array): void {
    this.shapeCounts?.add(document, (vertices ??= document.vertices));
    const { className, slot } = document;
    const number = className === undefined ? NO_CLASS : this.table.acquire(className);
    this.classOfSlot = withCapacity(this.classOfSlot, slot + 1);
    this.classOfSlot[slot] = number;
    if (className === undefined) return;
    if (!this.members.get(className)?.add(document)) {
      this.members.set(className, new Set([document]));
      this.sorted = undefined;
    }
    if (document.classSource === 'folder') this.guessed.set(className, this.guessedIn(className) + 1);
    if (document.classSource === 'content') this.derived.set(className, this.derivedIn(className) + 1);
    this.updateTallies(document, vertices, number, 1);
  }

  /** Takes a document out of the counts. It must still have the class that it was added with. */
  remove(document: Document, vertices?: Int32Array): void {
    this.shapeCounts?.remove(document, (vertices ??= document.vertices));
    const { className, slot } = document;
    this.updateTallies(document, vertices, this.classOfSlot[slot], -1);
    if (className === undefined) return;
    this.table.release(this.classOfSlot[slot]);
    const members = this.members.get(className);
    members?.delete(document);
    if (document.classSource === 'folder') this.guessed.set(className, this.guessedIn(className) - 1);
    if (document.classSource === 'content') this.derived.set(className, this.derivedIn(className) - 1);
    if (members?.size === 0) {
      this.derived.delete(className);
      this.members.delete(className);
      this.guessed.delete(className);
      this.sorted = undefined;
    }
  }

  /** Gives a document that was added another class. */
  move(document: Document, { className, classSource, split }: Placement): void {
    const vertices = this.shapeCounts && document.vertices;
    this.remove(document, vertices);
    Object.assign(document, { className, classSource, split });
    this.add(document, vertices);
  }

  private updateTallies(document: Document, vertices: Int32Array | undefined, number: number, change: 1 | -1): void {
    if (this.tallies.size === 0) return;
    for (const vertex of vertices ?? document.vertices) {
      const tally = this.tallies.get(vertex);
      if (!tally) continue;
      if (number >= tally.length || this.corpus.origins.holderCount(vertex) <= TALLIED_FROM)
        this.tallies.delete(vertex);
      else if (number !== NO_CLASS) tally[number] += change;
    }
  }

  private tally(vertex: number): Int32Array {
    const tally = new Int32Array(this.table.strings.length);
    const origins = this.corpus.origins.of(vertex);
    for (let at = 0; at < origins.length; at++) {
      const number = this.classOfSlot[slotOf(origins[at])];
      if (number !== NO_CLASS) tally[number]++;
    }
    if (origins.length > TALLIED_FROM) this.tallies.set(vertex, tally);
    return tally;
  }

  private order(): { names: string[]; numbers: number[] } {
    if (this.sorted) return this.sorted;
    const names = [...this.members.keys()].sort();
    return (this.sorted = { names, numbers: names.map((name) => this.table.find(name) ?? NO_CLASS) });
  }
}
