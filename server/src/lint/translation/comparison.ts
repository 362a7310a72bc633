/** What it takes to compare a translation with its source, for the rule and the overview alike. */
import type { Document } from '../../index/corpus/document';
import type { Outline } from '../../index/outlines/outline';
import { parsedPageOf } from '../../index/outlines/parsed-page';
import { haveSameBlocks, traitsIn } from '../../index/pages/skeleton';
import { compareCatalogues, type CatalogueComparison } from './catalogues/comparison';
import { blockDifferencesOf, type BlockDifference, type PagePair } from './differences';
import type { Pair, Pairing } from './pairs';

export type TranslationComparison = { readonly pages: PagePair } & (
  { readonly blocks: readonly BlockDifference[] } | CatalogueComparison
);

export interface PlannedComparison {
  /** The files to read besides the translation, its source first. */
  readonly needs: readonly Document[];
  readonly fallsBack: boolean;
  /** `others` are those of `needs`. None without the source. */
  compare(outline: Outline, others: readonly (Outline | undefined)[]): TranslationComparison | undefined;
}

/** None where the index shows that the translation is current. */
export function planComparison(pairing: Pairing, document: Document, pair: Pair): PlannedComparison | undefined {
  const { source, edition } = pair;
  if (haveSameBlocks(document.skeleton, source.skeleton)) return undefined;
  const isPage = traitsIn(source.skeleton).kind === 'page';
  const [ourMerged, theirMerged] = [document, source].map((one) => (isPage ? [] : pairing.filesMergedWith(one)));
  const fallsBack = !isPage && pairing.fallsBack(pair);
  return {
    needs: [source, ...ourMerged, ...theirMerged],
    fallsBack,
    compare(outline, [original, ...others]) {
      if (!original) return undefined;
      const pages = { ours: parsedPageOf(outline), theirs: parsedPageOf(original) };
      if (isPage) return { pages, blocks: blockDifferencesOf(pages) };
      const merged = {
        ours: others.slice(0, ourMerged.length).flatMap((other) => other ?? []),
        theirs: others.slice(ourMerged.length).flatMap((other) => other ?? []),
      };
      return { pages, ...compareCatalogues(pages, { language: edition.language, fallsBack, merged }) };
    },
  };
}
