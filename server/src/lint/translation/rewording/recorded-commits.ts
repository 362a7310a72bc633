/** Many projects note in each translation which commit of the source it was made from. */

const FRONT_MATTER = /^\uFEFF?(---|\+\+\+)[ \t]*[\r\n][^]*?[\r\n]\1/;
/** A comment of XML, HTML or MDX, or the start of a long one. */
const COMMENTS = /(?:<!--|\{\/\*)(?:(?!-->|\*\/)[^]){0,1000}/g;
/** Such as `source_commit: 1a2b3c4` and `EN-Revision: 1a2b3c4`. Git abbreviates no id to fewer than seven digits. */
const RECORD =
  /(?:commit|revision|rev|sha|hash|translation|translated[ _-]from)(?:[_-]?id)?["']?[ \t]*[:=]?[ \t]*["']?\b([\da-f]{7,64})\b/gi;

/** What looks like such a note, in the order of the text. Only the source's repository can tell whether it is one. */
export function recordedCommitsIn(text: string): string[] {
  const notes = [FRONT_MATTER.exec(text)?.[0] ?? '', ...(text.match(COMMENTS) ?? [])];
  return [...new Set(notes.flatMap((note) => [...note.matchAll(RECORD)].map(([, id]) => id)))];
}
