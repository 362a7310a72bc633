/** What the readers share to move through text. */

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const BANG = 0x21;
export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const OPEN_PAREN = 0x28;
export const CLOSE_PAREN = 0x29;
export const SLASH = 0x2f;
export const AMPERSAND = 0x26;
export const LESS_THAN = 0x3c;
export const EQUALS = 0x3d;
export const GREATER_THAN = 0x3e;
export const QUESTION = 0x3f;

export function isSpace(code: number): boolean {
  return code <= SPACE || (code >= 0x85 && /[\s\x85]/.test(String.fromCharCode(code)));
}

export function skipSpace(text: string, from: number): number {
  let at = from;
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** The end of what a sticky pattern matches at `from`, or -1. */
export function matchEnd(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

const REST_OF_LINE = /[^\r\n]*/y;

export function lineEnd(text: string, from: number): number {
  return matchEnd(REST_OF_LINE, text, from);
}

export function startsLine(text: string, offset: number): boolean {
  return offset === 0 || text.charCodeAt(offset - 1) === LF || text.charCodeAt(offset - 1) === CR;
}

/** The offset after the next `mark`, or -1. */
export function after(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? -1 : at + mark.length;
}
