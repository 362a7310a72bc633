import { mix } from '../../base/hash';
import { withCapacity } from '../../base/int-list';
import type { Vertices } from '../../method/dag/vertices';
import { MostlySingleCounts } from './mostly-single-counts';
import { landmarksAt, namesAt, NO_FILLING, placeAt, rowCountOf, vertexAt, type Places } from './places';

/**
 * A filling is what a document has at a place, and an aspect is a way to compare fillings. Documents that differ in one
 * aspect may well agree in another. The strictest aspect comes first:
 * - `subtree`: the whole subtree
 * - `items`: the children's subtrees in any order, as in a menu whose current item moves
 * - `names`: the children's tags and names, whatever is in them
 * - `labels`: the children's labels alone
 * - `landmarks`: only those children that frame a page's content
 */
export const ASPECTS = ['subtree', 'items', 'names', 'labels', 'landmarks'] as const;
export type Aspect = (typeof ASPECTS)[number];

/** Whether an aspect looks below the children. */
export function isDeep(aspect: Aspect): boolean {
  return aspect === 'subtree' || aspect === 'items';
}

/**
 * A filling that this many documents share is a variant: an accepted way to fill the place. Two documents may share a
 * mistake because one was copied from the other. A higher number would report small sections that differ on purpose.
 */
export const MIN_VARIANT_DOCUMENTS = 3;

/**
 * An element needs this many children to count as a list. Two like children are as often a fixed pair, such as two
 * columns.
 */
const MIN_LIST_ITEMS = 3;

// A place's totals are stored in the same table as its fillings, under these numbers. No filling is negative, so none
// collides.
const [DOCUMENTS, VARIANTS, IN_VARIANTS] = [-2, -3, -4];
/**
 * A document's Bloom filter has this many 32-bit words. A smaller filter would send more searches to documents that
 * lack the place.
 */
const FILTER_WORDS = 8;

/** How many documents have each place, and each filling of it. */
export class PlaceCounts {
  private readonly counts = new MostlySingleCounts();
  /**
   * Each document's slot has a Bloom filter of its places. A list of each place's documents would double the size of
   * the index.
   */
  private filters: Int32Array = new Int32Array(0);

  constructor(private readonly dag: Vertices) {}

  /** The number of counts kept. */
  get size(): number {
    return this.counts.size;
  }

  /** Whether the document in a slot may have a place. The answer is never a wrong no, and seldom a wrong yes. */
  mayHave(slot: number, place: number): boolean {
    const bits = bitsOf(place);
    return (this.filters[wordOf(slot, place)] & bits) === bits;
  }

  documentsAt(place: number): number {
    return this.counts.get(place, DOCUMENTS);
  }

  documentsWith(place: number, aspect: Aspect, filling: number): number {
    return filling === NO_FILLING ? 0 : this.counts.get(keyOf(place, aspect), filling);
  }

  variantsAt(place: number, aspect: Aspect): number {
    return this.counts.get(keyOf(place, aspect), VARIANTS);
  }

  documentsInVariants(place: number, aspect: Aspect): number {
    return this.counts.get(keyOf(place, aspect), IN_VARIANTS);
  }

  /**
   * A number for what fills a place, as one aspect sees it. It is `NO_FILLING` where the aspect would add nothing to
   * the others.
   */
  fillingOf(places: Places, row: number, aspect: Aspect): number {
    const { children, childStart, childCount, label, hash, order } = this.dag;
    const vertex = vertexAt(places, row);
    if (aspect === 'subtree') return childCount[vertex] > 0 ? vertex : NO_FILLING;
    if (aspect === 'landmarks') return landmarksAt(places, row);
    if (aspect === 'names') return order === 'ordered' ? namesAt(places, row) : NO_FILLING;
    if (aspect === 'items' && (order === 'unordered' || !this.isList(vertex))) return NO_FILLING;
    const values = aspect === 'items' ? hash : label;
    const inOrder = aspect === 'labels' && order === 'ordered';
    let filling = 0;
    for (let at = childStart[vertex], end = at + childCount[vertex]; at < end; at++) {
      filling = inOrder ? mix(filling + 1, values[children[at]]) : (filling + mix(-1, values[children[at]])) | 0;
    }
    return filling >>> 1;
  }

  /** Adds a document to the counts (1) or takes it out (-1). Its vertices must be in the DAG at the time. */
  count(slot: number, places: Places, change: 1 | -1): void {
    const { counts } = this;
    const filters = (this.filters = withCapacity(this.filters, (slot + 1) * FILTER_WORDS));
    filters.fill(0, slot * FILTER_WORDS, (slot + 1) * FILTER_WORDS);
    for (let row = 0; row < rowCountOf(places); row++) {
      const place = placeAt(places, row);
      counts.add(place, DOCUMENTS, change);
      if (change === 1) filters[wordOf(slot, place)] |= bitsOf(place);
      for (const aspect of ASPECTS) {
        const filling = this.fillingOf(places, row, aspect);
        if (filling === NO_FILLING) continue;
        const key = keyOf(place, aspect);
        const after = counts.add(key, filling, change);
        const larger = Math.max(after, after - change);
        if (larger === MIN_VARIANT_DOCUMENTS) counts.add(key, VARIANTS, change);
        if (larger >= MIN_VARIANT_DOCUMENTS)
          counts.add(key, IN_VARIANTS, larger === MIN_VARIANT_DOCUMENTS ? MIN_VARIANT_DOCUMENTS * change : change);
      }
    }
  }

  /**
   * Whether a subtree looks like a list: it has several children, and two neighbours among them have the same label.
   */
  private isList(vertex: number): boolean {
    const { children, childStart, childCount, label } = this.dag;
    if (childCount[vertex] < MIN_LIST_ITEMS) return false;
    for (let at = childStart[vertex] + 1; at < childStart[vertex] + childCount[vertex]; at++) {
      if (label[children[at]] === label[children[at - 1]]) return true;
    }
    return false;
  }
}

function wordOf(slot: number, place: number): number {
  return slot * FILTER_WORDS + ((place >>> 11) % FILTER_WORDS);
}

function bitsOf(place: number): number {
  return (1 << ((place >>> 1) & 31)) | (1 << ((place >>> 6) & 31));
}

function keyOf(place: number, aspect: Aspect): number {
  return (place + ASPECTS.indexOf(aspect)) | 0;
}
