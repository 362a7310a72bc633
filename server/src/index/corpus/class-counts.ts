import { withCapacity } from '../../base/int-list';
import { slotOf, type Origins } from '../../method/dag/origins';
import { StringTable } from '../../method/dag/string-table';
import { NO_CLASS } from '../../method/kernel/dataset';
import type { Document } from './document';

/** A rarer vertex is quicker to count from its origins than to keep a tally for. */
const TALLIED_FROM = 64;

/** How many documents of each class hold each vertex. Its arrays are in the order of `names`. */
export class ClassCounts {
  private readonly table = new StringTable();
  private readonly members = new Map<string, Set<Document>>();
  private readonly guessed = new Map<string, number>();
  private classOfSlot: Int32Array = new Int32Array(0);
  /** By a class's number in `table`. A tally is made when first asked for, then kept up to date. */
  private readonly tallies = new Map<number, Int32Array>();
  private sorted: { names: string[]; numbers: number[] } | undefined;

  constructor(private readonly corpus: { readonly origins: Origins }) {}

  /** Sorted, each with at least one document. */
  get names(): readonly string[] {
    return this.order().names;
  }

  get sizes(): number[] {
    return this.names.map((name) => this.membersOf(name).size);
  }

  /** In no particular order. */
  membersOf(name: string): ReadonlySet<Document> {
    return this.members.get(name) ?? new Set();
  }

  /** How many members have the class only by their folder, which the user has not declared a class. */
  guessedIn(name: string): number {
    return this.guessed.get(name) ?? 0;
  }

  holdersOf(vertex: number): number[] {
    const tally = this.tallies.get(vertex) ?? this.tally(vertex);
    return this.order().numbers.map((number) => (number < tally.length ? tally[number] : 0));
  }

  /** How many of the documents at these slots each class has. */
  countAmong(slots: readonly number[]): number[] {
    const tally = new Int32Array(this.table.strings.length);
    for (const slot of slots) if (this.classOfSlot[slot] !== NO_CLASS) tally[this.classOfSlot[slot]]++;
    return this.order().numbers.map((number) => tally[number]);
  }

  /** Call when the document is in the origins. */
  add(document: Document): void {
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
    this.updateTallies(document, number, 1);
  }

  /** Call while the document still has the class that it was added with. */
  remove(document: Document): void {
    const { className, slot } = document;
    this.updateTallies(document, this.classOfSlot[slot], -1);
    if (className === undefined) return;
    this.table.release(this.classOfSlot[slot]);
    const members = this.members.get(className);
    members?.delete(document);
    if (document.classSource === 'folder') this.guessed.set(className, this.guessedIn(className) - 1);
    if (members?.size === 0) {
      this.members.delete(className);
      this.guessed.delete(className);
      this.sorted = undefined;
    }
  }

  private updateTallies(document: Document, number: number, change: 1 | -1): void {
    if (this.tallies.size === 0) return;
    for (const vertex of document.vertices) {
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
