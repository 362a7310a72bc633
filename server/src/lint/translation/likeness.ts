/** Scores how likely two segments are to be a text and its translation, by comparing their profiles. */
import { OPENING_SEGMENTS, type SegmentProfile } from './profiles';

/**
 * Two texts in the same place may say the same if the shorter has at least this share of the longer's length.
 * Translations vary by about a third, and the value leaves a little more than that.
 */
export const SAME_LENGTH_FROM = 0.6;
/**
 * This many characters, about two words, are added to both lengths of a ratio. Very short texts vary the most: "OK" may
 * become "Einverstanden".
 */
const LENGTH_PADDING = 10;

/** Scores a pair of segments from 0, for nothing in common, to 1. */
export type Likeness = (translation: SegmentProfile, source: SegmentProfile) => number;

/**
 * Whether both segments are entries of a map and have different keys. They are then different entries, however alike
 * they look.
 */
export function haveOtherKeys(a: SegmentProfile, b: SegmentProfile): boolean {
  return a.entryKey !== undefined && b.entryKey !== undefined && a.entryKey !== b.entryKey;
}

/**
 * Returns a function that scores pairs from two lists of siblings. Shared words make half of the score, and inner tags
 * and length a quarter each. Only words that occur in both lists count, since the others were translated, and a word
 * weighs less the more siblings have it. `scale` is the result of `expansionOf`.
 */
export function likenessAmong(
  translation: readonly SegmentProfile[],
  source: readonly SegmentProfile[],
  scale: number,
): Likeness {
  const [translationHolders, sourceHolders] = [translation, source].map(holdersByWord);
  const weights = new Map<string, number>();
  for (const [word, holders] of translationHolders) {
    const others = sourceHolders.get(word);
    if (others) weights.set(word, 1 / Math.max(holders, others));
  }
  const kept = new Map(
    [...translation, ...source].map((segment) => [segment, [...segment.words].filter((w) => weights.has(w))]),
  );
  const weightOf = (words: readonly string[]): number => words.reduce((sum, word) => sum + (weights.get(word) ?? 0), 0);
  const totals = new Map([...kept].map(([segment, words]) => [segment, weightOf(words)]));
  return (a, b) => {
    const sharedWords = weightOf(kept.get(a)?.filter((word) => b.words.has(word)) ?? []);
    const words = overlap(sharedWords, totals.get(a) ?? 0, totals.get(b) ?? 0);
    const tags = overlap([...a.tags].filter((tag) => b.tags.has(tag)).length, a.tags.size, b.tags.size);
    return (2 * words + tags + lengthRatioOf(a.length, (b.isProse ? scale : 1) * b.length)) / 4;
  };
}

/**
 * Scores from 0 to 1 how alike two sections start. A section that has grown, or whose translation breaks off, still
 * starts with the same kinds of segment.
 */
export function sharedOpeningOf({ opening: translation }: SegmentProfile, { opening: source }: SegmentProfile): number {
  const firstOther = translation.findIndex((tag, at) => tag !== source[at]);
  const shared = firstOther < 0 ? translation : translation.slice(0, firstOther);
  // Any section may start with paragraphs.
  return shared.every((tag) => tag === 'p') ? 0 : shared.length / OPENING_SEGMENTS;
}

/** Returns the ratio of the shorter length to the longer, from 0 to 1. */
export function lengthRatioOf(a: number, b: number): number {
  return (Math.min(a, b) + LENGTH_PADDING) / (Math.max(a, b) + LENGTH_PADDING);
}

/** Returns Dice's coefficient of two sets, smoothed so that two empty sets score a half. */
function overlap(shared: number, sizeA: number, sizeB: number): number {
  return (2 * shared + 0.5) / (sizeA + sizeB + 1);
}

export function holdersByWord(segments: readonly SegmentProfile[]): Map<string, number> {
  const holders = new Map<string, number>();
  for (const { words } of segments) for (const word of words) holders.set(word, (holders.get(word) ?? 0) + 1);
  return holders;
}

/** Whether `texts` lack more than half of the literals that `wanted` have. */
export function lacksLiterals(texts: readonly SegmentProfile[], wanted: readonly SegmentProfile[]): boolean {
  const literals = [...new Set(wanted.flatMap((segment) => [...segment.literals]))];
  return 2 * literals.filter((word) => !texts.some(({ words }) => words.has(word))).length > literals.length;
}
