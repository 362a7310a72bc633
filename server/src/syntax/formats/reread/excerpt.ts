/** An excerpt is a stretch of a text, set between as much of the rest as a reader needs to take it the same way. */
import { lineStartsOf, offsetAt } from '../../trees/positions';
import type { NodeRange } from '../../trees/splice';
import type { LocatedTree } from '../../trees/tree';
import type { Format, Problem, Reading } from '../format';
import type { Change } from './changes';

/** A text with what it was read as. */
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

/** A `Problem` whose place is an offset in the whole text. */
export interface PlacedProblem extends Omit<Problem, 'position'> {
  readonly offset?: number;
}

/** What a change does to a reading. */
export interface Revision {
  readonly trees: readonly LocatedTree[];
  readonly problem?: PlacedProblem;
  /** The tree in which nodes were replaced, and which. None if they only moved. */
  readonly replaced?: NodeRange & { readonly tree: number; readonly added: number };
}

export interface ExcerptReading {
  readonly tree: LocatedTree;
  readonly problem?: PlacedProblem;
  /** The stretch itself, without what is around it. */
  readonly text: string;
  /** From the offsets of `tree` to those of the whole text. */
  readonly shift: number;
}

/** Excerpts are read on the editor's thread, for which this takes a few milliseconds. */
const LONGEST_EXCERPT = 100_000;

/** The excerpt before and after the change in it. None if it is long, or is then not one tree. */
export function readExcerpt(
  { text, format }: ReadText,
  { prefix, start, end, suffix }: Excerpt,
  change: Change,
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
export function problemAfter({ problem, lineStarts }: ReadText, change: Change): PlacedProblem | undefined {
  if (!problem) return undefined;
  const { offset = -1 } = placed(problem, lineStarts, 0);
  return placed(problem, lineStarts, offset >= change.end ? growthOf(change) : 0);
}

export function growthOf({ start, end, text }: Change): number {
  return text.length - (end - start);
}

function placed({ position, ...problem }: Problem, lineStarts: Int32Array, shift: number): PlacedProblem {
  return position ? { ...problem, offset: offsetAt(lineStarts, position) + shift } : problem;
}
