/**
 * Locates a page's dead addresses in its text, and refines their suggestions with the link texts and anchors of parsed
 * pages.
 */
import { groupBy } from '../../../base/groups';
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { parseLocalAddress, withoutQuery } from '../../../syntax/addresses/local-addresses';
import { contentOf, textOf } from '../../../syntax/formats/content';
import type { Address } from '../../../syntax/formats/content-model';
import { Destinations } from '../../links/destinations';
import { indexPageOf } from '../../links/look-up';
import { nearestName, plainNameOf } from '../../links/similar-names';
import type { DeadAddress } from '../../links/dead-addresses';
import { isSeenByReader } from './reader-impact';
import { placesOf, referencesOf, type Reference } from './page-addresses';

export interface BrokenLink extends DeadAddress {
  readonly address: Address;
  /** The address without its query. */
  readonly key: string;
  /** A link's text. */
  readonly text: string;
  /** The anchor that was meant, in place of the fragment. */
  readonly anchor?: string;
}

/**
 * A link's text is used as its name only up to this length, about ten words. A longer text is a teaser, and is ignored.
 */
const LONGEST_TEXT = 60;
/**
 * Links to one page may have this many different texts, since a menu and a footer may each have their own words for it.
 */
const MOST_TEXTS_FOR_ONE_PAGE = 2;
/**
 * It takes two working links to suggest a target by their text, since one may share a text such as "here" by chance.
 */
const LEAST_LINKS_WITH_TEXT = 2;

/**
 * If this share of a page's links into a file find their anchor, the file's anchors are taken to be static. That is
 * three working links for each dead one. The value is an estimate.
 */
const LEAST_SHARE_OF_WORKING = 0.75;

/** Returns the page's broken links in the order of the text. `others` are the pages that `examplesFor` chose. */
export function brokenLinksIn(
  destinations: Destinations,
  page: ParsedPage,
  deadAddresses: ReadonlyMap<string, DeadAddress>,
  others: readonly ParsedPage[],
): BrokenLink[] {
  const pages = [page, ...others];
  const links = placesOf(page, new Set(deadAddresses.keys())).flatMap((address): BrokenLink | [] => {
    const key = withoutQuery(address.value);
    const deadAddress = deadAddresses.get(key);
    if (!deadAddress) return [];
    const link = { ...deadAddress, address, key, text: linkTextOf(page, address) };
    if (deadAddress.deadEnd.lacks === 'anchor') return withAnchor(destinations, link, pages);
    return deadAddress.deadEnd.lacks === 'file' && !deadAddress.scheme
      ? withTextEvidence(destinations, link, pages)
      : link;
  });
  return withUnsurePlaceholders(links).map((link) =>
    link.isTentative || isSeenByReader(destinations, page, link) ? link : { ...link, isTentative: true },
  );
}

/**
 * Marks a suggestion as unsure if links with many different texts share the address. They cannot all mean one page, so
 * the address is a placeholder for pages that are yet to be chosen.
 */
function withUnsurePlaceholders(links: readonly BrokenLink[]): BrokenLink[] {
  const byKey = groupBy(links, ({ key }) => key);
  return links.map((link) => {
    const { key, suggestion } = link;
    if (!suggestion || suggestion.basis === 'move' || suggestion.basis === 'case') return link;
    const texts = new Set(byKey.get(key)?.flatMap(({ text }) => text.toLowerCase() || []));
    return texts.size > MOST_TEXTS_FOR_ONE_PAGE ? { ...link, suggestion: { ...suggestion, isSure: false } } : link;
  });
}

function linkTextOf(page: ParsedPage, { kind, node }: Pick<Address, 'kind' | 'node'>): string {
  const text = kind === 'link' ? textOf(page, node, LONGEST_TEXT + 1) : '';
  return text.length > LONGEST_TEXT ? '' : text;
}

const linksByPage = new WeakMap<ParsedPage, Map<string, Reference[]>>();

