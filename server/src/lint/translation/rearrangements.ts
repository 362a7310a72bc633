/** Takes out the differences that are the translator's own arrangement: blocks that were joined, split or moved. */
import { groupBy } from '../../base/groups';
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { contentOf } from '../../syntax/formats/content';
import { rootOf, tagOf } from '../../syntax/trees/tree';
import { sidesOf, type Counterparts, type PagePair } from './counterparts';
import { filterDifference, type SegmentDifference } from './differences';
import { withoutJoined } from './joins';
import { expansionOf, leafNodesOf, leavesOf } from './leaves';
import { haveOtherKeys, lacksLiterals, likenessAmong } from './likeness';
import { asProseIfIndented, withoutEmptiedContainer } from './nesting';
import { lengthOf, type SegmentProfile } from './profiles';
import { agree, pairTextsInOrder, type Texts } from './reading-order';
import { isExplainedByLength } from './section-length';

/** From this likeness on, a block in another place is the same one. It takes shared names, or nearly the same length. */
const MOVED_FROM = 0.6;
/** With more pairs of loose blocks than this, the pages have little in common, and moves are not looked for. */
const MOST_PAIRS = 40_000;
const SHORTCODE = /^\{[{%][<% ]*([\w./-]+)/;
/** Up to so many texts in one place are weighed together, since other markup may cut them otherwise. */
const MOST_REFORMATTED = 12;

export function withoutRearrangements(pages: PagePair, differences: readonly SegmentDifference[]): SegmentDifference[] {
  const found = new Set<SegmentProfile>();
  const places = new Set(differences.map(({ kind }) => kind)).size > 1 ? [...byPlace(pages, differences)] : [];
  // Other nesting leaves blocks over on both sides, so a page that only lacks some is spared the search.
  const paired =
    places.length > 0 ? pairTextsInOrder(pages, looseTextsOf(pages, differences), found) : new Set<SegmentProfile>();
  for (const here of places) {
    const { translation, source } = looseTextsOf(pages, here);
    findReformatted(pages, { translation, source }, found);
    const isLeft = (text: SegmentProfile): boolean => !found.has(text);
    findReformatted(pages, { translation: translation.filter(isLeft), source: source.filter(isLeft) }, found);
  }
  if (places.length > 0) findMoved(looseTextsOf(pages, differences), expansionOf(pages), found);
  const isLoose = ({ kind }: SegmentDifference, node: number): boolean => {
    if (found.size === 0) return true;
    const leaves = leavesOf(pages[sidesOf(kind)[0]], node);
    const settled = leaves.filter((leaf) => found.has(leaf));
    return 2 * (lengthOf(settled) + settled.length) < lengthOf(leaves) + leaves.length;
  };
  const loose = differences.flatMap((one) => filterDifference(one, (node) => isLoose(one, node)));
  const settled = places.map((here) => here.flatMap((one) => filterDifference(one, (node) => !isLoose(one, node))));
  return [
    ...loose
      .flatMap((one) => withoutEmptiedContainer(pages, one))
      .flatMap((one) => withoutJoined(pages, one))
      .filter((one) => !isExplainedByLength(pages, one)),
    ...settled.flatMap((here) => replacedShortcodeIn(pages, here) ?? []),
    ...lackingHeadingsIn(pages, settled.flat(), paired),
  ];
}

/** A shortcode is a site's code, which no translator exchanges for other markup. So the source has changed. */
export function differInShortcode(pages: PagePair, pair: Counterparts): boolean {
  const [translation, source] = [
    tagOf(pages.translation.tree, pair.translation),
    tagOf(pages.source.tree, pair.source),
  ];
  const nameOf = (tag: string): string | undefined => SHORTCODE.exec(tag)?.[1];
  return nameOf(translation) !== nameOf(source);
}

function replacedShortcodeIn(pages: PagePair, here: readonly SegmentDifference[]): SegmentDifference | undefined {
  const [extra, missing] = ['extra', 'missing'].map((wanted) => here.find(({ kind }) => kind === wanted));
  if (!extra || !missing || !differInShortcode(pages, { translation: extra.nodes[0], source: missing.nodes[0] }))
    return undefined;
  return { ...extra, nodes: [extra.nodes[0]], instead: missing.nodes[0] };
}

/** Where the source has put a heading over a text that both pages have, and the translation has none to spare. */
function lackingHeadingsIn(
  pages: PagePair,
  settled: readonly SegmentDifference[],
  paired: ReadonlySet<SegmentProfile>,
): SegmentDifference[] {
  // A page's title may stand in its front matter instead.
  const isLoneHeading = (page: ParsedPage, text: SegmentProfile): boolean =>
    !paired.has(text) && text.tag !== 'h1' && Boolean(contentOf(page).title?.(page, text.node));
  if (looseTextsOf(pages, settled).translation.some((text) => isLoneHeading(pages.translation, text))) return [];
  return settled.flatMap((one) => {
    const sections = one.kind === 'missing' ? one.nodes : [];
    const section = sections.find((node) => {
      const [first] = leavesOf(pages.source, node);
      return first.node === node && isLoneHeading(pages.source, first);
    });
    return section === undefined ? [] : { ...one, nodes: [section], isHeadingOnly: true };
  });
}

function looseTextsOf(pages: PagePair, differences: readonly SegmentDifference[]): Texts {
  const [translation, source] = (['extra', 'missing'] as const).map((wanted) => {
    const page = pages[sidesOf(wanted)[0]];
    const { start } = page.tree.spans;
    const nodes = differences.flatMap(({ kind, nodes }) => (kind === wanted ? nodes : []));
    return nodes.sort((a, b) => start[a] - start[b]).flatMap((node) => leavesOf(page, node));
  });
  return { translation, source };
}

/** Differences are in one place if no text that both pages have stands between them, whatever their nesting. */
function byPlace(pages: PagePair, differences: readonly SegmentDifference[]): Iterable<SegmentDifference[]> {
  const { start, end } = pages.translation.tree.spans;
  const extra = new Set(looseTextsOf(pages, differences).translation.map(({ node }) => node));
  const shared = leafNodesOf(pages.translation, rootOf(pages.translation.tree)).filter((node) => !extra.has(node));
  return groupBy(differences, ({ kind, nodes, previous, parent }) => {
    const offset =
      kind === 'extra' ? start[nodes[0]] : previous ? end[previous.translation] : start[parent.translation] + 1;
    return shared.findLastIndex((node) => start[node] < offset);
  }).values();
}

/** Where each side has other blocks in one place, and they say as much, only the markup differs: a list for a table. */
function findReformatted(pages: PagePair, { translation, source }: Texts, found: Set<SegmentProfile>): void {
  const all = [...translation, ...source];
  if (translation.length === 0 || source.length === 0 || all.some(({ entryKey }) => entryKey !== undefined)) return;
  if (Math.min(translation.length, source.length) > MOST_REFORMATTED) return;
  const translationProse = translation.map((text) => asProseIfIndented(pages.translation, text));
  const sourceProse = source.map((text) => asProseIfIndented(pages.source, text));
  if (!agree(translationProse, sourceProse, expansionOf(pages))) return;
  for (const text of all) found.add(text);
}

/** A paragraph that stands in another section. */
function findMoved(texts: Texts, scale: number, found: Set<SegmentProfile>): void {
  const [translation, source] = [texts.translation, texts.source].map((side) =>
    side.filter((text) => !found.has(text)),
  );
  if (translation.length * source.length > MOST_PAIRS) return;
  const likeness = likenessAmong(translation, source, scale);
  const candidates = translation.flatMap((a) =>
    source.flatMap((b) => {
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
