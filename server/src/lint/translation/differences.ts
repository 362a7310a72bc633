/**
 * Finds the segments that a translation lacks, or has beyond its source. A segment is an element that stands outside
 * running text, such as a paragraph, a list or a section. Messages to the user call it a block.
 *
 * The two trees are aligned from the top down, and the segments without a counterpart are called *loose*. Most of those
 * are the translator's own choice, and are dropped by `withoutRearrangements` and `withoutMinorDifferences`.
 */
import { hashString } from '../../base/hash';
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { skeletonHashesOf } from '../../index/pages/skeleton';
import { contentOf, hasOwnText, ownTextOf, textOf } from '../../syntax/formats/content';
import { localName, rootOf, tagOf } from '../../syntax/trees/tree';
import type { AlignedRow, Counterparts, PagePair } from './counterparts';
import { expansionOf } from './leaves';
import { withoutMinorDifferences } from './minor-differences';
import { isIndentedCode } from './nesting';
import { profileOf } from './profiles';
import { differInShortcode, withoutRearrangements } from './rearrangements';
import { matchSiblings } from './siblings';

/**
 * Consecutive siblings that only one side has: the source if they are `missing`, the translation if they are `extra`.
 */
export interface SegmentDifference {
  readonly kind: 'missing' | 'extra';
  readonly nodes: readonly number[];
  readonly parent: Counterparts;
  /** The nearest siblings before and after the difference that both sides have. */
  readonly previous?: Counterparts;
  readonly next?: Counterparts;
  /** Whether the translation has the text of this section, and lacks only its heading. */
  readonly isHeadingOnly?: boolean;
  /** If one side has a shortcode where the other has different markup, this is the source's node in that place. */
  readonly instead?: number;
}

/**
 * Comparing a level may read all the text below it, so the time grows with the square of the depth. The limit is far
 * beyond what people write, and only guards against generated files.
 */
const MOST_DEPTH = 100;
/**
 * An ignore key hashes this much of a segment's text: enough to tell it from others, while an edit further on keeps the
 * key. Changing the value would invalidate the ignores that users have saved.
 */
const KEY_CHARACTERS = 200;

/** The children of two counterparts, side by side. */
interface Level {
  readonly parent: Counterparts;
  readonly rows: readonly AlignedRow<number>[];
  /** The children that have a counterpart, whether in the same place or moved. */
  readonly pairs: readonly Counterparts[];
}

/**
 * Returns the pairs of corresponding segments, outer ones first. It descends only into the pairs that `isEntered`
 * accepts.
 */
export function alignedSegmentsOf(
  pages: PagePair,
  isEntered: (pair: Counterparts) => boolean = () => true,
): Counterparts[] {
  return levelsOf(pages, (pair) => !isEntered(pair)).flatMap(({ pairs }) => pairs);
}

function levelsOf(pages: PagePair, isSettled: (pair: Counterparts) => boolean): Level[] {
  const levels: Level[] = [];
  const pending = [
    { parent: { translation: rootOf(pages.translation.tree), source: rootOf(pages.source.tree) }, depth: 0 },
  ];
  for (const { parent, depth } of pending) {
    if (depth === MOST_DEPTH || isSettled(parent)) continue;
    const level = levelOf(pages, parent);
    for (const pair of level.pairs) pending.push({ parent: pair, depth: depth + 1 });
    levels.push(level);
  }
  return levels;
}

/**
 * Caches the levels by the translation's node, since a page is aligned once for its differences and again for its
 * rewordings.
 */
const knownLevels = new WeakMap<PagePair, Map<number, Level>>();

function levelOf(pages: PagePair, parent: Counterparts): Level {
  const levels = knownLevels.get(pages) ?? new Map<number, Level>();
  const known = levels.get(parent.translation);
  if (known?.parent.source === parent.source) return known;
  const { rows, moved } = matchChildren(pages, parent);
  const level = { parent, rows, pairs: [...rows.filter(isPair), ...moved].map((pair) => unwrapped(pages, pair)) };
  knownLevels.set(pages, levels.set(parent.translation, level));
  return level;
}

