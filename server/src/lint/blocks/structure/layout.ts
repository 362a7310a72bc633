import { haveSameItems } from '../../../base/arrays';
import type { Corpus } from '../../../index/corpus/corpus';
import type { Document } from '../../../index/corpus/document';
import { memoized } from '../../../index/corpus/memo';
import type { Outline } from '../../../index/outlines/outline';
import { ASPECTS, isDeep, MIN_VARIANT_DOCUMENTS, type Aspect } from '../../../index/places/place-counts';
import {
  isNamed,
  NO_ROW,
  parentRowAt,
  placeAt,
  placesOf,
  rowCountOf,
  vertexAt,
  type Places,
} from '../../../index/places/places';
import { MOST_VARIANTS, variantsOf } from './variants';

/** A structure is usual once this many documents have it. */
export const MIN_USUAL_DOCUMENTS = 8;
/** A place is settled when all but this share of its documents fill it in one of a few ways. */
const MAX_UNUSUAL_SHARE = 0.1;
/** Smaller subtrees are often alike by chance, so they are not blocks. */
const MIN_SETTLED_NODES = 6;
/** An element comes from a template if it holds this many nodes that many others have in the same places. */
const MIN_TEMPLATE_NODES = 12;
const MOST_OUTLIERS = 32;

/** A place that the others have settled, and that this document fills in a way of its own. */
export interface Outlier {
  readonly row: number;
  readonly aspects: readonly Aspect[];
  /** Whether it lies in a block that the others have alike down to the leaves. */
  readonly inSettledSubtree: boolean;
}

/**
 * From the index alone, parents first. Writers are free in the content of a page, however much of it happens to be
 * alike, so only two kinds of place count: those in a block, and those in the frame that a template puts around them.
 */
export function outliersOf(corpus: Corpus, document: Document): Outlier[] {
  const { places } = document;
  if (!hasRareFilling(corpus, places)) return [];
  const { isUsual, usualNodes } = usualPartsOf(corpus, places);
  const inFrame: boolean[] = [];
  /** For each place, the outermost around it that is settled down to the leaves. */
  const settledRoots: (number | undefined)[] = [];
  const outliers: Outlier[] = [];
  for (let row = 0; row < rowCountOf(places); row++) {
    const [place, parent] = [placeAt(places, row), parentRowAt(places, row)];
    if (isUsual[row] || corpus.places.documentsAt(place) <= MIN_USUAL_DOCUMENTS) continue;
    const isRoot = parent === NO_ROW;
    const settledRoot = (settledRoots[row] =
      (isRoot ? undefined : settledRoots[parent]) ?? (isSettledInDepth(corpus, place) ? place : undefined));
    inFrame[row] =
      (isNamed(place) && usualNodes[row] >= MIN_TEMPLATE_NODES) ||
      (!isRoot && inFrame[parent] && framesChild(corpus, placeAt(places, parent), place));
    if (settledRoot === undefined && !inFrame[row]) continue;

    const aspects = rareAspectsAt(corpus, places, row);
    if (aspects.length === 0) continue;
    const inSettledSubtree = settledRoot !== undefined && usualSizeOf(corpus, settledRoot) >= MIN_SETTLED_NODES;
    if (inSettledSubtree || inFrame[row]) outliers.push({ row, aspects, inSettledSubtree });
  }
  return withoutEnclosing(places, outliers).slice(0, MOST_OUTLIERS);
}

/** Most documents have none, which is far quicker to tell than where their frames and blocks are. */
function hasRareFilling(corpus: Corpus, places: Places): boolean {
  for (let row = 0; row < rowCountOf(places); row++) {
    const isCommon = corpus.places.documentsAt(placeAt(places, row)) > MIN_USUAL_DOCUMENTS;
    if (isCommon && rareAspectsAt(corpus, places, row).length > 0) return true;
  }
  return false;
}

/** Those in which the place is settled, and hardly any other document fills it as this one does. */
function rareAspectsAt(corpus: Corpus, places: Places, row: number): readonly Aspect[] {
  const settled = settledAspectsOf(corpus, placeAt(places, row));
  if (settled.length === 0) return settled;
  return settled.filter((aspect) => {
    const alike = documentsAlike(corpus, places, row, aspect);
    return alike > 0 && alike < MIN_VARIANT_DOCUMENTS;
  });
}

const settledAspectsOf = memoized((corpus, place: number) =>
  ASPECTS.filter((aspect) => isSettled(corpus, place, aspect)),
);

