import { IntList } from '../../base/int-list';
import { TITLE } from '../../syntax/trees/element-names';
import { localName, type Tree } from '../../syntax/trees/tree';
import { Tally } from './tally';

/** A longer value is mostly a sentence or data, which tells nothing of how the page is built. */
const LONGEST_VALUE = 48;
const WORD = /[\p{L}\p{N}]+/gu;
/** This finds the same words in ASCII text, and is several times as quick. */
const ASCII_WORD = /[a-z\d]+/g;
const NOT_ASCII = /[\x80-\uffff]/;
/** The values of these attributes belong to the `words` family. */
export const PROSE_AND_LINKS = new Set('href src style alt title content value placeholder aria-label'.split(' '));

const pairs = new IntList();
const tally = new Tally(pairs);

/**
 * The `attributes` patterns of a tree: tag and attribute name, and the words of short values. It gives pairs of a
 * word's number and its count, which are valid until the next call.
 */
export function attributeWordsOf(tree: Tree, numberOf: (word: string) => number): Int32Array {
  // Names and values repeat, so each is turned into words only once.
  const byTagAndName: Map<string, number>[] = [];
  const byValue = new Map<string, number[]>();
  const { end = [], names = [], values = [] } = tree.attributes ?? {};
  pairs.length = 0;
  for (let node = 0, at = 0; node < end.length; node++) {
    if (at === end[node]) continue;
    const tag = tree.tag[node];
    const byName = (byTagAndName[tag] ??= new Map());
    for (; at < end[node]; at++) {
      const name = names[at];
      let pair = byName.get(name);
      if (pair === undefined) byName.set(name, (pair = numberOf(`${localName(tree.tags[tag])}@${name}`)));
      tally.add(pair, 1);
      const value = values[at];
      if (value.length > LONGEST_VALUE || PROSE_AND_LINKS.has(name)) continue;
      if (name === TITLE) tally.add(numberOf(titleWordOf(value)), 1);
      let words = byValue.get(value);
      if (!words) byValue.set(value, (words = wordsIn(value).map(numberOf)));
      for (const word of words) tally.add(word, 1);
    }
  }
  tally.finish(0);
  return pairs.items.subarray(0, pairs.length);
}

/** A whole title is a pattern too. */
export function titleWordOf(title: string): string {
  return `§ ${title.toLowerCase()}`;
}

export function titleOfWord(word: string): string {
  return word.slice(titleWordOf('').length);
}

export function isTitleWord(word: string): boolean {
  return word.startsWith('§');
}

function wordsIn(value: string): string[] {
  return value.toLowerCase().match(NOT_ASCII.test(value) ? WORD : ASCII_WORD) ?? [];
}
