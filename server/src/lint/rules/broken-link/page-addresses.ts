/** The addresses that a page writes, and which of them work. */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { addressesUnder } from '../../../syntax/formats/content';
import type { Address } from '../../../syntax/formats/content-model';
import { rootOf } from '../../../syntax/trees/tree';
import { areSameLibrary, libraryOf } from '../../blocks/libraries';
import { Destinations } from '../../links/destinations';

const addressesByPage = new WeakMap<ParsedPage, Address[]>();

/** Those of its elements' attributes. What a script or a style sheet in the page names may never be asked for. */
export function writtenAddressesOf(page: ParsedPage): Address[] {
  let addresses = addressesByPage.get(page);
  addresses ??= addressesUnder(page, rootOf(page.tree)).filter(({ isUnsure, attribute }) => !isUnsure && attribute);
  addressesByPage.set(page, addresses);
  return addresses;
}

/** The page's addresses of this one's kind that are not known to be dead. */
export function workingOfKind(destinations: Destinations, page: ParsedPage, { kind }: Address): Address[] {
  return writtenAddressesOf(page).filter(
    (other) => other.kind === kind && destinations.of(page.document, other.value).state !== 'dead',
  );
}

/** The working address by which the page has this script or stylesheet anyway. `as` is its right address. */
export function loadedTwinOf(
  destinations: Destinations,
  page: ParsedPage,
  address: Address,
  as = address.value,
): Address | undefined {
  const library = libraryOf(as);
  return workingOfKind(destinations, page, address).find(({ value }) => areSameLibrary(library, libraryOf(value)));
}
