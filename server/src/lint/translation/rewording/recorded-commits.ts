/** Many projects note in each translation which commit of the source it was made from. */

const FRONT_MATTER = /^\uFEFF?(---|\+\+\+)[ \t]*[\r\n][^]*?[\r\n]\1/;
/**
 * Matches a comment of XML, HTML or MDX. Only its first 1,000 characters are read, which bounds the work on one that is
 * never closed.
 */
const COMMENTS = /(?:<!--|\{\/\*)(?:(?!-->|\*\/)[^]){0,1000}/g;
/**
 * Matches notes such as `source_commit: 1a2b3c4` and `EN-Revision: 1a2b3c4`. By default, git abbreviates an id to seven
 * digits or more.
 */
const RECORD =
  /(?:commit|revision|rev|sha|hash|translation|translated[ _-]from)(?:[_-]?id)?["']?[ \t]*[:=]?[ \t]*["']?\b([\da-f]{7,64})\b/gi;

/**
 * Returns the ids that such notes seem to give, in the order of the text. Only the source's repository can tell whether
 * one is a commit.
 */
export function recordedCommitsIn(text: string): string[] {
  const notes = [FRONT_MATTER.exec(text)?.[0] ?? '', ...(text.match(COMMENTS) ?? [])];
  return [...new Set(notes.flatMap((note) => [...note.matchAll(RECORD)].map(([, id]) => id)))];
}
