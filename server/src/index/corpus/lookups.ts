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
