import type { Corpus } from '../corpus/corpus';
import type { Document } from '../corpus/document';
import { ASPECTS, isDeep, SEVERAL, type Aspect } from '../places/place-counts';
import { isNamed, NO_ROW, PARENT, PLACE, placesOf, ROW_LENGTH, VERTEX, type Places } from '../places/places';
import type { Outline } from '../source/outline';
import { MOST_VARIANTS, variantsOf } from './variants';

/** How many documents it takes to make something usual. */
export const MANY = 8;
/** A place is settled when all but this share of its documents fill it in one of a few ways. */
const MOST_UNUSUAL = 0.1;
/** The nodes in a block that is worth keeping the same. */
const BLOCK_SIZE = 6;
/** An element comes from a template if it holds this many nodes that many others have in the same places. */
const TEMPLATE_SIZE = 12;
const MOST_ODDITIES = 32;

/** A place that the others have settled, and that this document fills in a way of its own. */
export interface Oddity {
  readonly row: number;
  readonly aspects: readonly Aspect[];
  /** Whether it lies in a block that the others have alike down to the leaves. */
  readonly inBlock: boolean;
}

/**
 * From the index alone, parents first. Writers are free in the content of a page, however much of it happens to be
 * alike, so only two kinds of place count: those in a block, and those in the frame that a template puts around them.
 */
export function odditiesOf(corpus: Corpus, document: Document): Oddity[] {
  const { places } = document;
  const { isUsual, usualNodes } = usualPartsOf(corpus, places);
  const inFrame: boolean[] = [];
  /** For each place, the outermost around it that is settled down to the leaves. */
  const blocks: (number | undefined)[] = [];
  const oddities: Oddity[] = [];
  for (let at = 0, row = 0; row < places.length; at++, row += ROW_LENGTH) {
    const [place, parentRow] = [places[row + PLACE], places[row + PARENT]];
    if (isUsual[at] || corpus.places.documentsAt(place) <= MANY) continue;
    const parent = parentRow / ROW_LENGTH;
    const isRoot = parentRow === NO_ROW;
    const block = (blocks[at] =
      (isRoot ? undefined : blocks[parent]) ?? (settlesWhole(corpus, place) ? place : undefined));
    inFrame[at] =
      (isNamed(place) && usualNodes[at] >= TEMPLATE_SIZE) ||
      (!isRoot && inFrame[parent] && framesChild(corpus, places[parentRow + PLACE], place));
    if (block === undefined && !inFrame[at]) continue;

    const aspects = ASPECTS.filter((aspect) => {
      const alike = documentsAlike(corpus, places, row, aspect);
      return alike > 0 && alike < SEVERAL && settles(corpus, place, aspect);
    });
    if (aspects.length === 0) continue;
    const inBlock = block !== undefined && usualSizeOf(corpus, block) >= BLOCK_SIZE;
    if (inBlock || inFrame[at]) oddities.push({ row, aspects, inBlock });
  }
  return withoutEchoes(places, oddities).slice(0, MOST_ODDITIES);
}

/** One change makes every subtree around it odd. A place with no oddity of its own, and just one odd child, is an echo. */
function withoutEchoes(places: Places, oddities: Oddity[]): Oddity[] {
  if (oddities.length < 2) return oddities;
  const oddChildren = new Map<number, number>();
  for (const { row, aspects } of oddities) {
    const parent = places[row + PARENT];
    if (aspects.some(isDeep)) oddChildren.set(parent, (oddChildren.get(parent) ?? 0) + 1);
  }
  return oddities.filter(({ row, aspects }) => oddChildren.get(row) !== 1 || !aspects.every(isDeep));
}

/** For each place: whether it lies in a subtree that several others have there too, and how many nodes in it many do. */
function usualPartsOf(corpus: Corpus, places: Places): { isUsual: boolean[]; usualNodes: number[] } {
  const isUsual: boolean[] = [];
  const usualNodes: number[] = [];
  const ownNodes: number[] = [];
  for (let at = 0, row = 0; row < places.length; at++, row += ROW_LENGTH) {
    const place = places[row + PLACE];
    isUsual[at] = at > 0 && isUsual[places[row + PARENT] / ROW_LENGTH];
    usualNodes[at] = ownNodes[at] = 0;
    if (isUsual[at] || corpus.places.documentsAt(place) <= MANY) continue;
    const aspect = settles(corpus, place, 'items') && !settles(corpus, place, 'subtree') ? 'items' : 'subtree';
    const alike = documentsAlike(corpus, places, row, aspect);
    isUsual[at] = alike >= SEVERAL;
    // A block that has drifted is a sign of a template all the same.
    const size = corpus.dag.size[places[row + VERTEX]];
    if (alike >= MANY || (size >= BLOCK_SIZE && settlesWhole(corpus, place))) ownNodes[at] = size;
  }
  for (let at = usualNodes.length - 1; at >= 0; at--) {
    usualNodes[at] = Math.max(usualNodes[at], ownNodes[at]);
    if (at > 0) usualNodes[places[at * ROW_LENGTH + PARENT] / ROW_LENGTH] += usualNodes[at];
  }
  return { isUsual, usualNodes };
}

/** Whether the others that have a place say what belongs in it, with no need to ask about its parent. */
export function standsAlone(corpus: Corpus, places: Places, row: number): boolean {
  return settlesWhole(corpus, places[row + PLACE]) || documentsAlike(corpus, places, row, 'subtree') >= SEVERAL;
}

/** Itself included, or 0 where the aspect does not apply. */
export function documentsAlike({ places: counts }: Corpus, places: Places, row: number, aspect: Aspect): number {
  return counts.documentsWith(places[row + PLACE], aspect, counts.fillingOf(places, row, aspect));
}

/** The more variants a place has, the less of a surprise is one more, and the fewer documents may be outside them. */
function settles({ places }: Corpus, place: number, aspect: Aspect): boolean {
  const variants = places.variantsAt(place, aspect);
  if (variants === 0 || variants > MOST_VARIANTS) return false;
  const [usual, all] = [places.documentsInVariants(place, aspect), places.documentsAt(place)];
  return usual >= MANY * variants && (all - usual) * Math.max(1, variants / 2) <= MOST_UNUSUAL * all;
}

export function settlesWhole(corpus: Corpus, place: number): boolean {
  return settles(corpus, place, 'subtree') || settles(corpus, place, 'items');
}

function usualSizeOf(corpus: Corpus, place: number): number {
  const [{ example, row }] = [...variantsOf(corpus, place, 'subtree'), ...variantsOf(corpus, place, 'items')];
  return corpus.dag.size[example.places[row + VERTEX]];
}

/** A child is in the frame if its parent's children are settled, or if it has a name and hardly ever fails to be there. */
function framesChild(corpus: Corpus, parent: number, child: number): boolean {
  if (settles(corpus, parent, 'labels')) return true;
  return isNamed(child) && corpus.places.documentsAt(child) >= (1 - MOST_UNUSUAL) * corpus.places.documentsAt(parent);
}

const nodesOfRows = new WeakMap<Outline, number[]>();

/** The node of each of a document's places. None if an id or a class has changed on disk, and the index has yet to follow. */
export function placeNodesOf(outline: Outline): number[] {
  const known = nodesOfRows.get(outline);
  if (known) return known;
  const { places, nodes } = placesOf(outline.tree, outline.vertices);
  const indexed = outline.document.places;
  const current = places.length === indexed.length && places.every((value, at) => value === indexed[at]) ? nodes : [];
  nodesOfRows.set(outline, current);
  return current;
}
