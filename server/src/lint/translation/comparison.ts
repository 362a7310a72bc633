/** Compares a translation with its source. The rule `stale` and the overview of translations both start here. */
import type { Document } from '../../index/corpus/document';
import type { Outline } from '../../index/outlines/outline';
import { parsedPageOf } from '../../index/outlines/parsed-page';
import { haveSameSkeleton, traitsIn } from '../../index/pages/skeleton';
import { compareCatalogues, type CatalogueComparison } from './catalogues/comparison';
import type { PagePair } from './counterparts';
import { segmentDifferencesOf, type SegmentDifference } from './differences';
import type { Pair, Pairing } from './pairs';
import { passagesOf } from './rewording/passages';
import { rewordingsOf, type Rewording } from './rewording/rewordings';
import { causedBy, sourceChangesOf, type Original } from './rewording/source-changes';

export type TranslationComparison = { readonly pages: PagePair; readonly rewordings: readonly Rewording[] } & (
  { readonly segments: readonly SegmentDifference[] } | CatalogueComparison
);

export interface PlannedComparison {
  /** The files to read besides the translation, its source first. */
  readonly needs: readonly Document[];
  readonly fallsBack: boolean;
  readonly originals?: readonly Original[];
  /**
   * Compares the parsed files. `others` are the outlines of `needs`, in order. Returns undefined if the source could
   * not be read.
   */
  compare(outline: Outline, others: readonly (Outline | undefined)[]): TranslationComparison | undefined;
}

/**
 * Decides which files a comparison has to parse. Returns undefined if the index and the history already show that the
 * translation is current.
 */
export function planComparison(
  pairing: Pairing,
  document: Document,
  pair: Pair,
  originals?: readonly Original[],
): PlannedComparison | undefined {
  const { source, edition } = pair;
  const hasSameSegments = haveSameSkeleton(document.skeleton, source.skeleton);
  if (hasSameSegments && !originals) return undefined;
  const isPage = traitsIn(source.skeleton).kind === 'page';
  const [translationMerged, sourceMerged] = [document, source].map((one) =>
    isPage ? [] : pairing.filesMergedWith(one),
  );
  const fallsBack = !isPage && pairing.fallsBack(pair);
  return {
    needs: [source, ...translationMerged, ...sourceMerged],
    fallsBack,
    originals,
    compare(outline, [original, ...others]) {
      if (!original) return undefined;
      const pages = { translation: parsedPageOf(outline), source: parsedPageOf(original) };
      const passages = originals ? passagesOf(pages.source) : [];
      const changes = originals?.map((one) => sourceChangesOf(one, passages)) ?? [];
      const certainPartOf = (difference: SegmentDifference): SegmentDifference[] =>
        changes.flatMap((some) => causedBy(some, pages, difference));
      const segments = isPage && !hasSameSegments ? segmentDifferencesOf(pages, certainPartOf) : [];
      const missing = segments.flatMap(({ kind, nodes }) => (kind === 'missing' ? nodes : []));
      const rewordings = rewordingsOf(pages, changes, missing);
      if (isPage) return { pages, rewordings, segments };
      const merged = {
        translation: others.slice(0, translationMerged.length).flatMap((other) => other ?? []),
        source: others.slice(translationMerged.length).flatMap((other) => other ?? []),
      };
      return { pages, rewordings, ...compareCatalogues(pages, { language: edition.language, fallsBack, merged }) };
    },
  };
}