/**
 * Returns the differences in the order of the translation's text. `certainPartOf` gives the part of a difference that
 * history shows to be a change of the source. That part is reported even if it looks like the translator's own choice.
 */
export function segmentDifferencesOf(
  pages: PagePair,
  certainPartOf: (difference: SegmentDifference) => SegmentDifference[] = () => [],
): SegmentDifference[] {
  const [translationHashes, sourceHashes] = [pages.translation, pages.source].map(skeletonHashesOf);
  const isSettled = (pair: Counterparts): boolean =>
    translationHashes[pair.translation] === sourceHashes[pair.source] ||
    differInShortcode(pages, pair) ||
    isIndentedCode(pages.translation, pair.translation) ||
    isIndentedCode(pages.source, pair.source);
  const levels = levelsOf(pages, isSettled);
  const loose = levels.flatMap(({ parent, rows }) =>
    withoutSpeltOutEntities(pages, parent, differencesIn(rows, parent)),
  );
  const replaced = levels.flatMap(({ parent, pairs }) =>
    pairs
      .filter((pair) => differInShortcode(pages, pair))
      .map((pair): SegmentDifference => ({ kind: 'extra', nodes: [pair.translation], parent, instead: pair.source })),
  );
  const differences = [...withoutMinorDifferences(pages, withoutRearrangements(pages, loose)), ...replaced];
  const isTold = ({ kind, nodes }: SegmentDifference): boolean =>
    differences.some((told) =>
      nodes.some((node) => (told.kind === kind ? told.nodes.includes(node) : told.instead === node)),
    );
  differences.push(...loose.flatMap(certainPartOf).filter((difference) => !isTold(difference)));
  const { start, openEnd, end } = pages.translation.tree.spans;
  const offsetOf = ({ kind, nodes, previous, parent }: SegmentDifference): number =>
    kind === 'extra' ? start[nodes[0]] : previous ? end[previous.translation] : openEnd[parent.translation];
  return differences.sort((a, b) => offsetOf(a) - offsetOf(b));
}

/**
 * Returns the key by which a difference is ignored. It depends only on the first segment, so it outlasts edits
 * elsewhere.
 */
export function differenceKeyOf(pages: PagePair, { kind, nodes: [node] }: SegmentDifference): string {
  return segmentKeyOf(kind, kind === 'missing' ? pages.source : pages.translation, node);
}

export function segmentKeyOf(kind: SegmentDifference['kind'], page: ParsedPage, node: number): string {
  const text = textOf(page, node, KEY_CHARACTERS).slice(0, KEY_CHARACTERS);
  return `${kind} ${localName(tagOf(page.tree, node))} ${(hashString(text) >>> 0).toString(36)}`;
}

function matchChildren(pages: PagePair, parent: Counterparts): { rows: AlignedRow<number>[]; moved: Counterparts[] } {
  const content = contentOf(pages.translation);
  const inText =
    content.holdsRunningText(pages.translation, parent.translation) ||
    content.holdsRunningText(pages.source, parent.source);
  const [translation, source] = [
    content.segments(pages.translation, parent.translation, inText),
    content.segments(pages.source, parent.source, inText),
  ];
  const onlyChildren = { translation: translation[0], source: source[0] };
  if (translation.length === 1 && source.length === 1 && haveOneTag(pages, onlyChildren)) {
    return { rows: [onlyChildren], moved: [] };
  }
  const { rows, moved } = matchSiblings(
    translation.map((node) => profileOf(pages.translation, node)),
    source.map((node) => profileOf(pages.source, node)),
    expansionOf(pages),
  );
  const settled = new Set([...moved.keys(), ...moved.values()]);
  // One side's `<li>text` may be the other's `<li><p>text`.
  const [translationHasText, sourceHasText] = [
    hasOwnText(pages.translation, parent.translation),
    hasOwnText(pages.source, parent.source),
  ];
  if (inText && translationHasText !== sourceHasText) {
    const alone = rows.flatMap((row) =>
      row.translation && row.source ? [] : ((translationHasText ? row.source : row.translation) ?? []),
    );
    const wrapper = alone.find((segment) => segment.holdsText && !settled.has(segment));
    if (wrapper) settled.add(wrapper);
  }
  return {
    rows: rows
      .filter((row) => !settled.has(row.translation ?? row.source))
      .map((row) =>
        row.translation ? { translation: row.translation.node, source: row.source?.node } : { source: row.source.node },
      ),
    moved: [...moved].map(([a, b]) => ({ translation: a.node, source: b.node })),
  };
}

