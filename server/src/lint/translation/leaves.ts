/**
 * Flattens a page into its *leaves*, which are the texts that a reader meets one after another, however they are
 * nested.
 */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { contentOf, hasOwnText } from '../../syntax/formats/content';
import { rootOf } from '../../syntax/trees/tree';
import { alignCounterparts, type PagePair } from './counterparts';
import { lengthRatioOf } from './likeness';
import { ownProfileOf, type SegmentProfile } from './profiles';

/**
 * Returns the segments under `top` that have text of their own or contain no further segments, in the order of the
 * text.
 */
export function leafNodesOf(page: ParsedPage, top: number): number[] {
  const content = contentOf(page);
  const leaves: number[] = [];
  const pending = [top];
  for (let node; (node = pending.pop()) !== undefined;) {
    const segments = content.segments(page, node, content.holdsRunningText(page, node));
    if (segments.length === 0 || hasOwnText(page, node) || content.title?.(page, node)) leaves.push(node);
    for (const segment of segments.reverse()) pending.push(segment);
  }
  return leaves;
}

const profiles = new WeakMap<ParsedPage, Map<number, SegmentProfile>>();

/** Returns the profile of each leaf under `top`. A profile leaves out the segments that are nested in its leaf. */
export function leavesOf(page: ParsedPage, top: number): SegmentProfile[] {
  const known = profiles.get(page) ?? new Map<number, SegmentProfile>();
  profiles.set(page, known);
  return leafNodesOf(page, top).map((node) => {
    const profile = known.get(node) ?? ownProfileOf(page, node);
    known.set(node, profile);
    return profile;
  });
}

/**
 * The length ratio is a median over at most this many leaves. That is ample for a median, and aligning more takes
 * quadratic time.
 */
const MOST_SAMPLES = 100;
/**
 * A short page gives an unreliable length ratio, so the ratio is drawn towards 1. With this many characters of
 * evidence, about one paragraph, it is drawn halfway. The value is an estimate.
 */
const PRIOR_CHARACTERS = 400;

const expansions = new WeakMap<ParsedPage, { readonly source: ParsedPage; readonly ratio: number }>();

/**
 * Estimates how many times longer the translation's texts are than the source's. Other functions take this as `scale`.
 * The texts are paired by their lengths alone, which is accurate enough for a median.
 */
export function expansionOf({ translation, source }: PagePair): number {
  const known = expansions.get(translation);
  if (known?.source === source) return known.ratio;
  const [a, b] = [translation, source].map((page) =>
    leafNodesOf(page, rootOf(page.tree))
      .slice(0, MOST_SAMPLES)
      .flatMap((node) => leavesOf(page, node).slice(0, 1))
      .filter(({ isProse }) => isProse),
  );
  const rows = alignCounterparts(
    a,
    b,
    (x, y) => (x.tag === y.tag ? lengthRatioOf(x.length, y.length) ** 2 : 0),
    () => false,
  );
  // Texts that were left as they are, such as a table's values, say nothing of the language.
  const pairs = rows.flatMap((row) =>
    row.translation && row.source && row.translation.text !== row.source.text
      ? { translation: row.translation.length, source: row.source.length }
      : [],
  );
  const ratios = pairs.map((pair) => pair.translation / pair.source).sort((x, y) => x - y);
  const characters = pairs.reduce((sum, pair) => sum + pair.source, 0);
  const ratio = (ratios.at(ratios.length >> 1) ?? 1) ** (characters / (characters + PRIOR_CHARACTERS));
  expansions.set(translation, { source, ratio });
  return ratio;
}
