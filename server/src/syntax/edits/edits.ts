/** Changes to a text. This is the one place that applies them. */

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

export function byOffset(a: Span, b: Span): number {
  return a.start - b.start || a.end - b.end;
}

/** The text after some edits, which must be in order and must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/**
 * Shrinks an edit by the characters at either end that it would not change. The result is undefined if it changes
 * nothing.
 */
export function narrowed(text: string, { start, end, text: put }: Edit): Edit | undefined {
  const old = text.slice(start, end);
  if (old === put) return undefined;
  const shorter = Math.min(old.length, put.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === put[head]) head++;
  // An editor cannot point between the halves of a character, or of a CRLF.
  if (/[\ud800-\udbff\r]/.test(old.charAt(head - 1))) head--;
  while (head + tail < shorter && old[old.length - 1 - tail] === put[put.length - 1 - tail]) tail++;
  if (/[\udc00-\udfff\n]/.test(old.charAt(old.length - tail))) tail--;
  return { start: start + head, end: end - tail, text: put.slice(head, put.length - tail) };
}

export function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** The span from the start of the first of some spans to the end of the last. */
export function spanOf(spans: readonly Span[]): Span {
  return { start: spans[0].start, end: spans[spans.length - 1].end };
}
