/**
 * Recognizes translated blocks. A code in a path is not enough: `hr/` is as often a department as Croatian, and
 * `my-cv/` is not Burmese.
 */
import { languageOfPath, languagesInPath } from '../../../base/languages';
import { itemsIn, type ParsedPage } from '../../../index/outlines/parsed-page';
import { isScriptOrStylesheet, type Item } from '../../../index/pages/items';
import type { ItemDifference } from './item-differences';

/**
 * Whether a block differs from the majority's by being in another language. Pages that state different languages never
 * vote together, so this is for the others. Their paths must have different language codes, and the block must have
 * other words than the example's.
 */
export function isTranslated(differences: readonly ItemDifference[]): boolean {
  return differences.some((difference) => hasOtherLanguageCode(difference) && isInOwnWords(difference));
}

function hasOtherLanguageCode({ checked, example }: ItemDifference): boolean {
  return languageOfPath(checked.page.path) !== languageOfPath(example.page.path);
}

function isInOwnWords({ kind, checked, example, usual, counterpart }: ItemDifference): boolean {
  // A translated page loads a library's messages in its own language, such as `de.js` for `en.js`.
  if (kind === 'address') return namesLanguage(counterpart, checked.page) || namesLanguage(usual, example.page);
  if (kind === 'text') return true;
  const exampleWords = new Set(example.page.items.map(({ text }) => text));
  return (
    usual.text !== '' && itemsIn(checked.page, checked.block).some(({ text }) => text !== '' && !exampleWords.has(text))
  );
}

function namesLanguage(item: Item | undefined, { path }: ParsedPage): boolean {
  return (
    item !== undefined &&
    isScriptOrStylesheet(item) &&
    languagesInPath(item.address).some(({ language }) => language === languageOfPath(path))
  );
}
