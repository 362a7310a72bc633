/** The blocks that a translation lacks, or has beyond its source. */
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

/** Siblings in a row that only one side has: the source if they are `missing`, the translation if `extra`. */
export interface SegmentDifference {
  readonly kind: 'missing' | 'extra';
  readonly nodes: readonly number[];
  readonly parent: Counterparts;
  /** The nearest siblings that both sides have. */
  readonly previous?: Counterparts;
  readonly next?: Counterparts;
  /** Whether only its heading is on one side, while both have its text. */
  readonly isHeadingOnly?: boolean;
  /** For an `extra` shortcode, or one that is due: the block in which the source says the same. */
  readonly instead?: number;
}

/** Each level may read all that is below it, so the time would grow with the square of the depth. */
const MOST_DEPTH = 100;
/** How much of a block's text goes into its key. */
const KEY_CHARACTERS = 200;

/** The children of two counterparts, side by side. */
interface Level {
  readonly parent: Counterparts;
  readonly rows: readonly AlignedRow<number>[];
  /** The pairs among them, whether in their place or moved. */
  readonly pairs: readonly Counterparts[];
}

/** Every block of a translation that has a counterpart in the source, the outer ones first, within the pairs that `isEntered`. */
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

/** By the translation's node. A page is aligned for its differences, and again for what was reworded. */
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

/** In the order of the translation's text. `certainPartOf` gives what is known not to be the translator's own arrangement. */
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

/** Names a difference by its first block, so that an ignore outlasts edits elsewhere. */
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

/** A table that one side has put in a paragraph of its own is still the same table. */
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

/** Joins the blocks that stand alone between two pairs. */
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

/** Where the source has an entity, the translation may have the block that it stands for. */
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

/** XML manuals put entities between blocks, for a heading or a warning that many pages share. */
function countEntitiesIn(page: ParsedPage, node: number): number {
  return ownTextOf(page, node).match(/&[\p{L}_][\p{L}\d_.:-]*;/gu)?.length ?? 0;
}

function isPair(row: AlignedRow<number>): row is Counterparts {
  return row.translation !== undefined && row.source !== undefined;
}

function haveOneTag(pages: PagePair, { translation, source }: Counterparts): boolean {
  return tagOf(pages.translation.tree, translation) === tagOf(pages.source.tree, source);
}

/** The rest of a difference, in its stretches. */
export function filterDifference(difference: SegmentDifference, keeps: (node: number) => boolean): SegmentDifference[] {
  const stretches: number[][] = [[]];
  for (const node of difference.nodes) {
    if (keeps(node)) stretches[stretches.length - 1].push(node);
    else stretches.push([]);
  }
  return stretches.filter(({ length }) => length > 0).map((nodes) => ({ ...difference, nodes }));
}
