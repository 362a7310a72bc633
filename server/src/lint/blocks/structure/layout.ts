/**
 * Finds the places that nearly all documents fill alike, and that one document fills in another way. A place is settled
 * when nearly all of its documents use one of a few variants. Only the index is read here.
 */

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

/**
 * A structure is usual once this many documents have it. Structure alone is weak evidence, so this is twice what the
 * vote on items asks for. With fewer, documents agree by chance. With more, small sites would not be checked.
 */
export const MIN_USUAL_DOCUMENTS = 8;
/**
 * At most this share of a settled place's documents use none of its variants. Where more than one in ten go their own
 * way, writers are evidently free there, and one more way is no mistake.
 */
const MAX_UNUSUAL_SHARE = 0.1;
/**
 * A settled subtree needs this many nodes to count as copied. Smaller ones, such as a heading with a paragraph, are
 * often alike by chance.
 */
const MIN_SETTLED_NODES = 6;
/**
 * An element comes from a template if it holds this many nodes that many other documents have in the same places. The
 * value is two of the smallest settled subtrees, or one larger one such as a menu.
 */
const MIN_TEMPLATE_NODES = 12;
/**
 * At most this many outliers of a document are followed up. That bounds the work, and is far more than the three that
 * are reported.
 */
const MOST_OUTLIERS = 32;
/**
 * A place with up to this many variants gets the whole `MAX_UNUSUAL_SHARE`. With more, the share shrinks in proportion,
 * since a place that has many variants is likely to get a new one.
 */
const FEW_VARIANTS = 2;

/** A place that the others have settled, and that this document fills in a way of its own. */
export interface Outlier {
  readonly row: number;
  readonly aspects: readonly Aspect[];
  /** Whether the place lies in a subtree that the other documents have alike down to the leaves. */
  readonly inSettledSubtree: boolean;
}

/**
 * Finds a document's outliers, parents first. Writers are free in the content of a page, however much of it happens to
 * be alike. So only two kinds of place count: those in a settled subtree, and those in the frame that a template puts
 * around the content.
 */
export function outliersOf(corpus: Corpus, document: Document): Outlier[] {
  const { places } = document;
  if (!hasRareFilling(corpus, places)) return [];
  const { isUsual, usualNodes } = usualPartsOf(corpus, places);
  const inFrame: boolean[] = [];
  /** For each row, this holds the outermost place around it that is settled down to the leaves. */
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

/**
 * Whether a document fills any settled place in a rare way. Most do not, and this test is far quicker than the search
 * for outliers.
 */
function hasRareFilling(corpus: Corpus, places: Places): boolean {
  for (let row = 0; row < rowCountOf(places); row++) {
    const isCommon = corpus.places.documentsAt(placeAt(places, row)) > MIN_USUAL_DOCUMENTS;
    if (isCommon && rareAspectsAt(corpus, places, row).length > 0) return true;
  }
  return false;
}

/**
 * The aspects in which this document is the odd one out at a place: nearly all documents use one of a few variants
 * there, and too few share this document's filling to make it a variant too.
 */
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

/**
 * Drops an outlier that differs only because one of its children does. A change to a subtree also changes every subtree
 * around it.
 */
function withoutEnclosing(places: Places, outliers: Outlier[]): Outlier[] {
  if (outliers.length < 2) return outliers;
  const outlyingChildren = new Map<number, number>();
  for (const { row, aspects } of outliers) {
    const parent = parentRowAt(places, row);
    if (aspects.some(isDeep)) outlyingChildren.set(parent, (outlyingChildren.get(parent) ?? 0) + 1);
  }
  return outliers.filter(({ row, aspects }) => outlyingChildren.get(row) !== 1 || !aspects.every(isDeep));
}

/**
 * Works out two things for each of a document's places. `isUsual` says whether the place lies in a subtree that is one
 * of the variants. `usualNodes` counts the nodes under it that many other documents have too.
 */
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
    // A settled subtree shows that the page comes from a template, even if this copy of it has drifted.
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

/**
 * How many documents fill the place as this one does, itself included. The count is 0 where the aspect does not apply.
 */
export function documentsAlike({ places: counts }: Corpus, places: Places, row: number, aspect: Aspect): number {
  return counts.documentsWith(placeAt(places, row), aspect, counts.fillingOf(places, row, aspect));
}

/**
 * Whether a place is settled in an aspect: it has few variants, they are common, and nearly all its documents use one
 * of them.
 */
function isSettled({ places }: Corpus, place: number, aspect: Aspect): boolean {
  const variants = places.variantsAt(place, aspect);
  if (variants === 0 || variants > MOST_VARIANTS) return false;
  const [usual, all] = [places.documentsInVariants(place, aspect), places.documentsAt(place)];
  return (
    usual >= MIN_USUAL_DOCUMENTS * variants &&
    (all - usual) * Math.max(1, variants / FEW_VARIANTS) <= MAX_UNUSUAL_SHARE * all
  );
}

/** Whether a place is settled down to its leaves, with its children in a fixed order or in any. */
export function isSettledInDepth(corpus: Corpus, place: number): boolean {
  return isSettled(corpus, place, 'subtree') || isSettled(corpus, place, 'items');
}

function usualSizeOf(corpus: Corpus, place: number): number {
  const [{ example, row }] = [...variantsOf(corpus, place, 'subtree'), ...variantsOf(corpus, place, 'items')];
  return corpus.dag.size[vertexAt(example.places, row)];
}

/**
 * Whether a child of the template's frame is part of the frame too. It is if the parent's list of children is settled,
 * or if the child has a name and nearly every document with the parent has it.
 */
function framesChild(corpus: Corpus, parent: number, child: number): boolean {
  if (isSettled(corpus, parent, 'labels')) return true;
  return (
    isNamed(child) && corpus.places.documentsAt(child) >= (1 - MAX_UNUSUAL_SHARE) * corpus.places.documentsAt(parent)
  );
}

const nodesOfRows = new WeakMap<Outline, number[]>();

/**
 * The node of each of a document's places. The list is empty if an id or a class has changed on disk, and the index has
 * yet to follow.
 */
export function placeNodesOf(outline: Outline): number[] {
  const known = nodesOfRows.get(outline);
  if (known) return known;
  const { places, nodes } = placesOf(outline.tree, outline.vertices);
  const current = haveSameItems(places, outline.document.places) ? nodes : [];
  nodesOfRows.set(outline, current);
  return current;
}
