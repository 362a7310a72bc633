/** What the index keeps of a document's links: each address as a number in one shared table, and its anchors as hashes. */
import { haveSameItems } from '../../base/arrays';
import { hashString } from '../../base/hash';
import { SHORT_LIVED } from '../../base/int-pool';
import { StringTable } from '../../method/dag/string-table';
import { isRoute } from '../../syntax/addresses/local-addresses';
import { looseAnchorsOf, looseFragmentsOf, loosePageNameOf } from '../../syntax/addresses/loose-names';
import { PAGE_KINDS, type PageKind, type PageLinks } from '../../syntax/formats/content-model';
import { Document, type CorpusFile } from './document';

/**
 * The array holds a header, the numbers of the addresses, the count of the listings if there are any, and the hashes of
 * the anchors. The listings are the last of the addresses. The array is empty for a plain document without links or
 * anchors.
 */
export type PackedLinks = Int32Array;

export interface StoredLinks extends Omit<PageLinks, 'anchors' | 'aliases'> {
  /** Tests for an anchor. It is undefined if the document's anchors are not known. */
  readonly hasAnchor?: (name: string) => boolean;
}

/** The header has the kind in its lowest bits, then these flags, then the count of the addresses, the base included. */
const KIND_MASK = 7;
const FLAGS = { hasBase: 8, hasAnchors: 16, hasScripts: 32, hasListings: 64 };
const COUNT_SHIFT = 7;

/**
 * A page with more routes than this, which is more than a large menu has, was most likely saved from a server. Its
 * routes are dropped, since they cannot be checked and would take more memory than the rest of the page.
 */
const MOST_ROUTES = 50;

export function packLinks(links: PageLinks, numberOf: (address: string) => number): number[] {
  const { kind, base, anchors, hasScripts, listings = [] } = links;
  const own = kind === 'source' ? links.addresses : withoutManyRoutes(links.addresses);
  const addresses = [...(base === undefined ? [] : [base]), ...own, ...listings];
  const listingCount = listings.length > 0 ? [listings.length] : [];
  const header =
    PAGE_KINDS.indexOf(kind) |
    (base === undefined ? 0 : FLAGS.hasBase) |
    (anchors ? FLAGS.hasAnchors : 0) |
    (hasScripts ? FLAGS.hasScripts : 0) |
    (listings.length > 0 ? FLAGS.hasListings : 0) |
    (addresses.length << COUNT_SHIFT);
  return header === 0 ? [] : [header, ...addresses.map(numberOf), ...listingCount, ...namesOf(links).map(hashString)];
}

/**
 * The names to store as hashes: a page's anchors and aliases. An alias starts with a slash, which no loose name of an
 * anchor has.
 */
function namesOf({ kind, anchors = [], aliases = [] }: PageLinks): readonly string[] {
  return kind === 'source' ? [...anchors.flatMap(looseAnchorsOf), ...aliases.map(aliasNameOf)] : anchors;
}

function aliasNameOf(address: string): string {
  return `/${loosePageNameOf(address)}`;
}

function withoutManyRoutes(addresses: readonly string[]): readonly string[] {
  const others = addresses.length > MOST_ROUTES ? addresses.filter((address) => !isRoute(address)) : addresses;
  return addresses.length - others.length > MOST_ROUTES ? others : addresses;
}

export class LinkTable {
  /** This rises when a file is added or removed, or its links change. Most edits leave it alone. */
  version = 0;
  private readonly addresses = new StringTable();

  /**
   * Converts a digest's links to the numbers of this table. The caller holds those numbers until it calls `release`.
   */
  acquire(packed: PackedLinks, strings: readonly string[]): PackedLinks {
    if (packed.length === 0) return packed;
    const own = SHORT_LIVED.join(packed);
    for (let at = 1; at <= countOf(own); at++) own[at] = this.addresses.acquire(strings[own[at]]);
    return own;
  }

  release(packed: PackedLinks): void {
    for (let at = 1; at <= countOf(packed); at++) this.addresses.release(packed[at]);
  }

  /**
   * Raises `version` if a file's links differ between two states. Both must still be held, so that equal numbers mean
   * equal addresses.
   */
  noteChange(before: CorpusFile | undefined, after: CorpusFile | undefined): void {
    const [old, now] = [before, after].map((file) => file?.documents.at(0)?.links);
    if (!old || !now || before?.guest !== after?.guest || !haveSameItems(old, now)) this.version++;
  }

  hasAddresses({ links }: Document): boolean {
    return countOf(links) > 0;
  }

  kindOf({ links }: Document): PageKind {
    return PAGE_KINDS[headerOf(links) & KIND_MASK];
  }

  /** Whether a page's source asks for an address that ends as this one does. */
  hasAlias({ links }: Document, address: string): boolean {
    return links.includes(hashString(aliasNameOf(address)), 1 + countOf(links));
  }

  of(document: Document): StoredLinks {
    const { links } = document;
    const [header, end] = [headerOf(links), 1 + countOf(links)];
    const addresses = Array.from(links.subarray(1, end), (number) => this.addresses.strings[number]);
    const base = header & FLAGS.hasBase ? addresses.shift() : undefined;
    const listings = header & FLAGS.hasListings ? addresses.splice(-links[end]) : undefined;
    const firstAnchor = listings ? end + 1 : end;
    const has = (name: string): boolean => links.includes(hashString(name), firstAnchor);
    const hasLoosely = (name: string): boolean => looseFragmentsOf(name).some(has);
    const hasAnchor = header & FLAGS.hasAnchors ? (this.kindOf(document) === 'source' ? hasLoosely : has) : undefined;
    return {
      kind: this.kindOf(document),
      addresses,
      listings,
      base,
      hasAnchor,
      hasScripts: (header & FLAGS.hasScripts) !== 0,
    };
  }
}

function headerOf(packed: PackedLinks): number {
  return packed.length > 0 ? packed[0] : 0;
}

function countOf(packed: PackedLinks): number {
  return headerOf(packed) >> COUNT_SHIFT;
}
