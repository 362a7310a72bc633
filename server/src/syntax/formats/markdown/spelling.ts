/** How Markdown spells text and addresses. The reader and the content model share this. */

/** Decodes character references. */
export type Decoder = (text: string) => string;

const ESCAPE_OR_REFERENCE = /\\([!-/:-@[-`{-~])|&#?\w{1,32};/g;

/** What may follow a heading's words: closing signs, an id in braces, or the line under it. */
export const AFTER_TITLE =
  /(?:(?:^|[ \t])#+|\\?\{(?::? ?[#.]|\/\*)[^{}\n]*\})?[ \t]*(?:(?:\r\n?|\n)[ \t>]*(?:=+|-+)[ \t]*)?$/;

/** CommonMark, sections 2.4 and 2.5. */
export function unescaped(written: string, decode: Decoder): string {
  return written.replace(ESCAPE_OR_REFERENCE, (whole, escaped?: string) => escaped ?? decode(whole));
}
