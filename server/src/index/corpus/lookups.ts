import { TimeSlice } from '../../base/time-slice';
import type { Frequencies } from '../../method/dag/frequencies';
import { Origins } from '../../method/dag/origins';
import { Rarities } from '../../method/dag/rarities';
import type { Vertices } from '../../method/dag/vertices';
import { PlaceCounts } from '../places/place-counts';
import { BlockCopies } from './block-copies';
import type { Document } from './document';

/** A lookup maps a part of a document, such as a subtree or a block, to the documents that have it. */
export interface Lookup {
  /** Adds a document. Its `frequencies` may be passed if they are at hand. */
  add(document: Document, frequencies?: Frequencies): void;
  /** Removes a document, whose vertices must still be in the DAG. */
  remove(document: Document): void;
}

/**
 * A lookup that costs nothing until it is needed. It is then filled in the order of the slots, at once or in slices of
 * time. Meanwhile it follows changes only in the slots that it has already reached.
 */
export class LazyLookup<Kind extends Lookup> implements Lookup {
  /** The first slot that has not been added yet, or infinity once all have been. */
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

  /** Fills the lookup in slices of time. All callers wait for the same loop. */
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

  /** Whether a document belongs in the lookup now. A guest never does. */
  private covers({ slot, file }: Document): boolean {
    return slot < this.nextSlot && !file.guest;
  }

  private fillNextSlot(): void {
    const document = this.slots.at(this.nextSlot);
    this.nextSlot = this.nextSlot + 1 < this.slots.length ? this.nextSlot + 1 : Infinity;
    if (document) this.add(document);
  }
}

/** The documents that hold each subtree, which hover, similarity and the explanation of classes read. */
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

/** The places and blocks of all documents, which the rules about repeated layout read. */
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
