/** A page that lacks a usual item may have its own version of it. */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { isScriptOrStylesheet, lettersOf, type Item } from '../../../index/pages/items';
import { fileNameOf, folderOf, pageOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { isCurrent } from '../../../syntax/formats/content';
import { areSameLibrary, libraryOf } from '../libraries';

/**
 * Finds the page's own version of a usual item among its `spare` items. That is a link with the same text or address,
 * another release of the same resource, or a label with nearly the same words.
 */
export function counterpartOf(usual: Item, spare: readonly Item[]): Item | undefined {
  const alike = spare.filter(({ kind }) => kind === usual.kind);
  const hasSameText = ({ text }: Item): boolean => text !== '' && lettersOf(text) === lettersOf(usual.text);
  if (usual.kind === 'label') return spare.find(hasSameText) ?? alike.find((item) => sharesWords(item, usual));
  const atAddress = usual.address === PLACEHOLDER ? [] : alike.filter((item) => leadToSame(item, usual));
  if (usual.kind !== 'link')
    return atAddress.at(0) ?? alike.find((item) => libraryOf(item.address).name === libraryOf(usual.address).name);
  const icon = usual.text === '' ? alike.find((item) => item.text === '' && hostOf(item) === hostOf(usual)) : undefined;
  return atAddress.find(hasSameText) ?? alike.find(hasSameText) ?? atAddress.at(0) ?? spare.find(hasSameText) ?? icon;
}

/**
 * Finds another release of a usual library anywhere in the page. A page that loads one does not lack the library, even
 * if that release is usual too.
 */
export function otherReleaseOf(usual: Item, page: ParsedPage): Item | undefined {
  if (!isScriptOrStylesheet(usual)) return undefined;
  const wanted = libraryOf(usual.address);
  return page.items.find(({ kind, address }) => {
    const library = kind === usual.kind && libraryOf(address);
    return library && library.release !== wanted.release && areSameLibrary(library, wanted);
  });
}

/**
 * Whether a counterpart is no real difference: it is the same item with its address written from another root, or the
 * menu's current item.
 */
export function isEquivalent(page: ParsedPage, counterpart: Item, usual: Item): boolean {
  if (counterpart.kind !== usual.kind || (counterpart.text === usual.text && leadToSame(counterpart, usual)))
    return true;
  if (usual.kind !== 'link') return false;
  if (usual.isFromRoot && usual.address !== '/' && page.address.endsWith(usual.address)) return true;
  const isMarked = [counterpart.node, page.parents[counterpart.node]].some((node) => isCurrent(page, node));
  // A link that has words where the other pages show only a picture has lost nothing.
  if (counterpart.address === usual.address) return isMarked || usual.text === '';
  const leadsNowhere = [PLACEHOLDER, page.address].includes(pageOf(counterpart.address));
  return leadsNowhere && (isMarked || folderOf(page.path).startsWith(`${usual.address}/`));
}

/**
 * Whether two items have the same address. The site's root may lie below the folder that was opened, so `/about` also
 * matches `/site/about`.
 */
function leadToSame(a: Item, b: Item): boolean {
  const [short, long] = a.address.length < b.address.length ? [a, b] : [b, a];
  if (short.address === long.address) return true;
  return (
    short.isFromRoot === true &&
    !long.isFromRoot &&
    long.address.startsWith('/') &&
    long.address.endsWith(short.address)
  );
}

/** Whether two labels share at least half of the longer one's words. */
function sharesWords(a: Item, b: Item): boolean {
  const [first, second] = [a, b].map(({ text }): string[] => text.toLowerCase().match(/\p{L}+/gu) ?? []);
  return 2 * first.filter((word) => second.includes(word)).length >= Math.max(first.length, second.length);
}

/** The site that a link leads to, without `www.`. For a link within this site, the file's name. */
function hostOf({ address }: Item): string {
  return /\/\/(?:www\.)?([^/]+)/.exec(address)?.[1] ?? fileNameOf(address);
}
