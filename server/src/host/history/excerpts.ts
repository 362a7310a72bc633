/**
 * A passage's text as stretches of the file that it was read from. The cache may hold none of the users' text, and with
 * these a later run gets the text back without parsing the file.
 */

/** Pairs of a start and an end. */
export type Excerpt = readonly number[];

/** Markup cuts a text into stretches, so shorter and shorter starts of the rest are looked for. */
const PROBE_LENGTHS = [12, 4, 1];

/** None if the file does not spell some character. `from` is where the text most likely starts. */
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
