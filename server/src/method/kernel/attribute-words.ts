import { localName, tagOf, type Tree } from '../../syntax/trees/tree';

const LONGEST_VALUE = 48;
/** The values of these belong to the `words` family. */
export const PROSE_AND_LINKS = new Set('href src style alt title content value placeholder aria-label'.split(' '));

/** The `attributes` patterns of a tree, with their counts: tag and attribute name, and the words of short values. */
export function attributeWordsOf(tree: Tree): Map<string, number> {
  const counts = new Map<string, number>();
  const count = (word: string): unknown => counts.set(word, (counts.get(word) ?? 0) + 1);
  if (!tree.attributes) return counts;
  const { end, names, values } = tree.attributes;
  for (let node = 0, at = 0; node < end.length; node++) {
    for (; at < end[node]; at++) {
      count(`${localName(tagOf(tree, node))}@${names[at]}`);
      if (values[at].length > LONGEST_VALUE || PROSE_AND_LINKS.has(names[at])) continue;
      for (const word of values[at].toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []) count(word);
    }
  }
  return counts;
}
