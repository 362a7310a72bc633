/** A page as the row of texts that a reader meets, however they are nested. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { align } from '../../syntax/alignment/alignment';
import { contentOf, hasOwnText } from '../../syntax/formats/content';
import { rootOf } from '../../syntax/trees/tree';
import type { PagePair } from './differences';
import { lengthRatioOf, ownProfileOf, type BlockProfile } from './likeness';

/** The blocks under a node that have words of their own or no further blocks, in the order of the text. */
export function leafNodesOf(page: ParsedPage, top: number): number[] {
  const content = contentOf(page);
  const leaves: number[] = [];
  const pending = [top];
  for (let node; (node = pending.pop()) !== undefined;) {
    const blocks = content.blocks(page, node, content.holdsRunningText(page, node));
    if (blocks.length === 0 || hasOwnText(page, node) || content.title?.(page, node)) leaves.push(node);
    for (const block of blocks.reverse()) pending.push(block);
  }
  return leaves;
}

const profiles = new WeakMap<ParsedPage, Map<number, BlockProfile>>();

/** Their profiles, each without the blocks in it. */
export function leavesOf(page: ParsedPage, top: number): BlockProfile[] {
  const known = profiles.get(page) ?? new Map<number, BlockProfile>();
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
export function expansionOf({ ours, theirs }: PagePair): number {
  const known = expansions.get(ours);
  if (known?.source === theirs) return known.ratio;
  const [a, b] = [ours, theirs].map((page) =>
    leafNodesOf(page, rootOf(page.tree))
      .slice(0, MOST_SAMPLES)
      .flatMap((node) => leavesOf(page, node).slice(0, 1))
      .filter(({ isProse }) => isProse),
  );
  const rows = align(
    a,
    b,
    (x, y) => (x.tag === y.tag ? lengthRatioOf(x.length, y.length) ** 2 : 0),
    () => false,
  );
  // Texts that were left as they are, such as a table's values, say nothing of the language.
  const pairs = rows.flatMap((row) =>
    row.ours && row.theirs && row.ours.text !== row.theirs.text
      ? { ours: row.ours.length, theirs: row.theirs.length }
      : [],
  );
  const ratios = pairs.map((pair) => pair.ours / pair.theirs).sort((x, y) => x - y);
  const characters = pairs.reduce((sum, pair) => sum + pair.theirs, 0);
  const ratio = (ratios.at(ratios.length >> 1) ?? 1) ** (characters / (characters + PRIOR_CHARACTERS));
  expansions.set(ours, { source: theirs, ratio });
  return ratio;
}
