/**
 * Finds where two versions of a long text differ. An editor may send the whole text with each change, so its own
 * account of the change is not used.
 */
import type { Edit } from '../../edits/edits';

/**
 * A change that spans more characters than this is searched for an unchanged part in its middle, as typing with two
 * cursors leaves. A shorter one is cheap to read whole.
 */
const LONGEST_UNSPLIT = 2000;
/**
 * How many characters from the middle of a change are searched for in the new text. A few lines seldom occur twice by
 * chance.
 */
const ANCHOR_LENGTH = 500;
/** How far from its old offset that text is searched for. This bounds the search, and covers typing and most pastes. */
const FARTHEST_MOVE = 10_000;
/**
 * With more changes than this, the file is read whole. Each change costs a reading of its own and a copy of the tree.
 */
const MOST_CHANGES = 4;
/**
 * How many characters are compared at once. Strings are compared natively, so a chunk at a time is far faster than a
 * character at a time.
 */
const CHUNK = 4096;

/**
 * The changes from one text to another. They are listed from last to first, so that applying one leaves the offsets of
 * the next valid. The result is undefined if there are too many.
 */
export function changesBetween(before: string, after: string): Edit[] | undefined {
  const changes: Edit[] = [];
  const pending = [{ start: 0, end: before.length, text: after }];
  for (let piece; (piece = pending.pop());) {
    const { start, end, text } = trimmed(before, piece);
    const middle = (start + end) >>> 1;
    const anchor = before.slice(middle, middle + ANCHOR_LENGTH);
    const at = end - start > LONGEST_UNSPLIT ? nearestPlaceOf(anchor, text, middle - start) : -1;
    if (at >= 0)
      pending.push({ start, end: middle, text: text.slice(0, at) }, { start: middle, end, text: text.slice(at) });
    else if (end > start || text) changes.push({ start, end, text });
    if (changes.length > MOST_CHANGES) return undefined;
  }
  return changes;
}

function nearestPlaceOf(anchor: string, text: string, expected: number): number {
  const from = Math.max(0, expected - FARTHEST_MOVE);
  const near = text.slice(from, expected + FARTHEST_MOVE + anchor.length);
  const places = [near.indexOf(anchor, expected - from), near.lastIndexOf(anchor, expected - from)];
  const found = places.filter((at) => at >= 0).map((at) => from + at);
  return found.sort((a, b) => Math.abs(a - expected) - Math.abs(b - expected)).at(0) ?? -1;
}

/** Shrinks a change by what the old and the new text have in common at either end. */
function trimmed(before: string, { start, end, text }: Edit): Edit {
  const old = before.slice(start, end);
  const shorter = Math.min(old.length, text.length);
  let head = commonLength(shorter, (from, to) => old.slice(from, to) === text.slice(from, to));
  // An inserted `<b/>` before `<a>` could as well be `b/><` after its `<`, which would make `<a>` a changed element.
  const tagStart = head > 0 ? old.lastIndexOf('<', head - 1) : -1;
  if (tagStart >= 0 && head - tagStart < ANCHOR_LENGTH && !old.slice(tagStart, head).includes('>')) head = tagStart;
  const tail = commonLength(
    shorter - head,
    (from, to) => old.slice(old.length - to, old.length - from) === text.slice(text.length - to, text.length - from),
  );
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

function commonLength(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const step of [CHUNK, 1]) while (length + step <= most && agree(length, length + step)) length += step;
  return length;
}
