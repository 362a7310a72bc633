/** The `words` family is four bags of words, each weighted and normalised like a family of its own. */
export const WORD_BAGS = ['text', 'headings', 'prose', 'metadata'] as const;
/** The `values` family is one more, and is read and stored with them. */
export const ALL_WORD_BAGS = [...WORD_BAGS, 'values'] as const;
export type WordBag = (typeof ALL_WORD_BAGS)[number];

/** A word with the tag, attribute or metadata name that it stands under. Plain text has none. */
export interface BagWord {
  readonly bag: WordBag;
  readonly context: string;
  readonly word: string;
}

/** All bags share one table of strings. An entry there is this prefix and the word, which has no space in it. */
export function prefixOf(bag: WordBag, context = ''): string {
  return `${ALL_WORD_BAGS.indexOf(bag)}${context} `;
}

export function bagOfEntry(entry: string): WordBag {
  return ALL_WORD_BAGS[entry.charCodeAt(0) - '0'.charCodeAt(0)];
}

export function parseEntry(entry: string): BagWord {
  const space = entry.lastIndexOf(' ');
  return { bag: bagOfEntry(entry), context: entry.slice(1, space), word: entry.slice(space + 1) };
}
