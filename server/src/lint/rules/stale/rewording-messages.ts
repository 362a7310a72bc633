import { counted } from '../../../base/figures';
import { shorten } from '../../../base/shorten';
import { describeTag } from '../../../index/outlines/node-names';
import { catalogueOf, messagesIn } from '../../translation/catalogues/messages';
import type { PagePair } from '../../translation/counterparts';
import { normalizedWordsOf } from '../../translation/rewording/passages';
import type { Rewording } from '../../translation/rewording/rewordings';
import type { RuleMessage } from '../rule';
import { highlightRangeOf } from '../wording';
import { sourceAt } from './messages';

/** Two quotes of this length, with the rest of the finding, fill the lines that a hover shows without scrolling. */
const LONGEST_QUOTE = 100;
/** A quote keeps this many unchanged words on each side of a change, which is enough to find the place in the text. */
const CONTEXT_WORDS = 3;
/**
 * More rewordings are shown than missing segments, since one commit to a page's words makes all of it count as current,
 * and hides those that were not shown. The limit only prevents a flood.
 */
const MOST_MESSAGES = 20;
/** Commit ids are shortened to git's usual seven digits. */
const SHORT_ID = 7;

/** Makes a finding for each of the first rewordings, with copy edits last. The others appear once these are mended. */
export function rewordingMessagesOn(
  { translation, source }: PagePair,
  rewordings: readonly Rewording[],
): RuleMessage[] {
  const shown = rewordings.toSorted((a, b) => Number(a.isCopyEdit) - Number(b.isCopyEdit)).slice(0, MOST_MESSAGES);
  const untold = rewordings.length - shown.length;
  const catalogue = catalogueOf(source);
  const messages = catalogue && messagesIn(catalogue);
  return shown.map(({ commit, before, now, node, key, isCopyEdit }, at) => {
    const name = messages?.get(now.key)?.name;
    const subject =
      name === undefined
        ? `this ${now.key === '' ? describeTag(translation, node) : now.key.replace(/:$/, '')}`
        : `the message "${name}"`;
    const more = untold > 0 && at === shown.length - 1 ? ` The source has ${counted(untold, 'more rewording')}.` : '';
    return {
      range: highlightRangeOf(translation, node),
      message: `The source of ${subject} was ${isCopyEdit ? 'reworded slightly' : 'reworded'} after it was translated${describeChange(before, now.text)}.${more}`,
      key,
      isTentative: isCopyEdit,
      example: sourceAt(source, now.node, 'The source says this now.'),
      rewording: { commit: commit.slice(0, SHORT_ID), before, after: now.text },
    };
  });
}

/** Quotes the old and the new text, as in `: "…" is now "…"`. Of long texts it quotes only the stretch that differs. */
function describeChange(before: string, after: string): string {
  const texts = [before, after].map((text) => text.replace(/\s+/g, ' '));
  const areShort = texts.every(({ length }) => length <= LONGEST_QUOTE);
  const quotes = areShort ? texts : differingStretchesOf(texts[0].split(' '), texts[1].split(' '));
  return `: "${shorten(quotes[0], LONGEST_QUOTE)}" is now "${shorten(quotes[1], LONGEST_QUOTE)}"`;
}

function differingStretchesOf(a: readonly string[], b: readonly string[]): string[] {
  const shortest = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shortest && normalizedWordsOf(a[start]) === normalizedWordsOf(b[start])) start++;
  while (
    end < shortest - start &&
    normalizedWordsOf(a[a.length - 1 - end]) === normalizedWordsOf(b[b.length - 1 - end])
  )
    end++;
  const [from, cut] = [start, end].map((same) => Math.max(0, same - CONTEXT_WORDS));
  return [a, b].map(
    (words) => `${from > 0 ? '… ' : ''}${words.slice(from, words.length - cut).join(' ')}${cut > 0 ? ' …' : ''}`,
  );
}
