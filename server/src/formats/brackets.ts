import { skipTitle, startsComment } from './between-trees';
import { Refusal } from './fault';
import { Forest } from './forest';
import type { ReadOptions, Syntax } from './format';
import { CLOSE_PAREN, matchEnd, OPEN_PAREN, skipSpace, startsLine } from './scan';

const word = (label: string): string => label.replace(/\s+/g, '_') || '*';

export const brackets: Syntax = {
  extensions: ['tree', 'ptb', 'mrg'],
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
const NOT_BRACKETS = 'it has no bracket tree, such as `(S (NP I) (VP run))`';

function read(text: string, options: ReadOptions): Forest {
  const forest = readTrees(text, options, false);
  // One missing bracket would make all later trees a part of its own. Their indentation tells them apart.
  return forest.fault ? readTrees(text, options, true) : forest;
}

function readTrees(text: string, options: ReadOptions, marginStartsTree: boolean): Forest {
  const forest = new Forest(options);
  let titleLength = 0;
  let treeLength = 0;
  for (let at = skipSpace(text, 0); at < text.length; at = skipSpace(text, at)) {
    const start = at;
    if (text.charCodeAt(at) === OPEN_PAREN) {
      at = readTree(text, at, forest, marginStartsTree);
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
  if (treeLength === 0 || (isFlat && titleLength > 4 * treeLength)) throw new Refusal(NOT_BRACKETS);
  return forest;
}

/** Reads the tree whose bracket is at `start`, and returns its end. */
function readTree(text: string, start: number, forest: Forest, marginStartsTree: boolean): number {
  let isWrapper = false;
  let end = start;
  for (let at = start; at < text.length; at = skipSpace(text, end)) {
    const code = text.charCodeAt(at);
    if (code === OPEN_PAREN) {
      if (marginStartsTree && at > start && startsLine(text, at)) break;
      const labelStart = skipSpace(text, at + 1);
      const label = text.slice(labelStart, matchEnd(WORD, text, labelStart));
      if (at === start) isWrapper = label === '';
      end = label ? labelStart + label.length : at + 1;
      forest.open(forest.tagId(label), at, end);
    } else if (code === CLOSE_PAREN) {
      end = at + 1;
      close(forest, at, end, isWrapper);
      if (forest.depth === 0) return end;
    } else {
      end = matchEnd(WORD, text, at);
      forest.leaf(forest.tagId(text.slice(at, end)), at, end);
    }
  }
  forest.report('a `(` is never closed', forest.currentStart);
  while (forest.depth > 0) close(forest, end, end, isWrapper);
  return end;
}

/** The Penn Treebank wraps each tree in an unlabelled bracket, which is no node. */
function close(forest: Forest, closeStart: number, end: number, isWrapper: boolean): void {
  if (isWrapper && forest.depth === 1 && forest.rootHasOneChild()) forest.dropRoot();
  else forest.close(closeStart, end);
}