/**
 * Looks through a wrapper that only one side has. A table that was put in a paragraph of its own is still the same
 * table.
 */
function unwrapped(pages: PagePair, pair: Counterparts): Counterparts {
  if (haveOneTag(pages, pair)) return pair;
  const content = contentOf(pages.translation);
  const [translation, source] = [
    content.segments(pages.translation, pair.translation, false),
    content.segments(pages.source, pair.source, false),
  ];
  const inner = [
    ...(translation.length === 1 ? [{ ...pair, translation: translation[0] }] : []),
    ...(source.length === 1 ? [{ ...pair, source: source[0] }] : []),
  ];
  return inner.find((candidate) => haveOneTag(pages, candidate)) ?? pair;
}

/** Gathers the unpaired segments between two paired rows into one difference for each side. */
function differencesIn(rows: readonly AlignedRow<number>[], parent: Counterparts): SegmentDifference[] {
  const differences: SegmentDifference[] = [];
  let previous: Counterparts | undefined;
  let missing: number[] = [];
  let extra: number[] = [];
  const close = (next?: Counterparts): void => {
    if (missing.length > 0) differences.push({ kind: 'missing', nodes: missing, parent, previous, next });
    if (extra.length > 0) differences.push({ kind: 'extra', nodes: extra, parent, previous, next });
    [previous, missing, extra] = [next, [], []];
  };
  for (const row of rows) {
    if (row.translation === undefined) missing.push(row.source);
    else if (row.source === undefined) extra.push(row.translation);
    else close({ translation: row.translation, source: row.source });
  }
  close();
  return differences;
}

/**
 * Drops the extra segments if entities explain them. Where the source has `&warning;`, a translator may have written
 * out its text.
 */
function withoutSpeltOutEntities(
  { translation, source }: PagePair,
  parent: Counterparts,
  differences: SegmentDifference[],
): SegmentDifference[] {
  const extras = differences.flatMap(({ kind, nodes }) => (kind === 'extra' ? nodes : [])).length;
  const areEntities =
    extras > 0 && extras <= countEntitiesIn(source, parent.source) - countEntitiesIn(translation, parent.translation);
  return areEntities ? differences.filter(({ kind }) => kind === 'missing') : differences;
}

/**
 * Counts the entity references directly in a node. XML manuals put them between segments, for a text that many pages
 * share.
 */
function countEntitiesIn(page: ParsedPage, node: number): number {
  return ownTextOf(page, node).match(/&[\p{L}_][\p{L}\d_.:-]*;/gu)?.length ?? 0;
}

function isPair(row: AlignedRow<number>): row is Counterparts {
  return row.translation !== undefined && row.source !== undefined;
}

function haveOneTag(pages: PagePair, { translation, source }: Counterparts): boolean {
  return tagOf(pages.translation.tree, translation) === tagOf(pages.source.tree, source);
}

/** Keeps the nodes that `keeps` accepts. A node that is dropped from the middle splits the difference in two. */
export function filterDifference(difference: SegmentDifference, keeps: (node: number) => boolean): SegmentDifference[] {
  const stretches: number[][] = [[]];
  for (const node of difference.nodes) {
    if (keeps(node)) stretches[stretches.length - 1].push(node);
    else stretches.push([]);
  }
  return stretches.filter(({ length }) => length > 0).map((nodes) => ({ ...difference, nodes }));
}
