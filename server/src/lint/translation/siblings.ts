/** Matches the segments in an element of a translation with those in its counterpart in the source. */
import { alignCounterparts, type AlignedRow } from './counterparts';
import { haveOtherKeys, lengthRatioOf, likenessAmong, sharedOpeningOf, type Likeness } from './likeness';
import type { SegmentProfile } from './profiles';

type Segments = readonly SegmentProfile[];

/** Likeness is scaled to whole numbers, so that the aligner adds scores without rounding errors. */
const LIKENESS_STEPS = 1000;
/**
 * From this likeness on, segments with different tags or in different places are the same one. Two plain texts of equal
 * length score 0.625, so passing takes either shared names or nearly the same length.
 */
const SAME_SEGMENT_FROM = 0.6;
/**
 * The score of a pair with different tags is reduced by this factor, so that a similar segment with the same tag wins.
 * The value is an estimate.
 */
const RENAMED_WEIGHT = 0.7;
/**
 * Two texts with different tags may also pair if neither is more than twice as long as the other, as a condensed one
 * can be.
 */
const RENAMED_LENGTH_FROM = 0.5;
/** The way two sections start weighs as much as their lengths do in their likeness, which is a quarter. */
const OPENING_WEIGHT = 0.25;
/**
 * Once this many segments are known to have moved, the list is taken to be sorted differently, as a glossary is. One or
 * two moves are ordinary editing.
 */
const SORTED_ANEW_FROM = 3;
/** Lists with more pairs than this are aligned in parts. It is the most that the shared aligner scores pair by pair. */
const MOST_PAIRS = 40_000;

export interface MatchedSiblings {
  /** Both lists in their order, side by side. */
  readonly rows: readonly AlignedRow<SegmentProfile>[];
  /** Maps each moved segment of the translation to its counterpart in the source. Both are unpaired in `rows`. */
  readonly moved: ReadonlyMap<SegmentProfile, SegmentProfile>;
}

export function matchSiblings(translation: Segments, source: Segments, scale: number): MatchedSiblings {
  const likeness = likenessAmong(translation, source, scale);
  const namesakes = namesakesOf(translation, source, ({ key, text }) =>
    [key ? `key ${key}` : '', text && `text ${text}`].filter(Boolean),
  );
  const taken = new Set(namesakes.values());
  // If no entry has kept its key, the translator has renamed the files, and different keys do not mean different
  // entries.
  const keepsKeys = [...namesakes].some(([a, b]) => a.entryKey !== undefined && a.entryKey === b.entryKey);
  const score = (a: SegmentProfile, b: SegmentProfile): number => {
    if (namesakes.has(a) || taken.has(b)) return namesakes.get(a) === b ? 2 * LIKENESS_STEPS : 0;
    if ((keepsKeys && haveOtherKeys(a, b)) || (a.isSection !== b.isSection && a.tag !== b.tag)) return 0;
    const alike = likeness(a, b);
    if (a.tag === b.tag) return 1 + Math.round(LIKENESS_STEPS * (alike + OPENING_WEIGHT * sharedOpeningOf(a, b)));
    const isRenamed =
      alike >= SAME_SEGMENT_FROM ||
      (a.holdsText && b.holdsText && lengthRatioOf(a.length, scale * b.length) >= RENAMED_LENGTH_FROM);
    return isRenamed ? Math.round(RENAMED_WEIGHT * LIKENESS_STEPS * alike) : 0;
  };
  const rows = alignInParts(translation, source, score);
  return { rows, moved: movesIn(rows, namesakes, likeness) };
}

/**
 * Pairs the segments that have the same tag and share a name, provided that no other segment in either list has that
 * name.
 */
function namesakesOf(
  translation: Segments,
  source: Segments,
  namesOf: (segment: SegmentProfile) => Iterable<string>,
): Map<SegmentProfile, SegmentProfile> {
  const [a, b] = [translation, source].map((segments) => {
    const onlyHolders = new Map<string, SegmentProfile | undefined>();
    for (const segment of segments) {
      for (const name of namesOf(segment)) onlyHolders.set(name, onlyHolders.has(name) ? undefined : segment);
    }
    return onlyHolders;
  });
  const pairs = new Map<SegmentProfile, SegmentProfile>();
  const taken = new Set<SegmentProfile>();
  for (const [name, segment] of a) {
    const other = b.get(name);
    if (!segment || segment.tag !== other?.tag || pairs.has(segment) || taken.has(other)) continue;
    pairs.set(segment, other);
    taken.add(other);
  }
  return pairs;
}

