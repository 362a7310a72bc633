/** The blocks that a translation lacks, or has beyond its source. */
import { hashString } from '../../base/hash';
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { skeletonHashesOf } from '../../index/pages/skeleton';
import type { Aligned } from '../../syntax/alignment/alignment';
import { contentOf, hasOwnText, ownTextOf, textOf } from '../../syntax/formats/content';
import { localName, rootOf, tagOf } from '../../syntax/trees/tree';
import { expansionOf } from './leaves';
import { profileOf } from './likeness';
import { isIndentedCode } from './nesting';
import { differInShortcode, withoutRearrangements } from './rearrangements';
import { matchSiblings } from './siblings';
import { withoutTrifles } from './trifles';

/** Something of the translation, and its counterpart in the source. */
export interface Counterparts<Item = number> {
  readonly ours: Item;
  readonly theirs: Item;
}

export type PagePair = Counterparts<ParsedPage>;

/** Siblings in a row that only one side has: the source if they are `missing`, the translation if `extra`. */
export interface BlockDifference {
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
  readonly rows: readonly Aligned<number>[];
  /** The pairs among them, whether in their place or moved. */
  readonly pairs: readonly Counterparts[];
}

/** Every block of a translation that has a counterpart in the source, the outer ones first, within the pairs that `isEntered`. */
export function alignedBlocksOf(
  pages: PagePair,
  isEntered: (pair: Counterparts) => boolean = () => true,
): Counterparts[] {
  return levelsOf(pages, (pair) => !isEntered(pair)).flatMap(({ pairs }) => pairs);
}

function levelsOf(pages: PagePair, isSettled: (pair: Counterparts) => boolean): Level[] {
  const levels: Level[] = [];
  const pending = [{ parent: { ours: rootOf(pages.ours.tree), theirs: rootOf(pages.theirs.tree) }, depth: 0 }];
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
  const known = levels.get(parent.ours);
  if (known?.parent.theirs === parent.theirs) return known;
  const { rows, moved } = matchChildren(pages, parent);
  const level = { parent, rows, pairs: [...rows.filter(isPair), ...moved].map((pair) => unwrapped(pages, pair)) };
  knownLevels.set(pages, levels.set(parent.ours, level));
  return level;
}

/** In the order of the translation's text. `certainPartOf` gives what is known not to be the translator's own arrangement. */
export function blockDifferencesOf(
  pages: PagePair,
  certainPartOf: (difference: BlockDifference) => BlockDifference[] = () => [],
): BlockDifference[] {
  const [ourHashes, theirHashes] = [pages.ours, pages.theirs].map(skeletonHashesOf);
  const isSettled = (pair: Counterparts): boolean =>
    ourHashes[pair.ours] === theirHashes[pair.theirs] ||
    differInShortcode(pages, pair) ||
    isIndentedCode(pages.ours, pair.ours) ||
    isIndentedCode(pages.theirs, pair.theirs);
  const levels = levelsOf(pages, isSettled);
  const loose = levels.flatMap(({ parent, rows }) =>
    withoutSpeltOutEntities(pages, parent, differencesIn(rows, parent)),
  );
  const replaced = levels.flatMap(({ parent, pairs }) =>
    pairs
      .filter((pair) => differInShortcode(pages, pair))
      .map((pair): BlockDifference => ({ kind: 'extra', nodes: [pair.ours], parent, instead: pair.theirs })),
  );
  const differences = [...withoutTrifles(pages, withoutRearrangements(pages, loose)), ...replaced];
  const isTold = ({ kind, nodes }: BlockDifference): boolean =>
    differences.some((told) =>
      nodes.some((node) => (told.kind === kind ? told.nodes.includes(node) : told.instead === node)),
    );
  differences.push(...loose.flatMap(certainPartOf).filter((difference) => !isTold(difference)));
  const { start, openEnd, end } = pages.ours.tree.spans;
  const offsetOf = ({ kind, nodes, previous, parent }: BlockDifference): number =>
    kind === 'extra' ? start[nodes[0]] : previous ? end[previous.ours] : openEnd[parent.ours];
  return differences.sort((a, b) => offsetOf(a) - offsetOf(b));
}

/** Names a difference by its first block, so that an ignore outlasts edits elsewhere. */
export function differenceKeyOf(pages: PagePair, { kind, nodes: [node] }: BlockDifference): string {
  return blockKeyOf(kind, kind === 'missing' ? pages.theirs : pages.ours, node);
}

export function blockKeyOf(kind: BlockDifference['kind'], page: ParsedPage, node: number): string {
  const text = textOf(page, node, KEY_CHARACTERS).slice(0, KEY_CHARACTERS);
  return `${kind} ${localName(tagOf(page.tree, node))} ${(hashString(text) >>> 0).toString(36)}`;
}

