/** What it takes to compare a translation with its source, for the rule and the overview alike. */
import type { Document } from '../../index/corpus/document';
import type { Outline } from '../../index/outlines/outline';
import { parsedPageOf } from '../../index/outlines/parsed-page';
import { haveSameSkeleton, traitsIn } from '../../index/pages/skeleton';
import { compareCatalogues, type CatalogueComparison } from './catalogues/comparison';
import { blockDifferencesOf, type BlockDifference, type PagePair } from './differences';
import type { Pair, Pairing } from './pairs';
import { passagesOf } from './rewording/passages';
import { rewordingsOf, type Rewording } from './rewording/rewordings';
import { causedBy, sourceChangesOf, type Original } from './rewording/source-changes';

export type TranslationComparison = { readonly pages: PagePair; readonly rewordings: readonly Rewording[] } & (
  { readonly blocks: readonly BlockDifference[] } | CatalogueComparison
);

export interface PlannedComparison {
  /** The files to read besides the translation, its source first. */
  readonly needs: readonly Document[];
  readonly fallsBack: boolean;
  readonly originals?: readonly Original[];
  /** `others` are those of `needs`. None without the source. */
  compare(outline: Outline, others: readonly (Outline | undefined)[]): TranslationComparison | undefined;
}

/** None where the index and the history show that the translation is current. */
export function planComparison(
  pairing: Pairing,
  document: Document,
  pair: Pair,
  originals?: readonly Original[],
): PlannedComparison | undefined {
  const { source, edition } = pair;
  const hasSameBlocks = haveSameSkeleton(document.skeleton, source.skeleton);
  if (hasSameBlocks && !originals) return undefined;
  const isPage = traitsIn(source.skeleton).kind === 'page';
  const [ourMerged, theirMerged] = [document, source].map((one) => (isPage ? [] : pairing.filesMergedWith(one)));
  const fallsBack = !isPage && pairing.fallsBack(pair);
  return {
    needs: [source, ...ourMerged, ...theirMerged],
    fallsBack,
    originals,
    compare(outline, [original, ...others]) {
      if (!original) return undefined;
      const pages = { ours: parsedPageOf(outline), theirs: parsedPageOf(original) };
      const passages = originals ? passagesOf(pages.theirs) : [];
      const changes = originals?.map((one) => sourceChangesOf(one, passages)) ?? [];
      const certainPartOf = (difference: BlockDifference): BlockDifference[] =>
        changes.flatMap((some) => causedBy(some, pages, difference));
      const blocks = isPage && !hasSameBlocks ? blockDifferencesOf(pages, certainPartOf) : [];
      const missing = blocks.flatMap(({ kind, nodes }) => (kind === 'missing' ? nodes : []));
      const rewordings = rewordingsOf(pages, changes, missing);
      if (isPage) return { pages, rewordings, blocks };
      const merged = {
        ours: others.slice(0, ourMerged.length).flatMap((other) => other ?? []),
        theirs: others.slice(ourMerged.length).flatMap((other) => other ?? []),
      };
      return { pages, rewordings, ...compareCatalogues(pages, { language: edition.language, fallsBack, merged }) };
    },
  };
}