/** Aligns two lists. Long lists are first cut in two at corresponding places, and the halves are aligned separately. */
function alignInParts(
  translation: Segments,
  source: Segments,
  score: (a: SegmentProfile, b: SegmentProfile) => number,
): AlignedRow<SegmentProfile>[] {
  if (translation.length * source.length <= MOST_PAIRS || translation.length === 1) {
    return alignCounterparts(translation, source, score, (a, b) => score(a, b) > 0);
  }
  const [translationCut, sourceCut] = cutOf(translation, source);
  return [
    ...alignInParts(translation.slice(0, translationCut), source.slice(0, sourceCut), score),
    ...alignInParts(translation.slice(translationCut), source.slice(sourceCut), score),
  ];
}

/**
 * Chooses where to cut both lists. The candidates are the pairs in the translation's middle third that share a unique
 * word. The one with the median offset is taken, since any single pair may be a coincidence.
 */
function cutOf(translation: Segments, source: Segments): readonly [translation: number, source: number] {
  const namesakes = namesakesOf(translation, source, ({ words }) => words);
  const sourcePlaces = new Map<SegmentProfile | undefined, number>(source.map((segment, at) => [segment, at]));
  const cuts: (readonly [number, number])[] = [];
  for (let at = Math.ceil(translation.length / 3); at <= (2 * translation.length) / 3; at++) {
    const sourcePlace = sourcePlaces.get(namesakes.get(translation[at]));
    if (sourcePlace !== undefined) cuts.push([at, sourcePlace]);
  }
  cuts.sort((a, b) => a[1] - a[0] - (b[1] - b[0]));
  return cuts.at(cuts.length >> 1) ?? [translation.length >> 1, source.length >> 1];
}

/**
 * Pairs the segments that the alignment left unpaired because they moved. Translators sort glossaries anew, and move a
 * paragraph to where it reads better.
 */
function movesIn(
  rows: readonly AlignedRow<SegmentProfile>[],
  namesakes: ReadonlyMap<SegmentProfile, SegmentProfile>,
  likeness: Likeness,
): Map<SegmentProfile, SegmentProfile> {
  const moved = new Map<SegmentProfile, SegmentProfile>();
  for (const { translation, source } of rows) {
    const namesake = translation && !source && namesakes.get(translation);
    if (namesake) moved.set(translation, namesake);
  }
  const settled = new Set([...moved.keys(), ...moved.values()]);
  const isSortedAnew = moved.size >= SORTED_ANEW_FROM;
  const aloneByTag = new Map<string, { translation: SegmentProfile[]; source: SegmentProfile[] }>();
  for (const row of rows) {
    const segment = row.translation ?? row.source;
    if ((row.translation && row.source) || settled.has(segment)) continue;
    const alone = aloneByTag.get(segment.tag) ?? { translation: [], source: [] };
    aloneByTag.set(segment.tag, alone);
    (row.translation ? alone.translation : alone.source).push(segment);
  }
  for (const { translation, source } of aloneByTag.values()) {
    if (translation.length * source.length > MOST_PAIRS) continue;
    // If both sides have as many unpaired segments, or the list was sorted anew, any two may pair, and only a surplus
    // is reported.
    const least = translation.length === source.length || isSortedAnew ? 0 : SAME_SEGMENT_FROM;
    const pairs = translation.flatMap((a) => source.map((b) => ({ a, b, alike: likeness(a, b) })));
    for (const { a, b, alike } of pairs.sort((x, y) => y.alike - x.alike)) {
      if (alike < least || haveOtherKeys(a, b) || settled.has(a) || settled.has(b)) continue;
      moved.set(a, b);
      settled.add(a).add(b);
    }
  }
  return moved;
}
