/**
 * Compares each place that a document fills in a rare way with the nearest usual variants, and keeps the differences
 * worth reporting.
 */

import type { Corpus } from '../../../index/corpus/corpus';
import type { Document } from '../../../index/corpus/document';
import type { Outline } from '../../../index/outlines/outline';
import { isDeep, type Aspect } from '../../../index/places/place-counts';
import { placeAt, vertexAt } from '../../../index/places/places';
import { childVertices } from '../../../method/dag/vertices';
import { nameOf, stemOf } from '../../../syntax/trees/element-names';
import { localName, tagOf } from '../../../syntax/trees/tree';
import { differencesOf, type Comparison, type Difference } from '../../blocks/structure/differences';
import { outliersOf, placeNodesOf, isJudgedSeparately, type Outlier } from '../../blocks/structure/layout';
import { distanceOf } from '../../blocks/structure/likeness';
import { variantsOf, type Variant } from '../../blocks/structure/variants';
import { isExempt } from './exemptions';
import { lacksLinkToItself, identifyByText } from './like-siblings';

/**
 * A file gets findings on at most this many elements. One that differs in more has another layout, and further findings
 * would add nothing.
 */
const MOST_PARENTS = 3;
/**
 * An outlier is compared with this many variants. Each means parsing one more file, and the second covers a near miss
 * in the ranking.
 */
const VARIANTS_TRIED = 2;
/**
 * The distance between two lists of children that differ in one label. A variant this near is always tried, however few
 * children it has.
 */
const ONE_RENAMED_CHILD = 2;

/** An outlier in one aspect, with the variants to compare it with. */
export interface ComparisonRequest {
  readonly outlier: Outlier;
  readonly aspect: Aspect;
  readonly variants: readonly Variant[];
}

/** The first difference among the children of one element. */
export interface StructuralDrift {
  readonly comparison: Comparison;
  readonly outlier: Outlier;
  readonly difference: Difference;
  /** How many more differences there are among those children. */
  readonly others: number;
}

/**
 * Lists the places that a document fills in a rare way, each with the variants to compare it with. Only the index is
 * read.
 */
export function comparisonRequestsOf(corpus: Corpus, document: Document): ComparisonRequest[] {
  return outliersOf(corpus, document).flatMap((outlier) =>
    outlier.aspects.map((aspect) => ({
      outlier,
      aspect,
      variants: nearestVariants(corpus, document, outlier.row, aspect),
    })),
  );
}

/**
 * Picks the variants that are most like the document's filling. They are ranked by the DAG alone, so that only the
 * likeliest examples are parsed.
 */
function nearestVariants(corpus: Corpus, { places }: Document, row: number, aspect: Aspect): Variant[] {
  const { dag } = corpus;
  const checked = vertexAt(places, row);
  const distanceBy = (column: Int32Array, example: number): number => {
    const [a, b] = [checked, example].map((vertex) => childVertices(dag, vertex).map((child) => column[child]));
    return distanceOf(a, b);
  };
  return variantsOf(corpus, placeAt(places, row), aspect)
    .flatMap((variant) => {
      const example = vertexAt(variant.example.places, variant.row);
      const byLabel = distanceBy(dag.label, example);
      if (!isDeep(aspect)) return { variant, distance: byLabel };
      // A variant whose children mostly differ from the document's is another structure, and is skipped.
      if (byLabel > Math.max(ONE_RENAMED_CHILD, (dag.childCount[checked] + dag.childCount[example]) / 2)) return [];
      return { variant, distance: Math.abs(dag.size[checked] - dag.size[example]) + distanceBy(dag.hash, example) };
    })
    .sort((a, b) => a.distance - b.distance)
    .slice(0, VARIANTS_TRIED)
    .map(({ variant }) => variant);
}

export function structuralDriftIn(
  corpus: Corpus,
  checked: Outline,
  requests: readonly ComparisonRequest[],
  outlineOf: (example: Document) => Outline | undefined,
): StructuralDrift[] {
  const nodes = placeNodesOf(checked);
  const { places } = checked.document;
  const alone = new Set(nodes.filter((_, at) => isJudgedSeparately(corpus, places, at)));
  /** This holds the first difference under each parent whose children differ. */
  const byParent = new Map<number, StructuralDrift>();
  const seen: Difference[] = [];

  for (const request of requests) {
    const { outlier, aspect, variants } = request;
    const node = nodes.at(outlier.row);
    if (node === undefined || seen.some((difference) => shiftsSibling(checked, difference, node))) continue;
    const comparisons = variants.flatMap((variant) => {
      const example = outlineOf(variant.example);
      const exampleNode = example && placeNodesOf(example).at(variant.row);
      if (!example || exampleNode === undefined) return [];
      const comparison = { corpus, checked, example, aspect, isJudgedSeparately: (child: number) => alone.has(child) };
      const differences = differencesOf(comparison, { checked: node, example: exampleNode });
      return differences ? { comparison, differences } : [];
    });
    // Report against the variant from which the document differs least.
    const nearest = comparisons.sort((a, b) => a.differences.length - b.differences.length).at(0);
    if (!nearest) continue;
    seen.push(...nearest.differences);
    const reported = nearest.differences
      .filter((difference) => !isExempt(nearest.comparison, outlier, difference))
      .map((difference) => identifyByText(nearest.comparison, difference))
      .filter((difference) => !lacksLinkToItself(nearest.comparison, difference));
    for (const difference of reported) {
      const others = reported.filter(({ parent }) => parent === difference.parent).length - 1;
      if (!byParent.has(difference.parent.checked))
        byParent.set(difference.parent.checked, { comparison: nearest.comparison, outlier, difference, others });
    }
    if (byParent.size >= MOST_PARENTS) break;
  }
  return [...byParent.values()].slice(0, MOST_PARENTS);
}

/**
 * Whether `node` lies in a like sibling of a child that was added or removed. Such siblings get their places by their
 * order, so the others shift, which is no further drift.
 */
function shiftsSibling({ tree }: Outline, { parent, checked, example }: Difference, node: number): boolean {
  if (node >= parent.checked || node <= parent.checked - tree.size[parent.checked]) return false;
  let child = parent.checked - 1;
  while (node <= child - tree.size[child]) child -= tree.size[child];
  const [tag, stem] = [localName(tagOf(tree, child)), stemOf(nameOf(tree, child))];
  return [checked, example].some((changed) => changed?.tag === tag && changed.stem === stem);
}
