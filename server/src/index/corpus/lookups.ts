import { TimeSlice } from '../../base/time-slice';
import type { Frequencies } from '../../method/dag/frequencies';
import { Origins } from '../../method/dag/origins';
import { Rarities } from '../../method/dag/rarities';
import type { Vertices } from '../../method/dag/vertices';
import { PlaceCounts } from '../places/place-counts';
import { BlockCopies } from './block-copies';
import type { Document } from './document';

/** Leads from a part of a document to the documents that have it. */
export interface Lookup {
  /** Its `frequencies` may be passed if they are at hand. */
  add(document: Document, frequencies?: Frequencies): void;
  /** Call while its vertices are still in the DAG. */
  remove(document: Document): void;
}

/**
 * A lookup that costs nothing until it is needed. It is then filled in the order of the slots, at once or in slices of
 * time, and follows the changes to those slots that it has come to.
 */
export class LazyLookup<Kind extends Lookup> implements Lookup {
  /** The first slot that it has not come to, or infinity once it has come to all. */
  private nextSlot = 0;
  private filling: Promise<void> | undefined;

  constructor(
    private readonly lookup: Kind,
    private readonly slots: readonly (Document | undefined)[],
  ) {}

  get isFilled(): boolean {
    return this.nextSlot === Infinity;
  }

  get filled(): Kind {
    while (!this.isFilled) this.fillNextSlot();
    return this.lookup;
  }

  /** All who wait for it share one loop. */
  fillInSlices(): Promise<void> {
    return (this.filling ??= this.fillGradually());
  }

  private async fillGradually(): Promise<void> {
    const slice = new TimeSlice();
    while (!this.isFilled) {
      this.fillNextSlot();
      if (slice.isOver()) await slice.next();
    }
  }

  add(document: Document, frequencies?: Frequencies): void {
    if (this.covers(document)) this.lookup.add(document, frequencies);
  }

  remove(document: Document): void {
    if (this.covers(document)) this.lookup.remove(document);
  }

  /** Guests are in no lookup. */
  private covers({ slot, file }: Document): boolean {
    return slot < this.nextSlot && !file.guest;
  }

  private fillNextSlot(): void {
    const document = this.slots.at(this.nextSlot);
    this.nextSlot = this.nextSlot + 1 < this.slots.length ? this.nextSlot + 1 : Infinity;
    if (document) this.add(document);
  }
}

/** For hover, similarity and what marks a class. */
export class SubtreeLookup implements Lookup {
  readonly origins = new Origins();
  readonly rarities = new Rarities(this.origins);

  add(document: Document, frequencies = document.frequencies): void {
    this.origins.add(document.slot, frequencies);
    this.rarities.count(document.slot, frequencies, 1);
  }

  remove({ slot, frequencies }: Document): void {
    this.rarities.count(slot, frequencies, -1);
    this.origins.remove(slot, frequencies);
  }
}

/** For `drift`. */
export class LayoutLookup implements Lookup {
  readonly places: PlaceCounts;
  readonly blocks = new BlockCopies();

  constructor(dag: Vertices) {
    this.places = new PlaceCounts(dag);
  }

  add(document: Document): void {
    this.places.count(document.slot, document.places, 1);
    if (document.hasBlocks) this.blocks.add(document);
  }

  remove(document: Document): void {
    this.places.count(document.slot, document.places, -1);
    if (document.hasBlocks) this.blocks.remove(document);
  }
}
