/** How Markdown spells text and addresses. The reader and the content model share this. */

/** Decodes character references. */
export type Decoder = (text: string) => string;

const ESCAPE_OR_REFERENCE = /\\([!-/:-@[-`{-~])|&#?\w{1,32};/g;

/** What may follow a heading's words: closing signs, an id in braces, or the line under it. */
const AFTER_TITLE = /(?:(?:^|[ \t])#+|\\?\{(?::? ?[#.]|\/\*)[^{}\n]*\})?[ \t]*(?:(?:\r\n?|\n)[ \t>]*(?:=+|-+)[ \t]*)?$/;

/**
 * How many characters at the end of a heading are searched for `AFTER_TITLE`. Its longest part is the underline, which
 * is about as long as the heading's words.
 */
const LONGEST_TITLE_END = 500;

export function withoutTitleEnd(written: string): string {
  const from = Math.max(0, written.length - LONGEST_TITLE_END);
  return written.slice(0, from) + written.slice(from).replace(AFTER_TITLE, '');
}

/** Decodes backslash escapes and character references (CommonMark, sections 2.4 and 2.5). */
export function unescaped(written: string, decode: Decoder): string {
  return written.replace(ESCAPE_OR_REFERENCE, (whole, escaped?: string) => escaped ?? decode(whole));
}
