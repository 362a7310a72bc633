import type { Corpus } from '../../corpus/corpus';
import { compareDocuments, type Document } from '../../corpus/document';
import { ASPECTS, SEVERAL, type Aspect } from '../../corpus/place-counts';
import { isNamed, NO_FILLING, NO_ROW, PARENT, PLACE, placesOf, ROW_LENGTH, VERTEX } from '../../corpus/places';
import type { Outline } from '../outline';
import { memoized } from './memo';

/** How many documents it takes to make something usual. */
export const MANY = 8;
/** A place is settled when this share of its documents fill it in one of a few ways. */
const SETTLED_SHARE = 0.9;
const MOST_VARIANTS = 8;
/** The nodes in a block that is worth keeping the same. */
const BLOCK_SIZE = 6;
/** The nodes that a document shares in place with many others, from which it counts as made from a template. */
const TEMPLATE_SIZE = 12;

/** A place that the others have settled, and that this document fills in a way of its own. */
export interface Oddity {
  readonly row: number;
  readonly aspects: readonly Aspect[];
  /** Whether it lies in a block that the others have alike down to the leaves. */
  readonly inBlock: boolean;
}

/** One usual way to fill a place. */
export interface Variant {
  readonly documents: number;
  /** The first of them by id, and the place's row in it. */
  readonly example: Document;
  readonly row: number;
}

/**
 * From the index alone, parents first. Writers are free in the content of a page, however much of it happens to be
 * alike, so only two kinds of place count: those in a block, and those in the frame of a document made from a template.
 */
export function odditiesOf(corpus: Corpus, document: Document): Oddity[] {
  const { places } = document;
  const rows = places.length / ROW_LENGTH;
  const [inBlock, inFrame, shared] = [new Uint8Array(rows), new Uint8Array(rows), new Uint8Array(rows)];
  const oddities: Oddity[] = [];
  let templateSize = 0;
  for (let at = 0, row = 0; at < rows; at++, row += ROW_LENGTH) {
    const place = places[row + PLACE];
    const parentRow = places[row + PARENT];
    const parent = parentRow / ROW_LENGTH;
    const isRoot = parentRow === NO_ROW;
    shared[at] = isRoot ? 0 : shared[parent];
    if (shared[at] || corpus.places.documentsAt(place) <= MANY) continue;

    const size = corpus.dag.size[places[row + VERTEX]];
    const alike = (aspect: Aspect): number => documentsAlike(corpus, document, row, aspect);
    const isSettled = (aspect: Aspect): boolean => settles(corpus, place, aspect);
    if (alike('subtree') >= SEVERAL) {
      shared[at] = 1;
      if (alike('subtree') >= MANY) templateSize += size;
      continue;
    }
    if (alike('items') >= MANY) {
      shared[at] = Number(!isSettled('subtree'));
      templateSize += size;
    }
    // The document may be one node short of the block that the others have.
    const isBlock = size >= BLOCK_SIZE - 1 && (isSettled('subtree') || isSettled('items'));
    inBlock[at] = Number(isBlock || (!isRoot && inBlock[parent] === 1));
    inFrame[at] = Number(isRoot || framesChild(corpus, places[parentRow + PLACE], place, inFrame[parent] === 1));
    if (shared[at] || (!inBlock[at] && !inFrame[at])) continue;

    const isOdd = (aspect: Aspect): boolean =>
      corpus.places.fillingOf(places, row, aspect) !== NO_FILLING && alike(aspect) < SEVERAL && isSettled(aspect);
    const aspects = ASPECTS.filter(isOdd);
    if (aspects.length > 0) oddities.push({ row, aspects, inBlock: inBlock[at] === 1 });
  }
  return templateSize >= TEMPLATE_SIZE ? oddities : oddities.filter((oddity) => oddity.inBlock);
}

export function documentsAlike({ places: counts }: Corpus, { places }: Document, row: number, aspect: Aspect): number {
  return counts.documentsWith(places[row + PLACE], aspect, counts.fillingOf(places, row, aspect));
}

function settles({ places }: Corpus, place: number, aspect: Aspect): boolean {
  const usual = places.documentsInVariants(place, aspect);
  const variants = places.variantsAt(place, aspect);
  return usual >= SETTLED_SHARE * places.documentsAt(place) && variants <= Math.min(MOST_VARIANTS, usual / MANY);
}

/** A child is in the frame if its parent's children are settled, or if it has a name and hardly ever fails to be there. */
function framesChild(corpus: Corpus, parent: number, child: number, parentInFrame: boolean): boolean {
  if (!parentInFrame) return false;
  if (settles(corpus, parent, 'labels')) return true;
  return isNamed(child) && corpus.places.documentsAt(child) >= SETTLED_SHARE * corpus.places.documentsAt(parent);
}

/** The variants of a place, the most common first. */
export function variantsOf(corpus: Corpus, place: number, aspect: Aspect): Variant[] {
  return censusOf(corpus, place).get(aspect) ?? [];
}

/** The index keeps no list of a place's documents, which would double its size for the few places that need one. */
const censusOf = memoized((corpus, place: number): Map<Aspect, Variant[]> => {
  const aspects = ASPECTS.filter((aspect) => settles(corpus, place, aspect));
  const found = aspects.map(() => new Map<number, Variant>());
  for (const example of corpus.bySlot) {
    if (!example || example.file.guest) continue;
    const row = rowOf(example, place);
    if (row === NO_ROW) continue;
    aspects.forEach((aspect, at) => {
      const filling = corpus.places.fillingOf(example.places, row, aspect);
      const known = found[at].get(filling);
      if (known && compareDocuments(known.example, example) < 0) return;
      const documents = known?.documents ?? corpus.places.documentsWith(place, aspect, filling);
      if (documents >= SEVERAL) found[at].set(filling, { documents, example, row });
    });
  }
  const commonFirst = (a: Variant, b: Variant): number =>
    b.documents - a.documents || compareDocuments(a.example, b.example);
  return new Map(aspects.map((aspect, at) => [aspect, [...found[at].values()].sort(commonFirst)]));
});

export function rowOf({ places }: Document, place: number): number {
  for (let row = 0; row < places.length; row += ROW_LENGTH) if (places[row + PLACE] === place) return row;
  return NO_ROW;
}

const nodesOfRows = new WeakMap<Outline, number[]>();

/** The node of each of a document's places. */
export function placeNodesOf(outline: Outline): number[] {
  let nodes = nodesOfRows.get(outline);
  if (!nodes) nodesOfRows.set(outline, (nodes = placesOf(outline.tree, outline.vertices).nodes));
  return nodes;
}