/** A change also changes every subtree around it. This drops the places that differ only through one such child. */
function withoutEnclosing(places: Places, outliers: Outlier[]): Outlier[] {
  if (outliers.length < 2) return outliers;
  const outlyingChildren = new Map<number, number>();
  for (const { row, aspects } of outliers) {
    const parent = parentRowAt(places, row);
    if (aspects.some(isDeep)) outlyingChildren.set(parent, (outlyingChildren.get(parent) ?? 0) + 1);
  }
  return outliers.filter(({ row, aspects }) => outlyingChildren.get(row) !== 1 || !aspects.every(isDeep));
}

/** For each place: whether it lies in a subtree that several others have there too, and how many nodes in it many do. */
function usualPartsOf(corpus: Corpus, places: Places): { isUsual: boolean[]; usualNodes: number[] } {
  const isUsual: boolean[] = [];
  const usualNodes: number[] = [];
  const ownNodes: number[] = [];
  for (let row = 0; row < rowCountOf(places); row++) {
    const place = placeAt(places, row);
    isUsual[row] = row > 0 && isUsual[parentRowAt(places, row)];
    usualNodes[row] = ownNodes[row] = 0;
    if (isUsual[row] || corpus.places.documentsAt(place) <= MIN_USUAL_DOCUMENTS) continue;
    const aspect = isSettled(corpus, place, 'items') && !isSettled(corpus, place, 'subtree') ? 'items' : 'subtree';
    const alike = documentsAlike(corpus, places, row, aspect);
    isUsual[row] = alike >= MIN_VARIANT_DOCUMENTS;
    // A settled block shows that the page comes from a template, even if this copy of it has drifted.
    const size = corpus.dag.size[vertexAt(places, row)];
    if (alike >= MIN_USUAL_DOCUMENTS || (size >= MIN_SETTLED_NODES && isSettledInDepth(corpus, place)))
      ownNodes[row] = size;
  }
  for (let row = usualNodes.length - 1; row >= 0; row--) {
    usualNodes[row] = Math.max(usualNodes[row], ownNodes[row]);
    if (row > 0) usualNodes[parentRowAt(places, row)] += usualNodes[row];
  }
  return { isUsual, usualNodes };
}

/** Whether a place can be judged by its own variants, so that its parent's comparison may skip it. */
export function isJudgedSeparately(corpus: Corpus, places: Places, row: number): boolean {
  return (
    isSettledInDepth(corpus, placeAt(places, row)) ||
    documentsAlike(corpus, places, row, 'subtree') >= MIN_VARIANT_DOCUMENTS
  );
}

/** How many documents fill the place as this one does, itself included. 0 where the aspect does not apply. */
export function documentsAlike({ places: counts }: Corpus, places: Places, row: number, aspect: Aspect): number {
  return counts.documentsWith(placeAt(places, row), aspect, counts.fillingOf(places, row, aspect));
}

/** Whether nearly all documents use a variant. With more variants a new one is more likely, so the bar is higher. */
function isSettled({ places }: Corpus, place: number, aspect: Aspect): boolean {
  const variants = places.variantsAt(place, aspect);
  if (variants === 0 || variants > MOST_VARIANTS) return false;
  const [usual, all] = [places.documentsInVariants(place, aspect), places.documentsAt(place)];
  return (
    usual >= MIN_USUAL_DOCUMENTS * variants && (all - usual) * Math.max(1, variants / 2) <= MAX_UNUSUAL_SHARE * all
  );
}

export function isSettledInDepth(corpus: Corpus, place: number): boolean {
  return isSettled(corpus, place, 'subtree') || isSettled(corpus, place, 'items');
}

function usualSizeOf(corpus: Corpus, place: number): number {
  const [{ example, row }] = [...variantsOf(corpus, place, 'subtree'), ...variantsOf(corpus, place, 'items')];
  return corpus.dag.size[vertexAt(example.places, row)];
}

/** A child is in the frame if its parent's children are settled, or if it has a name and hardly ever fails to be there. */
function framesChild(corpus: Corpus, parent: number, child: number): boolean {
  if (isSettled(corpus, parent, 'labels')) return true;
  return (
    isNamed(child) && corpus.places.documentsAt(child) >= (1 - MAX_UNUSUAL_SHARE) * corpus.places.documentsAt(parent)
  );
}

const nodesOfRows = new WeakMap<Outline, number[]>();

/** The node of each of a document's places. None if an id or a class has changed on disk, and the index has yet to follow. */
export function placeNodesOf(outline: Outline): number[] {
  const known = nodesOfRows.get(outline);
  if (known) return known;
  const { places, nodes } = placesOf(outline.tree, outline.vertices);
  const current = haveSameItems(places, outline.document.places) ? nodes : [];
  nodesOfRows.set(outline, current);
  return current;
}
