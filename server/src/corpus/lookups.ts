import { Origins } from '../dag/origins';
import { Rarities } from '../dag/rarities';
import type { Vertices } from '../dag/vertices';
import type { Document } from './document';
import { PlaceCounts } from '../places/place-counts';

/** What leads from a vertex or a place to the documents that have it. Guests are left out. */
export class Lookups {
  readonly origins = new Origins();
  readonly rarities = new Rarities(this.origins);
  readonly places: PlaceCounts;

  constructor(dag: Vertices) {
    this.places = new PlaceCounts(dag);
  }

  add({ file, slot, frequencies, places }: Document): void {
    if (file.guest) return;
    this.origins.add(slot, frequencies);
    this.rarities.count(slot, frequencies, 1);
    this.places.count(slot, places, 1);
  }

  /** Call while its vertices are still in the DAG. */
  remove({ file, slot, frequencies, places }: Document): void {
    if (file.guest) return;
    this.places.count(slot, places, -1);
    this.rarities.count(slot, frequencies, -1);
    this.origins.remove(slot, frequencies);
  }
}
