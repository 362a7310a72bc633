import { lineEnd, matchEnd, skipSpace } from './scan';

const COMMENT = /[#%;]|\/\/|\*x\*/y;

export function startsComment(text: string, offset: number): boolean {
  return matchEnd(COMMENT, text, offset) >= 0;
}

/** An id, a label or a sentence, a tab or an equals sign, and then the tree; or any text, and then a nested tree. */
const PREFIX = /[^()\r\n]*(?:[\t=] *(?=\()|(?=\([^()\r\n]*\())/y;

/** From text between two trees to where a tree may start: past a comment, a title line, or a prefix of the tree. */
export function skipTitle(text: string, start: number): number {
  const prefixEnd = startsComment(text, start) ? -1 : matchEnd(PREFIX, text, start);
  return prefixEnd > start ? prefixEnd : skipSpace(text, lineEnd(text, start));
}
