/** A page that lacks a usual item may have its own version of it. */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import { fileNameOf, folderOf, pageOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { isCurrent } from '../../../syntax/formats/content';
import { areSameLibrary, libraryOf } from '../libraries';

/** A link with its text or its address, another release of the resource, or a label in nearly its words. */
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

/** A page does not lack a library that it loads in another release, even one that many pages load as well. */
export function otherReleaseOf(usual: Item, page: ParsedPage): Item | undefined {
  if (usual.kind !== 'script' && usual.kind !== 'stylesheet') return undefined;
  const wanted = libraryOf(usual.address);
  return page.items.find(({ kind, address }) => {
    const library = kind === usual.kind && libraryOf(address);
    return library && library.release !== wanted.release && areSameLibrary(library, wanted);
  });
}

/** Whether it is the same item spelt from another root, or the menu's current item. */
export function isEquivalent(page: ParsedPage, counterpart: Item, usual: Item): boolean {
  if (counterpart.kind !== usual.kind || (counterpart.text === usual.text && leadToSame(counterpart, usual)))
    return true;
  if (usual.kind !== 'link') return false;
  if (usual.isFromRoot && usual.address !== '/' && page.address.endsWith(usual.address)) return true;
  const isMarked = [counterpart.node, page.parents[counterpart.node]].some((node) => isCurrent(page, node));
  // Words where the others show only a picture take nothing away.
  if (counterpart.address === usual.address) return isMarked || usual.text === '';
  const leadsNowhere = [PLACEHOLDER, page.address].includes(pageOf(counterpart.address));
  return leadsNowhere && (isMarked || folderOf(page.path).startsWith(`${usual.address}/`));
}

/** The site's root may be a folder below the one that was opened, so an address from the root is known only by its end. */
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

function sharesWords(a: Item, b: Item): boolean {
  const [first, second] = [a, b].map(({ text }): string[] => text.toLowerCase().match(/\p{L}+/gu) ?? []);
  return 2 * first.filter((word) => second.includes(word)).length >= Math.max(first.length, second.length);
}

export function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '') || text;
}

/** The site that a link leads to, without `www.`. For a link within this site, the file's name. */
function hostOf({ address }: Item): string {
  return /\/\/(?:www\.)?([^/]+)/.exec(address)?.[1] ?? fileNameOf(address);
}
