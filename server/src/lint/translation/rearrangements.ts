/**
 * Removes the differences that are the translator's own arrangement: segments that were joined, split, moved or put in
 * other markup.
 */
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

/**
 * From this likeness on, a segment in another place is the same one. Two plain texts of equal length score 0.625, so
 * passing takes either shared names or nearly the same length.
 */
const MOVED_FROM = 0.6;
/**
 * Moves are found by scoring every pair of loose texts. Beyond 200 on each side that is slow, and the pages have little
 * in common anyway.
 */
const MOST_PAIRS = 40_000;
const SHORTCODE = /^\{[{%][<% ]*([\w./-]+)/;
/**
 * Texts in one place are compared by their total length only if one side has at most this many. Over longer stretches,
 * equal totals could hide a real difference. The value is an estimate.
 */
const MOST_REFORMATTED = 12;

export function withoutRearrangements(pages: PagePair, differences: readonly SegmentDifference[]): SegmentDifference[] {
  const found = new Set<SegmentProfile>();
  const places = new Set(differences.map(({ kind }) => kind)).size > 1 ? [...byPlace(pages, differences)] : [];
  // A change of nesting leaves loose segments on both sides. If only one side has any, the search is skipped.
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

/**
 * Whether two segments differ in their shortcode, such as Hugo's `{{< note >}}`. Translators do not exchange a
 * shortcode for other markup, so such a difference means that the source has changed.
 */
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

/**
 * Finds the headings that the source has put over a text that both pages have. If the translation has an unpaired
 * heading of its own, that may be the same one, and nothing is reported.
 */
function lackingHeadingsIn(
  pages: PagePair,
  settled: readonly SegmentDifference[],
  paired: ReadonlySet<SegmentProfile>,
): SegmentDifference[] {
  // An `<h1>` does not count, since the other page may have its title in the front matter instead.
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

/**
 * Groups the differences by place. Two are in the same place if no shared text stands between them, whatever their
 * nesting.
 */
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

/**
 * Adds the texts of one place to `found` if both sides say about as much there. Then only the markup differs, as with a
 * list for a table.
 */
function findReformatted(pages: PagePair, { translation, source }: Texts, found: Set<SegmentProfile>): void {
  const all = [...translation, ...source];
  if (translation.length === 0 || source.length === 0 || all.some(({ entryKey }) => entryKey !== undefined)) return;
  if (Math.min(translation.length, source.length) > MOST_REFORMATTED) return;
  const translationProse = translation.map((text) => asProseIfIndented(pages.translation, text));
  const sourceProse = source.map((text) => asProseIfIndented(pages.source, text));
  if (!agree(translationProse, sourceProse, expansionOf(pages))) return;
  for (const text of all) found.add(text);
}

/**
 * Adds to `found` the texts that both pages have in different places, such as a paragraph that was moved to another
 * section.
 */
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
