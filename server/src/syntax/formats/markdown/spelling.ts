/** How Markdown spells text and addresses. The reader and the content model share this. */

/** Decodes character references. */
export type Decoder = (text: string) => string;

const ESCAPE_OR_REFERENCE = /\\([!-/:-@[-`{-~])|&#?\w{1,32};/g;

/** What may follow a heading's words: closing signs, an id in braces, or the line under it. */
const AFTER_TITLE = /(?:(?:^|[ \t])#+|\\?\{(?::? ?[#.]|\/\*)[^{}\n]*\})?[ \t]*(?:(?:\r\n?|\n)[ \t>]*(?:=+|-+)[ \t]*)?$/;

/** The line under a heading is about as long as its words, and nothing else there is longer. */
const LONGEST_TITLE_END = 500;

export function withoutTitleEnd(written: string): string {
  const from = Math.max(0, written.length - LONGEST_TITLE_END);
  return written.slice(0, from) + written.slice(from).replace(AFTER_TITLE, '');
}

/** CommonMark, sections 2.4 and 2.5. */
export function unescaped(written: string, decode: Decoder): string {
  return written.replace(ESCAPE_OR_REFERENCE, (whole, escaped?: string) => escaped ?? decode(whole));
}
