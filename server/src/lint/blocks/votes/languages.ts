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

function hasOtherLanguageCode({ checked, example }: ItemDifference): boolean {
  return languageOfPath(checked.page.path) !== languageOfPath(example.page.path);
}

function isInOwnWords({ kind, checked, example, usual, counterpart }: ItemDifference): boolean {
  // A translation loads its own messages.
  if (kind === 'address') return namesLanguage(counterpart, checked.page) || namesLanguage(usual, example.page);
  if (kind === 'text') return true;
  const exampleWords = new Set(example.page.items.map(({ text }) => text));
  return (
    usual.text !== '' && itemsIn(checked.page, checked.block).some(({ text }) => text !== '' && !exampleWords.has(text))
  );
}

function namesLanguage(item: Item | undefined, { path }: ParsedPage): boolean {
  const isLoaded = item?.kind === 'script' || item?.kind === 'stylesheet';
  return isLoaded && languagesInPath(item.address).some(({ language }) => language === languageOfPath(path));
}
