/** Takes out the differences that are the translator's own arrangement: blocks that were joined, split or moved. */
import { groupBy } from '../../base/groups';
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { contentOf } from '../../syntax/formats/content';
import { rootOf, tagOf } from '../../syntax/trees/tree';
import { keeping, type BlockDifference, type Counterparts, type PagePair } from './differences';
import { withoutJoined } from './joins';
import { expansionOf, leafNodesOf, leavesOf } from './leaves';
import { haveOtherKeys, lacksLiterals, lengthOf, likenessAmong, type BlockProfile } from './likeness';
import { asProseIfIndented, withoutEmptiedContainer } from './nesting';
import { agree, pairTextsInOrder, type Texts } from './reading-order';
import { leavesNoRoomFor } from './room';

/** From this likeness on, a block in another place is the same one. It takes shared names, or nearly the same length. */
const MOVED_FROM = 0.6;
/** With more pairs of loose blocks than this, the pages have little in common, and moves are not looked for. */
const MOST_PAIRS = 40_000;
const SHORTCODE = /^\{[{%][<% ]*([\w./-]+)/;
/** Up to so many texts in one place are weighed together, since other markup may cut them otherwise. */
const MOST_RECAST = 12;

export function withoutRearrangements(pages: PagePair, differences: readonly BlockDifference[]): BlockDifference[] {
  const found = new Set<BlockProfile>();
  const places = new Set(differences.map(({ kind }) => kind)).size > 1 ? [...byPlace(pages, differences)] : [];
  // Other nesting leaves blocks over on both sides, so a page that only lacks some is spared the search.
  const paired =
    places.length > 0 ? pairTextsInOrder(pages, looseTextsOf(pages, differences), found) : new Set<BlockProfile>();
  for (const here of places) {
    const { ours, theirs } = looseTextsOf(pages, here);
    findRecast(pages, { ours, theirs }, found);
    const isLeft = (text: BlockProfile): boolean => !found.has(text);
    findRecast(pages, { ours: ours.filter(isLeft), theirs: theirs.filter(isLeft) }, found);
  }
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
    ...loose
      .flatMap((one) => withoutEmptiedContainer(pages, one))
      .flatMap((one) => withoutJoined(pages, one))
      .filter((one) => !leavesNoRoomFor(pages, one)),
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

/** The side that has the blocks of a difference. */
const SIDES = { missing: 'theirs', extra: 'ours' } as const;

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
function findRecast(pages: PagePair, { ours, theirs }: Texts, found: Set<BlockProfile>): void {
  const all = [...ours, ...theirs];
  if (ours.length === 0 || theirs.length === 0 || all.some(({ entryKey }) => entryKey !== undefined)) return;
  if (Math.min(ours.length, theirs.length) > MOST_RECAST) return;
  const ourProse = ours.map((text) => asProseIfIndented(pages.ours, text));
  const theirProse = theirs.map((text) => asProseIfIndented(pages.theirs, text));
  if (!agree(ourProse, theirProse, expansionOf(pages))) return;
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
