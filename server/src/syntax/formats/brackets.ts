import { skipTitle, startsComment } from './between-trees';
import { WrongFormat } from './fault';
import { Forest } from './forest';
import type { ReadOptions, Syntax } from './format';
import { CLOSE_PAREN, matchEnd, OPEN_PAREN, skipSpace, startsLine } from './scan';

const word = (label: string): string => label.replace(/\s+/g, '_').replace(/[()]/g, '\\$&') || '*';

export const brackets: Syntax = {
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
const NOT_BRACKETS = 'it has no bracket tree, such as `(S (NP I) (VP run))`';

interface Style {
  readonly word: RegExp;
  readonly marginStartsTree?: boolean;
}

function read(text: string, options: ReadOptions): Forest {
  // In `(SYM \)` the backslash is a word. It escapes a bracket only in a file that balances that way.
  const escaped = text.search(ESCAPE) >= 0 ? readTrees(text, options, { word: WORD_WITH_ESCAPES }) : undefined;
  if (escaped && !escaped.fault) return escaped;
  const forest = readTrees(text, options, { word: WORD });
  if (!forest.fault) return forest;
  const hasEscapes = (escaped?.fault?.offset ?? -1) >= (forest.fault.offset ?? 0);
  // One missing bracket would make all later trees a part of its own. Their indentation tells them apart.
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
  // Prose and program code have brackets too, but mostly text outside them.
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
      const labelStart = skipSpace(text, at + 1);
      const label = text.slice(labelStart, matchEnd(style.word, text, labelStart));
      if (at === start) isWrapper = label === '';
      end = label ? labelStart + label.length : at + 1;
      forest.open(forest.tagId(unescape(label)), at, end);
    } else if (code === CLOSE_PAREN) {
      end = at + 1;
      close(forest, at, end, isWrapper);
      if (forest.depth === 0) return end;
    } else {
      end = matchEnd(style.word, text, at);
      forest.leaf(forest.tagId(unescape(text.slice(at, end))), at, end);
    }
  }
  forest.report('a `(` is never closed', forest.currentStart);
  while (forest.depth > 0) close(forest, end, end, isWrapper);
  return end;
}

function unescape(label: string): string {
  return label.includes('\\') ? label.replace(ESCAPE, '$1') : label;
}

/** The Penn Treebank wraps each tree in an unlabelled bracket, which is no node. */
function close(forest: Forest, closeStart: number, end: number, isWrapper: boolean): void {
  if (isWrapper && forest.depth === 1 && forest.rootHasOneChild()) forest.dropRoot();
  else forest.close(closeStart, end);
}
