/** Recognises copy edits, which only mend a source's spelling or grammar, and so leave its translations right. */
import { diffArrays } from 'diff';
import { slipsBetween } from '../../../base/edit-distance';
import { normalizedWordsOf } from './passages';

/**
 * A change of article is a copy edit, since each language chooses its own. Only English ones are listed, as most
 * sources are English.
 */
const ARTICLES = new Set(['a', 'an', 'the']);
/**
 * A one-letter change counts as a typo only in words of this length or more. It turns shorter words into other words
 * too often, such as "now" into "not".
 */
const SHORTEST_MISSPELT = 5;
/** A word with a digit or an underscore is a value or a name. */
const PLAIN_WORD = /^\p{L}+$/u;

/**
 * Whether `after` differs from `before` only in articles, doubled words, and typos in words that `translation` does not
 * quote.
 */
export function isCopyEdit(before: string, after: string, translation: string): boolean {
  const changes = diffArrays(significantWordsOf(before), significantWordsOf(after));
  const removed = changes.flatMap((change) => (change.removed ? change.value : []));
  const added = changes.flatMap((change) => (change.added ? change.value : []));
  // A word that the translator has kept is a name, and the translation has the old spelling of it.
  const quoted = normalizedWordsOf(translation);
  return (
    removed.length === added.length && removed.every((word, at) => isSlip(word, added[at]) && !quoted.includes(word))
  );
}

function significantWordsOf(text: string): string[] {
  const words = text.split(/\s+/).map(normalizedWordsOf);
  return words.filter((word, at) => word !== '' && word !== words[at - 1] && !ARTICLES.has(word));
}

/**
 * Whether one word is a typo of the other. The first letter must stay, since it can reverse the meaning, as in
 * "asynchronous".
 */
function isSlip(a: string, b: string): boolean {
  const isLongWord = (word: string): boolean => word.length >= SHORTEST_MISSPELT && PLAIN_WORD.test(word);
  return isLongWord(a) && isLongWord(b) && a[0] === b[0] && slipsBetween(a, b) === 1;
}
