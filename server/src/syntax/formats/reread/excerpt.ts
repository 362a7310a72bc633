/**
 * An excerpt is a stretch of a text, with a prefix and a suffix that give the reader enough context to read it as it
 * would in the whole text.
 */
import type { Edit } from '../../edits/edits';
import { lineStartsOf, offsetAt } from '../../trees/positions';
import type { NodeRange } from '../../trees/splice';
import type { LocatedTree } from '../../trees/tree';
import type { Format, Problem, Reading } from '../format';

/** A text, with the result of reading it. */
export interface ReadText extends Reading {
  readonly trees: readonly LocatedTree[];
  readonly text: string;
  readonly lineStarts: Int32Array;
}

export type Reader = (text: string) => Reading | undefined;

export interface Excerpt {
  readonly prefix: string;
  readonly start: number;
  readonly end: number;
  readonly suffix: string;
}

/** A `Problem` whose position is an offset in the whole text. */
export interface PlacedProblem extends Omit<Problem, 'position'> {
  readonly offset?: number;
}

/** What a change does to a reading. */
export interface Revision {
  readonly trees: readonly LocatedTree[];
  readonly problem?: PlacedProblem;
  /** The tree and the range of its nodes that were replaced. This is undefined if the change only moved nodes. */
  readonly replaced?: NodeRange & { readonly tree: number; readonly added: number };
}

export interface ExcerptReading {
  readonly tree: LocatedTree;
  readonly problem?: PlacedProblem;
  /** The text of the stretch, without the prefix and the suffix. */
  readonly text: string;
  /** The number to add to an offset of `tree` to get the offset in the whole text. */
  readonly shift: number;
}

/**
 * The most characters in an excerpt. Excerpts are read on the editor's thread, where this many take a few milliseconds.
 */
const LONGEST_EXCERPT = 100_000;

/**
 * Reads an excerpt before and after the change in it. The result is undefined if the excerpt is too long, or if either
 * version is not exactly one tree.
 */
export function readExcerpt(
  { text, format }: ReadText,
  { prefix, start, end, suffix }: Excerpt,
  change: Edit,
  read: Reader,
): [before: ExcerptReading, after: ExcerptReading] | undefined {
  if (prefix.length + end - start + change.text.length + suffix.length > LONGEST_EXCERPT) return undefined;
  const changed = text.slice(start, change.start) + change.text + text.slice(change.end, end);
  const [before, after] = [text.slice(start, end), changed].map((stretch) => {
    const whole = prefix + stretch + suffix;
    const reading = read(whole);
    if (!isOneTree(reading, format)) return undefined;
    const shift = start - prefix.length;
    const problem = reading.problem && placed(reading.problem, lineStartsOf(whole), shift);
    return { tree: reading.trees[0] as LocatedTree, problem, text: stretch, shift };
  });
  return before && after && [before, after];
}

function isOneTree(reading: Reading | undefined, format: Format): reading is Reading {
  return reading?.format === format && reading.trees.length === 1;
}

/** The problem of a text, at its place after a change that is elsewhere. */
export function problemAfter({ problem, lineStarts }: ReadText, change: Edit): PlacedProblem | undefined {
  if (!problem) return undefined;
  const { offset = -1 } = placed(problem, lineStarts, 0);
  return placed(problem, lineStarts, offset >= change.end ? growthOf(change) : 0);
}

export function growthOf({ start, end, text }: Edit): number {
  return text.length - (end - start);
}

function placed({ position, ...problem }: Problem, lineStarts: Int32Array, shift: number): PlacedProblem {
  return position ? { ...problem, offset: offsetAt(lineStarts, position) + shift } : problem;
}
