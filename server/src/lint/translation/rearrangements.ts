/** Takes out the differences that are the translator's own arrangement: blocks that were joined, split or moved. */
import { groupBy } from '../../base/groups';
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { align } from '../../syntax/alignment/alignment';
import { contentOf } from '../../syntax/formats/content';
import { rootOf, tagOf } from '../../syntax/trees/tree';
import type { BlockDifference, Counterparts, PagePair } from './differences';
import { expansionOf, leafNodesOf, leavesOf } from './leaves';
import { haveOtherKeys, lengthRatioOf, likenessAmong, type BlockProfile } from './likeness';

/** From this ratio of lengths on, two stretches in one place may say the same. Translations vary by about a third. */
const SAME_LENGTH_FROM = 0.6;
/** From this likeness on, a block in another place is the same one. It takes shared names, or nearly the same length. */
const MOVED_FROM = 0.6;
/** With more pairs of loose blocks than this, the pages have little in common, and moves are not looked for. */
const MOST_PAIRS = 40_000;
/** The share of a block's length that its neighbour must have gained to hold it, with and without words that show it. */
const GAINED = { withWords: 0.3, withoutWords: 0.6 };
/** A translated paragraph is often longer than expected by up to this share, with nothing added. */
const USUAL_SURPLUS = 0.3;
/** With so much more, it has gained a text even if it has no more sentences, as when a list is run together. */
const CLEAR_SURPLUS = 0.6;
const SHORTCODE = /^\{[{%][<% ]*([\w./-]+)/;
/** Up to so many texts in one place are weighed together, since other markup may cut them otherwise. */
const MOST_RECAST = 12;

export function withoutRearrangements(pages: PagePair, differences: readonly BlockDifference[]): BlockDifference[] {
  const found = new Set<BlockProfile>();
  const places = new Set(differences.map(({ kind }) => kind)).size > 1 ? [...byPlace(pages, differences)] : [];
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
    ...lackingHeadingsIn(pages, settled.flat()),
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

/** Where the source has put headings over a text that both pages have, and the translation has none to spare. */
function lackingHeadingsIn(pages: PagePair, settled: readonly BlockDifference[]): BlockDifference[] {
  const isTitled = (page: ParsedPage, node: number): boolean => Boolean(contentOf(page).title?.(page, node));
  if (looseTextsOf(pages, settled).ours.some(({ node }) => isTitled(pages.ours, node))) return [];
  return settled.flatMap((one) => {
    const section = one.kind === 'missing' ? one.nodes.find((node) => isTitled(pages.theirs, node)) : undefined;
    return section === undefined ? [] : { ...one, nodes: [section], isHeadingOnly: true };
  });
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
  const agreementOf = (a: readonly BlockProfile[], b: readonly BlockProfile[]): number => {
    const ratio = lengthRatioOf(lengthOf(a), scale * lengthOf(b));
    return ratio >= SAME_LENGTH_FROM && !lacksLiterals(a, b) ? ratio : 0;
  };
  if (Math.min(ours.length, theirs.length) <= MOST_RECAST && agreementOf(ours, theirs) > 0) {
    for (const text of all) found.add(text);
    return;
  }
  const score = (a: BlockProfile, b: BlockProfile): number => agreementOf([a], [b]);
  for (const row of align(ours, theirs, score, (a, b) => a.tag === b.tag && score(a, b) > 0)) {
    if (row.ours && row.theirs) found.add(row.ours).add(row.theirs);
  }
}

/** A section under another heading, or a paragraph in another section. */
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

/** A paragraph that one side has made a part of the one before or after it. */
function withoutJoined(pages: PagePair, difference: BlockDifference): BlockDifference[] {
  const { kind, nodes, previous, next, parent } = difference;
  const [own, other] = kind === 'missing' ? (['theirs', 'ours'] as const) : (['ours', 'theirs'] as const);
  const scale = kind === 'missing' ? expansionOf(pages) : 1 / expansionOf(pages);
  const countJoined = (neighbour: Counterparts | undefined, loose: readonly number[], isBefore: boolean): number => {
    if (!neighbour) return 0;
    const [part, whole] = [own, other].map((side) => {
      const leaves = leavesOf(pages[side], neighbour[side]);
      return neighbour === parent ? leaves.find(({ node }) => node === neighbour[side]) : leaves.at(isBefore ? -1 : 0);
    });
    if (!whole?.isProse) return 0;
    const blocks: BlockProfile[] = [];
    let [count, joined] = [0, 0];
    for (const node of loose) {
      blocks.push(...leavesOf(pages[own], node));
      count++;
      if (scale * lengthOf(blocks) > 2 * whole.length || blocks.some(({ text }) => text === '')) break;
      if (holds(whole, part, blocks, scale)) joined = count;
    }
    return joined;
  };
  // At the start of a list item, the text before is the item's own.
  const first = countJoined(previous ?? parent, nodes, true);
  const last = nodes.length - countJoined(next, nodes.slice(first).reverse(), false);
  return keeping(difference, (node) => nodes.indexOf(node) >= first && nodes.indexOf(node) < last);
}

/** Whether a block says what its counterpart `part` says, and what some further blocks do. */
function holds(
  whole: BlockProfile,
  part: BlockProfile | undefined,
  blocks: readonly BlockProfile[],
  scale: number,
): boolean {
  const literals = blocks.flatMap((block) => [...block.literals]).filter((word) => !part?.words.has(word));
  const shown = literals.filter((word) => whole.words.has(word));
  if (2 * shown.length < literals.length) return false;
  const expected = scale * (part?.length ?? 0);
  const [gain, needed] = [whole.length - expected, scale * lengthOf(blocks)];
  if (shown.length > 0) return gain >= GAINED.withWords * needed;
  const isLonger = gain >= GAINED.withoutWords * needed && gain >= USUAL_SURPLUS * expected;
  const saysMore = whole.sentences > (part?.sentences ?? 0) || gain >= CLEAR_SURPLUS * expected;
  return isLonger && saysMore && blocks.every(({ isProse }) => isProse);
}

/** Whether most of the names, numbers and addresses that `theirs` have are not in `ours`. */
function lacksLiterals(ours: readonly BlockProfile[], theirs: readonly BlockProfile[]): boolean {
  const literals = [...new Set(theirs.flatMap((block) => [...block.literals]))];
  return 2 * literals.filter((word) => !ours.some(({ words }) => words.has(word))).length > literals.length;
}

function lengthOf(blocks: readonly BlockProfile[]): number {
  return blocks.reduce((sum, { length }) => sum + length, 0);
}

/** The rest of a difference, in its stretches. */
function keeping(difference: BlockDifference, keeps: (node: number) => boolean): BlockDifference[] {
  const stretches: number[][] = [[]];
  for (const node of difference.nodes) {
    if (keeps(node)) stretches[stretches.length - 1].push(node);
    else stretches.push([]);
  }
  return stretches.filter(({ length }) => length > 0).map((nodes) => ({ ...difference, nodes }));
}
