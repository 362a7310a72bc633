import { localName, type Tree } from '../../syntax/trees/tree';

const LONGEST_VALUE = 48;
const WORD = /[\p{L}\p{N}]+/gu;
/** The values of these belong to the `words` family. */
export const PROSE_AND_LINKS = new Set('href src style alt title content value placeholder aria-label'.split(' '));

interface Tally {
  count: number;
}

/** The `attributes` patterns of a tree, with their counts: tag and attribute name, and the words of short values. */
export function attributeWordsOf(tree: Tree): Map<string, number> {
  const counts = new Map<string, number>();
  if (!tree.attributes) return counts;
  const tallies = new Map<string, Tally>();
  const tallyOf = (word: string): Tally => {
    let tally = tallies.get(word);
    if (!tally) tallies.set(word, (tally = { count: 0 }));
    return tally;
  };
  // Names and values repeat, so each is turned into words only once.
  const byTagAndName = new Map<number, Map<string, Tally>>();
  const byValue = new Map<string, Tally[]>();
  const { end, names, values } = tree.attributes;
  for (let node = 0, at = 0; node < end.length; node++) {
    if (at === end[node]) continue;
    const tag = tree.tag[node];
    let byName = byTagAndName.get(tag);
    if (!byName) byTagAndName.set(tag, (byName = new Map<string, Tally>()));
    for (; at < end[node]; at++) {
      const name = names[at];
      let pair = byName.get(name);
      if (!pair) byName.set(name, (pair = tallyOf(`${localName(tree.tags[tag])}@${name}`)));
      pair.count++;
      const value = values[at];
      if (value.length > LONGEST_VALUE || PROSE_AND_LINKS.has(name)) continue;
      let words = byValue.get(value);
      if (!words) byValue.set(value, (words = (value.toLowerCase().match(WORD) ?? []).map(tallyOf)));
      for (const word of words) word.count++;
    }
  }
  tallies.forEach(({ count }, word) => counts.set(word, count));
  return counts;
}
