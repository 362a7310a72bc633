/** Takes out the differences that are the translator's own arrangement: blocks that were joined, split or moved. */
import { groupBy } from '../../base/groups';
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { contentOf } from '../../syntax/formats/content';
import { rootOf, tagOf } from '../../syntax/trees/tree';
import { keeping, type BlockDifference, type Counterparts, type PagePair } from './differences';
import { withoutJoined } from './joins';
import { expansionOf, leafNodesOf, leavesOf } from './leaves';
import {
  haveOtherKeys,
  HEADING_TAG,
  lacksLiterals,
  lengthOf,
  lengthRatioOf,
  likenessAmong,
  type BlockProfile,
} from './likeness';
import { matchSiblings } from './siblings';

/** From this ratio of lengths on, two stretches in one place may say the same. Translations vary by about a third. */
const SAME_LENGTH_FROM = 0.6;
/** From this likeness on, a block in another place is the same one. It takes shared names, or nearly the same length. */
const MOVED_FROM = 0.6;
/** With more pairs of loose blocks than this, the pages have little in common, and moves are not looked for. */
const MOST_PAIRS = 40_000;
const SHORTCODE = /^\{[{%][<% ]*([\w./-]+)/;
/** Of a text of a few words, the length says nothing. */
const SHORT = 40;
/** Up to so many texts in one place are weighed together, since other markup may cut them otherwise. */
const MOST_RECAST = 12;

export function withoutRearrangements(pages: PagePair, differences: readonly BlockDifference[]): BlockDifference[] {
  const found = new Set<BlockProfile>();
  const places = new Set(differences.map(({ kind }) => kind)).size > 1 ? [...byPlace(pages, differences)] : [];
  // Other nesting leaves blocks over on both sides, so a page that only lacks some is spared the search.
  const paired = places.length > 0 ? pairTextsInOrder(pages, found) : new Set<BlockProfile>();
  for (const here of places) findRecast(looseTextsOf(pages, here), expansionOf(pages), found);
  if (places.length > 0) findMoved(looseTextsOf(pages, differences), expansionOf(pages), found);
  const isLoose = ({ kind }: BlockDifference, node: number): boolean => {
    if (found.size === 0) return true;
    const leaves = leavesOf(pages[SIDES[kind]], node);
    const settled = leaves.filter((leaf) => found.has(leaf));
    return 2 * (lengthOf(settled) + settled.length) < lengthOf(leaves) + leaves.length;
  };
  const loose = differences.flatMap((one) => keeping(one, (node) => isLoose(one, node)));
  const settled = places.map((here) => here.flatMap((one) => keeping(one, (node) => !isLoose(one, node))));
  return [
    ...loose.flatMap((one) => withoutJoined(pages, one)),
    ...settled.flatMap((here) => replacedShortcodeIn(pages, here) ?? []),
    ...lackingHeadingsIn(pages, settled.flat(), paired),
  ];
}

/** A shortcode is a site's code, which no translator exchanges for other markup. So the source has changed. */
export function differInShortcode(pages: PagePair, pair: Counterparts): boolean {
  const [ours, theirs] = [tagOf(pages.ours.tree, pair.ours), tagOf(pages.theirs.tree, pair.theirs)];
  const nameOf = (tag: string): string | undefined => SHORTCODE.exec(tag)?.[1];
  return nameOf(ours) !== nameOf(theirs);
}

function replacedShortcodeIn(pages: PagePair, here: readonly BlockDifference[]): BlockDifference | undefined {
  const [extra, missing] = ['extra', 'missing'].map((wanted) => here.find(({ kind }) => kind === wanted));
  if (!extra || !missing || !differInShortcode(pages, { ours: extra.nodes[0], theirs: missing.nodes[0] }))
    return undefined;
  return { ...extra, nodes: [extra.nodes[0]], instead: missing.nodes[0] };
}

/** Where the source has put a heading over a text that both pages have, and the translation has none to spare. */
function lackingHeadingsIn(
  pages: PagePair,
  settled: readonly BlockDifference[],
  paired: ReadonlySet<BlockProfile>,
): BlockDifference[] {
  // A page's title may stand in its front matter instead.
  const isLoneHeading = (page: ParsedPage, text: BlockProfile): boolean =>
    !paired.has(text) && text.tag !== 'h1' && Boolean(contentOf(page).title?.(page, text.node));
  if (looseTextsOf(pages, settled).ours.some((text) => isLoneHeading(pages.ours, text))) return [];
  return settled.flatMap((one) => {
    const sections = one.kind === 'missing' ? one.nodes : [];
    const section = sections.find((node) => {
      const [first] = leavesOf(pages.theirs, node);
      return first.node === node && isLoneHeading(pages.theirs, first);
    });
    return section === undefined ? [] : { ...one, nodes: [section], isHeadingOnly: true };
  });
}

/**
 * Lines up the two pages as a reader meets their texts. One heading of another level, or one line that is not indented,
 * changes the tree of all that follows, and leaves this order as it is. Gives the texts that have a counterpart, and adds
 * to `found` those that say as much as it does.
 */
function pairTextsInOrder(pages: PagePair, found: Set<BlockProfile>): Set<BlockProfile> {
  const originals = new Map<BlockProfile, BlockProfile>();
  const [ours, theirs] = [pages.ours, pages.theirs].map((page) =>
    leavesOf(page, rootOf(page.tree)).map((text) => {
      const tag = HEADING_TAG.test(text.tag) ? 'heading' : text.isProse ? 'prose' : text.tag;
      const plain = { ...text, tag, holdsText: false };
      originals.set(plain, text);
      return plain;
    }),
  );
  const scale = expansionOf(pages);
  const paired = new Set<BlockProfile>();
  const rows = matchSiblings(ours, theirs, scale).rows.map((row) =>
    [row.ours, row.theirs].map((text) => text && originals.get(text)),
  );
  for (const [at, [a, b]] of rows.entries()) {
    if (!a || !b) continue;
    paired.add(a).add(b);
    if (haveOtherKeys(a, b)) continue;
    // A text that says less than its counterpart may go on in the row before or after it.
    const beside = [rows[at - 1], rows[at + 1]].flatMap(([ourText, theirText] = []): Texts[] => {
      if (ourText?.isProse && !theirText) return [{ ours: [a, ourText], theirs: [b] }];
      return theirText?.isProse && !ourText ? [{ ours: [a], theirs: [b, theirText] }] : [];
    });
    const same = [{ ours: [a], theirs: [b] }, ...beside].find((texts) => agree(texts.ours, texts.theirs, scale));
    const areShort = Math.max(a.length, b.length) < SHORT && !lacksLiterals([a], [b]);
    for (const text of same ? [...same.ours, ...same.theirs] : areShort ? [a, b] : []) found.add(text);
  }
  return paired;
}

function agree(ours: readonly BlockProfile[], theirs: readonly BlockProfile[], scale: number): boolean {
  return lengthRatioOf(lengthOf(ours), scale * lengthOf(theirs)) >= SAME_LENGTH_FROM && !lacksLiterals(ours, theirs);
}

/** The side that has the blocks of a difference. */
const SIDES = { missing: 'theirs', extra: 'ours' } as const;

type Texts = Counterparts<readonly BlockProfile[]>;

function looseTextsOf(pages: PagePair, differences: readonly BlockDifference[]): Texts {
  const [ours, theirs] = (['extra', 'missing'] as const).map((wanted) => {
    const page = pages[SIDES[wanted]];
    const { start } = page.tree.spans;
    const nodes = differences.flatMap(({ kind, nodes }) => (kind === wanted ? nodes : []));
    return nodes.sort((a, b) => start[a] - start[b]).flatMap((node) => leavesOf(page, node));
  });
  return { ours, theirs };
}

/** Differences are in one place if no text that both pages have stands between them, whatever their nesting. */
function byPlace(pages: PagePair, differences: readonly BlockDifference[]): Iterable<BlockDifference[]> {
  const { start, end } = pages.ours.tree.spans;
  const extra = new Set(looseTextsOf(pages, differences).ours.map(({ node }) => node));
  const shared = leafNodesOf(pages.ours, rootOf(pages.ours.tree)).filter((node) => !extra.has(node));
  return groupBy(differences, ({ kind, nodes, previous, parent }) => {
    const offset = kind === 'extra' ? start[nodes[0]] : previous ? end[previous.ours] : start[parent.ours] + 1;
    return shared.findLastIndex((node) => start[node] < offset);
  }).values();
}

/** Where each side has other blocks in one place, and they say as much, only the markup differs: a list for a table. */
function findRecast({ ours, theirs }: Texts, scale: number, found: Set<BlockProfile>): void {
  const all = [...ours, ...theirs];
  if (ours.length === 0 || theirs.length === 0 || all.some(({ entryKey }) => entryKey !== undefined)) return;
  if (Math.min(ours.length, theirs.length) > MOST_RECAST || !agree(ours, theirs, scale)) return;
  for (const text of all) found.add(text);
}

/** A paragraph that stands in another section. */
function findMoved(texts: Texts, scale: number, found: Set<BlockProfile>): void {
  const [ours, theirs] = [texts.ours, texts.theirs].map((side) => side.filter((text) => !found.has(text)));
  if (ours.length * theirs.length > MOST_PAIRS) return;
  const likeness = likenessAmong(ours, theirs, scale);
  const candidates = ours.flatMap((a) =>
    theirs.flatMap((b) => {
      const alike =
        (a.text !== '' && a.text === b.text) || (a.key !== undefined && a.key === b.key)
          ? 1
          : a.tag === b.tag
            ? likeness(a, b)
            : 0;
      return alike >= MOVED_FROM && !lacksLiterals([a], [b]) && !haveOtherKeys(a, b) ? { a, b, alike } : [];
    }),
  );
  for (const { a, b } of candidates.sort((x, y) => y.alike - x.alike)) {
    if (!found.has(a) && !found.has(b)) found.add(a).add(b);
  }
}
