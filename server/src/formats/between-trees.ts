import { lineEnd, matchEnd } from './scan';

const COMMENT = /[#%;]|\/\/|\*x\*/y;

/** What may stand before a tree on its line. Prose and program code have brackets too, so not just anything. */
const PREFIXES = [
  /(?:tree )?[^()\s=]+ *= *(?=[([])/, // a name
  /[^()\r\n]*\t *(?=\()/, // columns, such as an id and the sentence
  /(?:\d+|(?=[^()\s]*\d)[^()\s]+ +)(?=\([^()\s]*\()/, // a number or an id, before a nested tree without spaces
  /[^()\r\n]* (?=\([^()\s]* \()/, // any text, before a nested tree
];
const PREFIX = new RegExp(PREFIXES.map(({ source }) => source).join('|'), 'iy');

export function startsComment(text: string, offset: number): boolean {
  return matchEnd(COMMENT, text, offset) >= 0;
}

/** From text between two trees to where a tree may start: past a comment, a title line, or a prefix of the tree. */
export function skipTitle(text: string, start: number): number {
  const prefixEnd = startsComment(text, start) ? -1 : matchEnd(PREFIX, text, start);
  return prefixEnd > start ? prefixEnd : lineEnd(text, start);
}
