/**
 * Finds addresses in a parsed page. It avoids reading every start tag again, which would take as long as parsing the
 * page.
 */
import { groupBy } from '../../../base/groups';
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { withoutQuery } from '../../../syntax/addresses/local-addresses';
import { contentOf } from '../../../syntax/formats/content';
import type { Address, AddressKind, ElementReference } from '../../../syntax/formats/content-model';
import { nodesUnder } from '../../../syntax/trees/lineage';
import { rootOf } from '../../../syntax/trees/tree';
import { areSameLibrary, libraryOf } from '../../blocks/libraries';
import { Destinations } from '../../links/destinations';

export interface Reference extends ElementReference {
  readonly node: number;
}

/**
 * An attribute's value with one of these characters may hold an address among other things, as `srcset` and `style` do.
 */
const SEPARATOR = /[\s(,=]/;

/** Finds where the page's attributes have the `wanted` addresses, which are given without their queries. */
export function placesOf(page: ParsedPage, wanted: ReadonlySet<string>): Address[] {
  const { values = [], end = [] } = page.tree.attributes ?? {};
  const starts = [...wanted].map((address) => address.replace(/(?<=.)#.*/, ''));
  const mayHold = (value: string): boolean =>
    wanted.has(withoutQuery(value)) || (SEPARATOR.test(value) && starts.some((start) => value.includes(start)));
  const nodes = new Set<number>();
  for (let at = 0, node = 0; at < values.length; at++) {
    while (end[node] <= at) node++;
    if (mayHold(values[at])) nodes.add(node);
  }
  return [...nodes]
    .flatMap((node) => contentOf(page).addresses(page, node))
    .filter(({ isUnsure, attribute, value }) => !isUnsure && attribute && wanted.has(withoutQuery(value)))
    .sort((a, b) => a.start - b.start);
}

const referencesByPage = new WeakMap<ParsedPage, Map<AddressKind, Reference[]>>();

export function referencesOf(page: ParsedPage, kind: AddressKind): Reference[] {
  let byKind = referencesByPage.get(page);
  if (!byKind) {
    const all = nodesUnder(page, rootOf(page.tree)).flatMap((node) => {
      const reference = contentOf(page).reference(page, node);
      return reference ? { ...reference, node } : [];
    });
    referencesByPage.set(page, (byKind = groupBy(all, (one): AddressKind => one.kind)));
  }
  return byKind.get(kind) ?? [];
}

/** The page's references of an address's kind that are not known to be dead. */
export function workingOfKind(destinations: Destinations, page: ParsedPage, { kind }: Address): Reference[] {
  return referencesOf(page, kind).filter(({ value }) => destinations.of(page.document, value).state !== 'dead');
}

/**
 * Finds a working reference that already loads the same library as the address `meant`, perhaps from a CDN or in
 * another version.
 */
export function loadedCopyOf(
  destinations: Destinations,
  page: ParsedPage,
  address: Address,
  meant = address.value,
): Reference | undefined {
  const library = libraryOf(meant);
  return workingOfKind(destinations, page, address).find(({ value }) => areSameLibrary(library, libraryOf(value)));
}
