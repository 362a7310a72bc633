/** Matches the blocks in an element of a translation with those in its counterpart. */
import { align, type Aligned } from '../../syntax/alignment/alignment';
import {
  haveOtherKeys,
  lengthRatioOf,
  likenessAmong,
  sharedOpeningOf,
  type BlockProfile,
  type Likeness,
} from './likeness';

type Blocks = readonly BlockProfile[];

const LIKENESS_STEPS = 1000;
/** From this likeness on, blocks with different tags or in different places are one block, renamed or moved. */
const SAME_BLOCK_FROM = 0.6;
/** A block that has changed its tag is the less likely match. */
const RENAMED_WEIGHT = 0.7;
/** How two sections start counts as much as their lengths do in their likeness. */
const OPENING_WEIGHT = 0.25;
/** With this many blocks known to have moved, a list is in an order of its own. */
const SORTED_ANEW_FROM = 3;
/** Lists with more pairs than this are aligned in parts. */
const MOST_PAIRS = 40_000;

export interface MatchedSiblings {
  /** Both lists in their order, side by side. */
  readonly rows: readonly Aligned<BlockProfile>[];
  /** Pairs among the blocks that stand alone in `rows`, from ours to theirs. */
  readonly moved: ReadonlyMap<BlockProfile, BlockProfile>;
}

export function matchSiblings(ours: Blocks, theirs: Blocks, scale: number): MatchedSiblings {
  const likeness = likenessAmong(ours, theirs, scale);
  const namesakes = namesakesOf(ours, theirs, ({ key, text }) =>
    [key ? `key ${key}` : '', text && `text ${text}`].filter(Boolean),
  );
  const taken = new Set(namesakes.values());
  // Where no entry has kept its key, the translator has renamed the files.
  const keepsKeys = [...namesakes].some(([a, b]) => a.entryKey !== undefined && a.entryKey === b.entryKey);
  const score = (a: BlockProfile, b: BlockProfile): number => {
    if (namesakes.has(a) || taken.has(b)) return namesakes.get(a) === b ? 2 * LIKENESS_STEPS : 0;
    if ((keepsKeys && haveOtherKeys(a, b)) || (a.isSection !== b.isSection && a.tag !== b.tag)) return 0;
    const alike = likeness(a, b);
    if (a.tag === b.tag) return 1 + Math.round(LIKENESS_STEPS * (alike + OPENING_WEIGHT * sharedOpeningOf(a, b)));
    const isRenamed =
      alike >= SAME_BLOCK_FROM || (a.holdsText && b.holdsText && lengthRatioOf(a.length, scale * b.length) >= 0.5);
    return isRenamed ? Math.round(RENAMED_WEIGHT * LIKENESS_STEPS * alike) : 0;
  };
  const rows = alignInParts(ours, theirs, score);
  return { rows, moved: movesIn(rows, namesakes, likeness) };
}

/** The pairs of blocks with one tag that alone in their lists have some name. */
function namesakesOf(
  ours: Blocks,
  theirs: Blocks,
  namesOf: (block: BlockProfile) => Iterable<string>,
): Map<BlockProfile, BlockProfile> {
  const [a, b] = [ours, theirs].map((blocks) => {
    const onlyHolders = new Map<string, BlockProfile | undefined>();
    for (const block of blocks) {
      for (const name of namesOf(block)) onlyHolders.set(name, onlyHolders.has(name) ? undefined : block);
    }
    return onlyHolders;
  });
  const pairs = new Map<BlockProfile, BlockProfile>();
  const taken = new Set<BlockProfile>();
  for (const [name, block] of a) {
    const other = b.get(name);
    if (!block || block.tag !== other?.tag || pairs.has(block) || taken.has(other)) continue;
    pairs.set(block, other);
    taken.add(other);
  }
  return pairs;
}

/** Long lists are cut in the middle of ours, and in theirs where the rare words around that spot lead. */
function alignInParts(
  ours: Blocks,
  theirs: Blocks,
  score: (a: BlockProfile, b: BlockProfile) => number,
): Aligned<BlockProfile>[] {
  if (ours.length * theirs.length <= MOST_PAIRS || ours.length === 1) {
    return align(ours, theirs, score, (a, b) => score(a, b) > 0);
  }
  const [ourCut, theirCut] = cutOf(ours, theirs);
  return [
    ...alignInParts(ours.slice(0, ourCut), theirs.slice(0, theirCut), score),
    ...alignInParts(ours.slice(ourCut), theirs.slice(theirCut), score),
  ];
}

/** Of the namesakes in the middle third, the one with the median shift, since a single one may be a coincidence. */
function cutOf(ours: Blocks, theirs: Blocks): readonly [ours: number, theirs: number] {
  const namesakes = namesakesOf(ours, theirs, ({ words }) => words);
  const theirPlaces = new Map<BlockProfile | undefined, number>(theirs.map((block, at) => [block, at]));
  const cuts: (readonly [number, number])[] = [];
  for (let at = Math.ceil(ours.length / 3); at <= (2 * ours.length) / 3; at++) {
    const theirPlace = theirPlaces.get(namesakes.get(ours[at]));
    if (theirPlace !== undefined) cuts.push([at, theirPlace]);
  }
  cuts.sort((a, b) => a[1] - a[0] - (b[1] - b[0]));
  return cuts.at(cuts.length >> 1) ?? [ours.length >> 1, theirs.length >> 1];
}

/** Translators sort glossaries anew, and move a paragraph where it reads better. */
function movesIn(
  rows: readonly Aligned<BlockProfile>[],
  namesakes: ReadonlyMap<BlockProfile, BlockProfile>,
  likeness: Likeness,
): Map<BlockProfile, BlockProfile> {
  const moved = new Map<BlockProfile, BlockProfile>();
  for (const { ours, theirs } of rows) {
    const namesake = ours && !theirs && namesakes.get(ours);
    if (namesake) moved.set(ours, namesake);
  }
  const settled = new Set([...moved.keys(), ...moved.values()]);
  const isSortedAnew = moved.size >= SORTED_ANEW_FROM;
  const aloneByTag = new Map<string, { ours: BlockProfile[]; theirs: BlockProfile[] }>();
  for (const row of rows) {
    const block = row.ours ?? row.theirs;
    if ((row.ours && row.theirs) || settled.has(block)) continue;
    const alone = aloneByTag.get(block.tag) ?? { ours: [], theirs: [] };
    aloneByTag.set(block.tag, alone);
    (row.ours ? alone.ours : alone.theirs).push(block);
  }
  for (const { ours, theirs } of aloneByTag.values()) {
    if (ours.length * theirs.length > MOST_PAIRS) continue;
    // With as many on each side, or in another order, only a surplus says that any is missing.
    const least = ours.length === theirs.length || isSortedAnew ? 0 : SAME_BLOCK_FROM;
    const pairs = ours.flatMap((a) => theirs.map((b) => ({ a, b, alike: likeness(a, b) })));
    for (const { a, b, alike } of pairs.sort((x, y) => y.alike - x.alike)) {
      if (alike < least || haveOtherKeys(a, b) || settled.has(a) || settled.has(b)) continue;
      moved.set(a, b);
      settled.add(a).add(b);
    }
  }
  return moved;
}
