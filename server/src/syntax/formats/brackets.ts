import { skipTitle, startsComment } from './between-trees';
import { WrongFormat } from './fault';
import { Forest } from './forest';
import type { ReadOptions, Syntax } from './format';
import { CLOSE_PAREN, matchEnd, OPEN_PAREN, skipSpace, startsLine } from './scan';

const word = (label: string): string => label.replace(/\s+/g, '_').replace(/[()]/g, '\\$&') || '*';

export const brackets: Syntax = {
  title: 'bracket trees',
  extensions: ['tree', 'ptb', 'mrg'],
  sharedExtensions: ['psd'],
  languages: ['bracket-tree'],
  notation: {
    leaf: word,
    open: (label) => `(${word(label)} `,
    close: () => ')',
    separator: ' ',
    name: (label) => label || 'node',
  },
  read,
};

const WORD = /[^\s()]*/y;
const WORD_WITH_ESCAPES = /(?:[^\s()\\]+|\\[()\\]?){0,1000}/y;
const ESCAPE = /\\([()])/g;
const QUOTED = /(?:"(?:[^"\\\r\n]|\\.){1,1000}"|'(?:[^'\\\r\n]|\\.){1,1000}')(?![^\s)])/y;
/**
 * In a treebank, a quotation mark is a word of its own. This matches the text between two such words, which is no
 * quoted label: it has the end of one node and the start of another, or a space at each end.
 */
const BETWEEN_QUOTE_WORDS = /^.(?:[^(]*\).*\(|\s.*\s.$)/;
/** A node whose only word is a bracket, as in `(PUNCT ()` and `(-RRB- ))`. Its tag may be a bracket too, or `$(`. */
const BRACKET_NODE = /\((\$?[()]|[^\s()]{1,100})[ \t]{1,8}([()])( ?)\)/y;
const ANY_BRACKET_NODE = new RegExp(BRACKET_NODE.source);
const NOT_BRACKETS = 'it has no bracket tree, such as `(S (NP I) (VP run))`';

interface Style {
  readonly word: RegExp;
  readonly marginStartsTree?: boolean;
  readonly bracketsAsWords?: boolean;
}

/** Whether a text has brackets that may be words, which only its whole file can decide. */
export function hasDoubtfulBrackets(text: string): boolean {
  return text.search(ESCAPE) >= 0 || ANY_BRACKET_NODE.test(text);
}

function read(text: string, options: ReadOptions): Forest {
  // In `(SYM \)` the backslash is a word. It escapes a bracket only in a file that balances that way.
  const escaped = text.search(ESCAPE) >= 0 ? readTrees(text, options, { word: WORD_WITH_ESCAPES }) : undefined;
  if (escaped && !escaped.fault) return escaped;
  // Likewise `(f ())` holds an empty node, unless the file balances with such brackets as words.
  const bare = ANY_BRACKET_NODE.test(text) && readTrees(text, options, { word: WORD, bracketsAsWords: true });
  if (bare && !bare.fault) return bare;
  const forest = readTrees(text, options, { word: WORD });
  if (!forest.fault) return forest;
  const hasEscapes = (escaped?.fault?.offset ?? -1) >= (forest.fault.offset ?? 0);
  // One missing bracket would nest all later trees in the broken one. So on this last try, a bracket at the margin
  // starts a new tree.
  return readTrees(text, options, { word: hasEscapes ? WORD_WITH_ESCAPES : WORD, marginStartsTree: true });
}

function readTrees(text: string, options: ReadOptions, style: Style): Forest {
  const forest = new Forest(options);
  let titleLength = 0;
  let treeLength = 0;
  for (let at = skipSpace(text, 0); at < text.length; at = skipSpace(text, at)) {
    const start = at;
    if (text.charCodeAt(at) === OPEN_PAREN) {
      at = readTree(text, at, forest, style);
      treeLength += at - start;
    } else if (text.charCodeAt(at) === CLOSE_PAREN) {
      forest.report('a `)` closes nothing', at++);
    } else {
      at = skipTitle(text, at);
      if (!startsComment(text, start)) titleLength += at - start;
    }
  }
  // Prose and program code have brackets too, but these seldom nest, and most of the text lies outside them.
  const isFlat = forest.trees.every(({ size }) => size.every((nodes, node) => nodes === 1 || node === size.length - 1));
  if (treeLength === 0 || (isFlat && titleLength > 4 * treeLength)) throw new WrongFormat(NOT_BRACKETS);
  return forest;
}

/** Reads the tree whose bracket is at `start`, and returns its end. */
function readTree(text: string, start: number, forest: Forest, style: Style): number {
  let isWrapper = false;
  let end = start;
  for (let at = start; at < text.length; at = skipSpace(text, end)) {
    const code = text.charCodeAt(at);
    if (code === OPEN_PAREN) {
      if (style.marginStartsTree && at > start && startsLine(text, at)) break;
      const nodeEnd = style.bracketsAsWords ? readBracketNode(text, at, forest) : undefined;
      if (nodeEnd !== undefined) {
        if (forest.depth === 0) return nodeEnd;
        end = nodeEnd;
        continue;
      }
      const labelStart = skipSpace(text, at + 1);
      const label = text.slice(labelStart, wordEnd(text, labelStart, style));
      if (at === start) isWrapper = label === '';
      end = label ? labelStart + label.length : at + 1;
      forest.open(forest.tagId(unescape(label)), at, end);
    } else if (code === CLOSE_PAREN) {
      end = at + 1;
      close(forest, at, end, isWrapper);
      if (forest.depth === 0) return end;
    } else {
      end = wordEnd(text, at, style);
      forest.leaf(forest.tagId(unescape(text.slice(at, end))), at, end);
    }
  }
  forest.report('a `(` is never closed', forest.currentStart);
  while (forest.depth > 0) close(forest, end, end, isWrapper);
  return end;
}

/** Reads a node whose only word is a bracket, if one starts here, and returns its end. */
function readBracketNode(text: string, start: number, forest: Forest): number | undefined {
  BRACKET_NODE.lastIndex = start;
  const match = BRACKET_NODE.exec(text);
  if (!match) return undefined;
  const [{ length }, tag, bracket, space] = match;
  const end = start + length;
  forest.open(forest.tagId(tag), start, start + 1 + tag.length);
  forest.leaf(forest.tagId(bracket), end - 2 - space.length, end - 1 - space.length);
  forest.close(end - 1, end);
  return end;
}

/**
 * The end of the word at `start`. Quotation marks join a word only if it has a bracket in it, since in a treebank they
 * are words themselves.
 */
function wordEnd(text: string, start: number, style: Style): number {
  const end = text[start] === '"' || text[start] === "'" ? matchEnd(QUOTED, text, start) : -1;
  const quoted = end < 0 ? '' : text.slice(start, end);
  return quoted && /[()]/.test(quoted) && !BETWEEN_QUOTE_WORDS.test(quoted) ? end : matchEnd(style.word, text, start);
}

function unescape(label: string): string {
  return label.includes('\\') ? label.replace(ESCAPE, '$1') : label;
}

/** Closes the open node. The Penn Treebank wraps each tree in an unlabelled bracket, which is dropped here. */
function close(forest: Forest, closeStart: number, end: number, isWrapper: boolean): void {
  if (isWrapper && forest.depth === 1 && forest.rootHasOneChild()) forest.dropRoot();
  else forest.close(closeStart, end);
}
