import { lineEnd, matchEnd } from './scan';

const LINE_COMMENT = /[#%;]|\/[/*]|\/~\*|\*x\*/y;
/** CorpusSearch's two kinds. One that is never closed ends with its line, and not with the next comment. */
const BLOCK_COMMENT = /\/~\*(?:(?!\/~\*)[^])*?\*~\/|\/\*(?:(?!\/\*)[^])*?\*\//y;

/** What may stand before a tree on its line. Prose and program code have brackets too, so not just anything. */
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

/** From text between two trees to where a tree may start: past a comment, a title line, or a prefix of the tree. */
export function skipTitle(text: string, start: number): number {
  const end = matchEnd(startsComment(text, start) ? BLOCK_COMMENT : PREFIX, text, start);
  return end > start ? end : lineEnd(text, start);
}
