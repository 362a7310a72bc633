import type { Edit } from '../../edits/edits';
import { treeAt } from '../../trees/positions';
import { areSameNodes, lazilyShifted, shifted } from '../../trees/splice';
import { rootOf, type LocatedTree } from '../../trees/tree';
import { hasDoubtfulBrackets } from '../brackets';
import { matchEnd } from '../scan';
import { growthOf, readExcerpt, type Reader, type ReadText, type Revision } from './excerpt';

/**
 * Matches the beginning of a tree that has text before it on its line. That beginning decides whether the text is an id
 * or makes the line a title.
 */
const TREE_AFTER_TEXT = /(?<=[^\s(][ \t]{0,80})\([^()\s]*\s?/y;
/** Matches what may safely follow a tree. Any other text could become part of the root's name. */
const AFTER_TREE = /[ \t]*(?:[;()\r\n]|$)/y;

/**
 * In a file of many bracket or Newick trees, reads only the tree that changed. Its excerpt has what precedes the file's
 * first tree, such as NEXUS's translate table, and what follows the last.
 */
export function rereadOneTree(file: ReadText, change: Edit, read: Reader): Revision | undefined {
  const { trees, text } = file;
  const index = treeAt(trees, change.start);
  // A fault may change where every tree ends.
  if (index < 0 || file.problem) return undefined;
  const [start, end] = extentOf(trees[index]);
  if (change.start <= start || change.end > end) return undefined;
  if (change.start <= matchEnd(TREE_AFTER_TEXT, text, start) || matchEnd(AFTER_TREE, text, end) < 0) return undefined;
  const [prefix, suffix] = [text.slice(0, extentOf(trees[0])[0]), text.slice(extentOf(trees[trees.length - 1])[1])];
  const [before, after] = readExcerpt(file, { prefix, start, end, suffix }, change, read) ?? [];
  if (!before || !after || after.problem || hasDoubtfulBrackets(`${before.text} ${after.text}`)) return undefined;

  const growth = growthOf(change);
  // The mark of an unrooted tree stands before it, where the excerpt has the first tree's.
  const tree = { ...shifted(after.tree, after.shift), rooting: trees[index].rooting };
  const [newStart, newEnd] = extentOf(tree);
  if (newStart !== start || newEnd !== end + growth) return undefined;
  if (!areSameNodes(shifted(before.tree, before.shift), trees[index])) return undefined;
  return {
    trees: trees.map((other, at) => (at === index ? tree : lazilyShifted(other, at > index ? growth : 0))),
    replaced: { tree: index, first: 0, end: trees[index].size.length, added: tree.size.length },
  };
}

function extentOf(tree: LocatedTree): [start: number, end: number] {
  return [tree.spans.start[rootOf(tree)], tree.spans.end[rootOf(tree)]];
}
