/**
 * Stores a passage's text as offsets into the file that it was read from. The cache must hold none of the users' text,
 * and with these offsets a later run gets the text back without parsing the file.
 */

/** A flat list of ranges, as `[start, end, start, end, …]`. Their contents, joined, are the text. */
export type Excerpt = readonly number[];

/**
 * Markup interrupts a text in its file, so the next piece is searched for by ever shorter prefixes. Twelve characters
 * seldom match in the wrong place, and one always makes progress. The values affect only how compact an excerpt is.
 */
const PROBE_LENGTHS = [12, 4, 1];

/**
 * Returns undefined if the text has a character that the file does not, as happens with entities. `from` is the offset
 * at which the text most likely starts.
 */
export function excerptOf(text: string, file: string, from: number): Excerpt | undefined {
  const excerpt: number[] = [];
  for (let at = 0, cursor = from; at < text.length;) {
    let start = -1;
    for (const length of PROBE_LENGTHS) if (start < 0) start = file.indexOf(text.slice(at, at + length), cursor);
    if (start < 0) start = file.indexOf(text[at]);
    if (start < 0) return undefined;
    let end = start;
    for (; at < text.length && file[end] === text[at]; at++) end++;
    excerpt.push(start, end);
    if (end - start >= PROBE_LENGTHS[0]) cursor = end;
  }
  return excerpt;
}

export function textOfExcerpt(excerpt: Excerpt, file: string): string {
  let text = '';
  for (let at = 0; at < excerpt.length; at += 2) text += file.slice(excerpt[at], excerpt[at + 1]);
  return text;
}
