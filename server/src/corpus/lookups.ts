import { Origins } from '../dag/origins';
import { Rarities } from '../dag/rarities';
import type { Vertices } from '../dag/vertices';
import { PlaceCounts } from '../places/place-counts';
import { BlockCopies } from './block-copies';
import type { Document } from './document';

/** What leads from a vertex, a place or a block to the documents that have it. Guests are left out. */
export class Lookups {
  readonly origins = new Origins();
  readonly rarities = new Rarities(this.origins);
  readonly places: PlaceCounts;
  readonly blocks = new BlockCopies();

  constructor(dag: Vertices) {
    this.places = new PlaceCounts(dag);
  }

  add(document: Document): void {
    const { file, slot, frequencies, places } = document;
    if (file.guest) return;
    this.origins.add(slot, frequencies);
    this.rarities.count(slot, frequencies, 1);
    this.places.count(slot, places, 1);
    if (document.hasBlocks) this.blocks.add(document);
  }

  /** Call while its vertices are still in the DAG. */
  remove(document: Document): void {
    const { file, slot, frequencies, places } = document;
    if (file.guest) return;
    this.places.count(slot, places, -1);
    if (document.hasBlocks) this.blocks.remove(document);
    this.rarities.count(slot, frequencies, -1);
    this.origins.remove(slot, frequencies);
  }
}
