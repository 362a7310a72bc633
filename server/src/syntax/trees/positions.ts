import { IntList } from '../../base/int-list';
import { NO_NODE, rootOf, type LocatedTree } from './tree';

/** A line and a column as editors count them: from 0, and in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

const LINE_BREAK = /\r\n?|\n/g;

/** The offset at which each line starts, then one past the end of the text, as if a line break followed it. */
export function lineStartsOf(text: string): Int32Array {
  const starts = new IntList();
  starts.push(0);
  for (LINE_BREAK.lastIndex = 0; LINE_BREAK.test(text);) starts.push(LINE_BREAK.lastIndex);
  starts.push(text.length + 1);
  return starts.toArray();
}

export function positionAt(lineStarts: Int32Array, offset: number): Position {
  const inside = clamp(offset, 0, lineStarts[lineStarts.length - 1] - 1);
  const line = lastNotAbove(lineStarts.length, (at) => lineStarts[at], inside);
  return { line, character: inside - lineStarts[line] };
}

/** The offset of a position. A position past the end of its line, or of the text, means that end. */
export function offsetAt(lineStarts: Int32Array, { line, character }: Position): number {
  if (line < 0) return 0;
  if (line >= lineStarts.length - 1) return lineStarts[lineStarts.length - 1] - 1;
  return clamp(lineStarts[line] + character, lineStarts[line], lineStarts[line + 1] - 1);
}

/**
 * The node whose opening or closing tag holds the offset, else the innermost that encloses it; never an implied one.
 * HTML's tree order is not its text order (a table's stray content moves in front of it), so every node is tried.
 */
export function nodeAt({ spans }: LocatedTree, offset: number): number {
  const { start, openEnd, closeStart, end } = spans;
  let innermost = NO_NODE;
  for (let node = 0; node < start.length; node++) {
    if (offset < start[node] || offset >= end[node]) continue;
    if (offset < openEnd[node] || offset >= closeStart[node]) return node;
    const implied = start[node] === openEnd[node];
    if (!implied && (innermost === NO_NODE || start[node] > start[innermost])) innermost = node;
  }
  return innermost;
}

/** The index of the tree that holds the offset or ends at it, or -1. A file's only tree holds all of the file. */
export function treeAt(trees: readonly LocatedTree[], offset: number): number {
  if (trees.length === 1) return 0;
  const index = lastNotAbove(trees.length, (at) => trees[at].spans.start[rootOf(trees[at])], offset);
  return index >= 0 && offset <= trees[index].spans.end[rootOf(trees[index])] ? index : -1;
}

/** The last index whose value is at most `limit`, among rising values, or -1. */
export function lastNotAbove(length: number, valueAt: (index: number) => number, limit: number): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (valueAt(middle) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
