import { lineEnd, matchEnd } from './scan';

const LINE_COMMENT = /[#%;]|\/[/*]|\/~\*|\*x\*/y;
/**
 * Matches CorpusSearch's two kinds of block comment. A comment that is never closed does not match, so it ends with its
 * line and not at the end of the next comment.
 */
const BLOCK_COMMENT = /\/~\*(?:(?!\/~\*)[^])*?\*~\/|\/\*(?:(?!\/\*)[^])*?\*\//y;

/**
 * The kinds of text that may stand before a tree on its line. The list is narrow, since prose and program code have
 * brackets too.
 */
const PREFIXES = [
  /(?:tree )?[^()\s=]+ *= *(?=[([])/, // a name
  /[^()\r\n]*\t *(?=\()/, // columns, such as an id and the sentence
  /(?:\d+|(?=[^()\s]*\d)[^()\s]+ +)(?=\([^()\s]*\()/, // a number or an id, before a nested tree without spaces
  /[^()\r\n]* (?=\([^()\s]* \()/, // any text, before a nested tree
];
const PREFIX = new RegExp(PREFIXES.map(({ source }) => source).join('|'), 'iy');

export function startsComment(text: string, offset: number): boolean {
  return matchEnd(LINE_COMMENT, text, offset) >= 0;
}

/** Skips a comment, a title line or the prefix of a tree, and returns the next offset at which a tree may start. */
export function skipTitle(text: string, start: number): number {
  const end = matchEnd(startsComment(text, start) ? BLOCK_COMMENT : PREFIX, text, start);
  return end > start ? end : lineEnd(text, start);
}
