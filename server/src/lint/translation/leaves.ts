/** A page as the row of texts that a reader meets, however they are nested. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { contentOf, hasOwnText } from '../../syntax/formats/content';
import { rootOf } from '../../syntax/trees/tree';
import { alignCounterparts, type PagePair } from './counterparts';
import { lengthRatioOf } from './likeness';
import { ownProfileOf, type SegmentProfile } from './profiles';

/** The blocks under a node that have words of their own or no further blocks, in the order of the text. */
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

/** Their profiles, each without the blocks in it. */
export function leavesOf(page: ParsedPage, top: number): SegmentProfile[] {
  const known = profiles.get(page) ?? new Map<number, SegmentProfile>();
  profiles.set(page, known);
  return leafNodesOf(page, top).map((node) => {
    const profile = known.get(node) ?? ownProfileOf(page, node);
    known.set(node, profile);
    return profile;
  });
}

/** The middle of so many texts is steady enough, and more would take long on a large page. */
const MOST_SAMPLES = 100;
/** A short page says little of its language, so its ratio is drawn towards 1 as if by so many more characters. */
const PRIOR_CHARACTERS = 400;

const expansions = new WeakMap<ParsedPage, { readonly source: ParsedPage; readonly ratio: number }>();

/** How much longer a text of the translation is than its source. Pairing their texts by length alone is good enough for that. */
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