function matchChildren(pages: PagePair, parent: Counterparts): { rows: Aligned<number>[]; moved: Counterparts[] } {
  const content = contentOf(pages.ours);
  const inText =
    content.holdsRunningText(pages.ours, parent.ours) || content.holdsRunningText(pages.theirs, parent.theirs);
  const [ours, theirs] = [
    content.blocks(pages.ours, parent.ours, inText),
    content.blocks(pages.theirs, parent.theirs, inText),
  ];
  const onlyChildren = { ours: ours[0], theirs: theirs[0] };
  if (ours.length === 1 && theirs.length === 1 && haveOneTag(pages, onlyChildren)) {
    return { rows: [onlyChildren], moved: [] };
  }
  const { rows, moved } = matchSiblings(
    ours.map((node) => profileOf(pages.ours, node)),
    theirs.map((node) => profileOf(pages.theirs, node)),
    expansionOf(pages),
  );
  const settled = new Set([...moved.keys(), ...moved.values()]);
  // One side's `<li>text` may be the other's `<li><p>text`.
  const [weHaveText, theyHaveText] = [hasOwnText(pages.ours, parent.ours), hasOwnText(pages.theirs, parent.theirs)];
  if (inText && weHaveText !== theyHaveText) {
    const alone = rows.flatMap((row) => (row.ours && row.theirs ? [] : ((weHaveText ? row.theirs : row.ours) ?? [])));
    const wrapper = alone.find((block) => block.holdsText && !settled.has(block));
    if (wrapper) settled.add(wrapper);
  }
  return {
    rows: rows
      .filter((row) => !settled.has(row.ours ?? row.theirs))
      .map((row) => (row.ours ? { ours: row.ours.node, theirs: row.theirs?.node } : { theirs: row.theirs.node })),
    moved: [...moved].map(([a, b]) => ({ ours: a.node, theirs: b.node })),
  };
}

/** A table that one side has put in a paragraph of its own is still the same table. */
function unwrapped(pages: PagePair, pair: Counterparts): Counterparts {
  if (haveOneTag(pages, pair)) return pair;
  const content = contentOf(pages.ours);
  const [ours, theirs] = [
    content.blocks(pages.ours, pair.ours, false),
    content.blocks(pages.theirs, pair.theirs, false),
  ];
  const inner = [
    ...(ours.length === 1 ? [{ ...pair, ours: ours[0] }] : []),
    ...(theirs.length === 1 ? [{ ...pair, theirs: theirs[0] }] : []),
  ];
  return inner.find((candidate) => haveOneTag(pages, candidate)) ?? pair;
}

/** Joins the blocks that stand alone between two pairs. */
function differencesIn(rows: readonly Aligned<number>[], parent: Counterparts): BlockDifference[] {
  const differences: BlockDifference[] = [];
  let previous: Counterparts | undefined;
  let missing: number[] = [];
  let extra: number[] = [];
  const close = (next?: Counterparts): void => {
    if (missing.length > 0) differences.push({ kind: 'missing', nodes: missing, parent, previous, next });
    if (extra.length > 0) differences.push({ kind: 'extra', nodes: extra, parent, previous, next });
    [previous, missing, extra] = [next, [], []];
  };
  for (const row of rows) {
    if (row.ours === undefined) missing.push(row.theirs);
    else if (row.theirs === undefined) extra.push(row.ours);
    else close({ ours: row.ours, theirs: row.theirs });
  }
  close();
  return differences;
}

/** Where the source has an entity, the translation may have the block that it stands for. */
function withoutSpeltOutEntities(
  { ours, theirs }: PagePair,
  parent: Counterparts,
  differences: BlockDifference[],
): BlockDifference[] {
  const extras = differences.flatMap(({ kind, nodes }) => (kind === 'extra' ? nodes : [])).length;
  const areEntities =
    extras > 0 && extras <= countEntitiesIn(theirs, parent.theirs) - countEntitiesIn(ours, parent.ours);
  return areEntities ? differences.filter(({ kind }) => kind === 'missing') : differences;
}

/** XML manuals put entities between blocks, for a heading or a warning that many pages share. */
function countEntitiesIn(page: ParsedPage, node: number): number {
  return ownTextOf(page, node).match(/&[\p{L}_][\p{L}\d_.:-]*;/gu)?.length ?? 0;
}

function isPair(row: Aligned<number>): row is Counterparts {
  return row.ours !== undefined && row.theirs !== undefined;
}

function haveOneTag(pages: PagePair, { ours, theirs }: Counterparts): boolean {
  return tagOf(pages.ours.tree, ours) === tagOf(pages.theirs.tree, theirs);
}

/** The rest of a difference, in its stretches. */
export function keeping(difference: BlockDifference, keeps: (node: number) => boolean): BlockDifference[] {
  const stretches: number[][] = [[]];
  for (const node of difference.nodes) {
    if (keeps(node)) stretches[stretches.length - 1].push(node);
    else stretches.push([]);
  }
  return stretches.filter(({ length }) => length > 0).map((nodes) => ({ ...difference, nodes }));
}