function linksWithText(page: ParsedPage, text: string): Reference[] {
  let byText = linksByPage.get(page);
  byText ??= groupBy(referencesOf(page, 'link'), (address) => linkTextOf(page, address).toLowerCase());
  linksByPage.set(page, byText);
  return byText.get(text.toLowerCase()) ?? [];
}

/**
 * Looks at where the working links with the same text lead. That can confirm a suggestion, cast doubt on it, or supply
 * one.
 */
function withTextEvidence(destinations: Destinations, link: BrokenLink, pages: readonly ParsedPage[]): BrokenLink {
  const { text, suggestion } = link;
  if (text === '' || suggestion?.basis === 'move') return link;
  const working = pages.flatMap((page) =>
    linksWithText(page, text).flatMap(({ value }) => {
      const destination = /^\s*(?:#|$)/.test(value) ? undefined : destinations.of(page.document, value);
      return destination?.state === 'alive'
        ? { path: destination.path, fragment: parseLocalAddress(value)?.fragment }
        : [];
    }),
  );
  // A text such as "Read more" leads to many places, and says nothing.
  if (new Set(working.map(({ path }) => path)).size !== 1) return link;
  const [{ path, fragment }] = working;
  if (suggestion?.path === path) return { ...link, suggestion: { ...suggestion, isSure: true } };
  if (working.length < LEAST_LINKS_WITH_TEXT) return link;
  if (suggestion?.basis === 'folder') return { ...link, suggestion: { ...suggestion, isSure: false } };
  return { ...link, suggestion: { path, fragment, basis: 'text', isSure: false } };
}

const anchorsByPage = new WeakMap<ParsedPage, readonly string[]>();

function anchorsOf(page: ParsedPage): readonly string[] {
  const anchors = anchorsByPage.get(page) ?? contentOf(page).links(page).anchors ?? [];
  anchorsByPage.set(page, anchors);
  return anchors;
}

/**
 * Whether most of a page's links into a file find their anchors. If so, that file's anchors are written out, and no
 * script makes them.
 */
function mostAnchorsWork(destinations: Destinations, { document }: ParsedPage, path: string): boolean {
  const states = [...destinations.allOf(document)].flatMap(([address, one]) =>
    address.includes('#') && one.state !== 'unknown' && one.path === path ? one.state : [],
  );
  return states.filter((state) => state === 'alive').length >= LEAST_SHARE_OF_WORKING * states.length;
}

function withAnchor(destinations: Destinations, link: BrokenLink, pages: readonly ParsedPage[]): BrokenLink {
  const { path, address, exemption } = link.deadEnd;
  const { file } = pages[0].document;
  const target = pages.find(({ document }) => document.file.path === path);
  const anchors = target ? anchorsOf(target) : [];
  const ids = address.fragment
    .split('/')
    .map((id) =>
      id === '.' || anchors.includes(id) ? { name: id, isSlip: true } : nearestName(id, anchors, plainNameOf),
    );
  // A script could explain the fragment. That is unlikely if it is a typo of a real anchor, or if the page's other
  // anchors work.
  const isMistake = exemption === 'script' && !link.isPageUnreached;
  const isAmongWorking = isMistake && link.text !== '' && mostAnchorsWork(destinations, pages[0], path);
  if (ids.every((id) => id !== undefined)) {
    const isTentative = link.isTentative && !isAmongWorking && !(isMistake && ids.every(({ isSlip }) => isSlip));
    return { ...link, anchor: ids.map(({ name }) => name).join('/'), isTentative };
  }
  // A menu that was copied from the front page still points at the sections there.
  const front = address.isSamePage ? indexPageOf(destinations.files, destinations.roots.of(file).folder) : undefined;
  if (front === undefined || !destinations.hasAnchor(front, address.fragment))
    return { ...link, isTentative: link.isTentative && !isAmongWorking };
  return {
    ...link,
    suggestion: { path: front, basis: 'name', isSure: false },
    // A button without words, such as one that scrolls to the top, is no entry of a menu.
    isTentative: link.isTentative && !(isMistake && link.text !== ''),
  };
}
