/** A code in a path is a language only on evidence: `hr/` is as often a department, and `my-cv/` is no Burmese. */
import { languageOfPath, languagesInPath } from '../../../base/languages';
import { itemsIn, type ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import type { ItemDifference } from './item-differences';

/**
 * Whether a block differs from the majority's by being in another language. Pages that state different languages never
 * vote together. For the others, the paths must suggest it, and the block must say in its own words what theirs says.
 */
export function isTranslated(differences: readonly ItemDifference[]): boolean {
  return differences.some((difference) => hasOtherLanguageCode(difference) && isInOwnWords(difference));
}

function hasOtherLanguageCode({ ours, theirs }: ItemDifference): boolean {
  return languageOfPath(ours.page.path) !== languageOfPath(theirs.page.path);
}

function isInOwnWords({ kind, ours, theirs, usual, counterpart }: ItemDifference): boolean {
  // A translation loads its own messages.
  if (kind === 'address') return namesLanguage(counterpart, ours.page) || namesLanguage(usual, theirs.page);
  if (kind === 'text') return true;
  const theirWords = new Set(theirs.page.items.map(({ text }) => text));
  return usual.text !== '' && itemsIn(ours.page, ours.block).some(({ text }) => text !== '' && !theirWords.has(text));
}

function namesLanguage(item: Item | undefined, { path }: ParsedPage): boolean {
  const isLoaded = item?.kind === 'script' || item?.kind === 'stylesheet';
  return isLoaded && languagesInPath(item.address).some(({ language }) => language === languageOfPath(path));
}
