/** Whether a dead address costs a reader something that they can see. Many are leftovers that nobody misses. */
import { lastNameOf } from '../../../base/paths';
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { addressesUnder, isWebPage } from '../../../syntax/formats/content';
import type { Address } from '../../../syntax/formats/content-model';
import { attributeOf, localName, tagOf } from '../../../syntax/trees/tree';
import type { DeadEnd, Destinations } from '../../links/destinations';
import { isPageName } from '../../links/look-up';
import { linksToPlannedPages } from '../../links/planned-pages';
import { nearestName, plainNameOf } from '../../links/similar-names';
import { deadEndKeyOf, surveyOf } from '../../links/survey';
import { isHidden } from '../../links/visibility';
import type { BrokenLink } from './broken-links';
import { loadedCopyOf, workingOfKind } from './page-addresses';

/**
 * A page with this many working scripts, or stylesheets, is taken to load a theme's whole set. Few pages use all of
 * such a set, so a dead one is probably not missed. The value is an estimate from the sites used in development.
 */
const LEAST_IN_THEME_SET = 3;
/**
 * If this many pages have the same dead address, the owner would probably have noticed any visible damage. The value is
 * an estimate from the sites used in development.
 */
const LEAST_PAGES_SEEN = 3;
/**
 * Matches downloads such as archives and installers. They are put beside a site when it is published, and are seldom in
 * its repository.
 */
const RELEASE_FILE = /\.(?:t?gz|bz2|xz|zip|exe|msi|dmg|deb|rpm|jar|apk|iso|sha\d*|md5|asc|sig)$/i;

export function isSeenByReader(destinations: Destinations, page: ParsedPage, link: BrokenLink): boolean {
  const { address, deadEnd, suggestion, scheme } = link;
  if (suggestion?.basis === 'move' || !isWebPage(page)) return true;
  const isFileKnown = suggestion !== undefined || scheme !== undefined;
  const isOnManyPages = surveyOf(destinations).pagesWithDeadEnd(deadEndKeyOf(deadEnd)) >= LEAST_PAGES_SEEN;
  switch (address.kind) {
    case 'link':
      if (isHidden(page, address.node)) return false;
      if (deadEnd.lacks === 'file' && !scheme && RELEASE_FILE.test(deadEnd.path)) return suggestion?.isSure ?? false;
      if (isFileKnown || link.anchor !== undefined) return true;
      if (deadEnd.lacks === 'anchor')
        return deadEnd.address.isSamePage ? !hasMockAnchors(destinations, page) : !namesWholePage(deadEnd);
      return !isMockUp(page) && !(isPageName(deadEnd.path) && linksToPlannedPages(destinations, page.document.file));
    case 'script':
    case 'stylesheet': {
      if (loadedCopyOf(destinations, page, address)) return false;
      const working = workingOfKind(destinations, page, address).length;
      // A page that is copied keeps the scripts of its original, whether or not it has any use for them.
      if (address.kind === 'script' && suggestion)
        return suggestion.basis === 'case' || (working === 0 && suggestion.isSure);
      return showsNeed(link) || working < (isOnManyPages ? LEAST_IN_THEME_SET - 1 : LEAST_IN_THEME_SET);
    }
    case 'icon':
      // Themes often name an icon that their user is meant to supply, so a dead icon counts only if a file fits it.
      return isFileKnown && workingOfKind(destinations, page, address).length === 0;
    case 'image':
    case 'file':
      if (isHidden(page, address.node) || isOptional(destinations, page, address)) return false;
      return isFileKnown || !(isBackdrop(page, address) || (isOnManyPages && leavesNoMark(page, address)));
  }
}

/** Whether the file that fits the address shows that the page was meant to load it. */
function showsNeed({ suggestion, scheme }: BrokenLink): boolean {
  if (!suggestion) return scheme !== undefined;
  // Many a file is called `style.css`, so a namesake in another folder need not be the one.
  return suggestion.basis !== 'name' || suggestion.isSure;
}

/**
 * Whether the page works without this file. A browser does without a manifest, a feed or a hint to preload, and a
 * player takes the first `<source>` that works.
 */
function isOptional(destinations: Destinations, page: ParsedPage, address: Address): boolean {
  const { tree, parents } = page;
  const tag = localName(tagOf(tree, address.node));
  const works = ({ value }: Address): boolean => destinations.of(page.document, value).state !== 'dead';
  return tag === 'link' || (tag === 'source' && addressesUnder(page, parents[address.node]).some(works));
}

/** Whether a file is the background of the whole page or of a table, which then simply has its colour. */
function isBackdrop({ tree }: ParsedPage, { node, attribute }: Address): boolean {
  return attribute === 'background' || localName(tagOf(tree, node)) === 'body';
}

/** Whether the absence is invisible. A browser shows nothing in place of a background, or of an image with `alt=""`. */
function leavesNoMark({ tree }: ParsedPage, { node, attribute }: Address): boolean {
  return attribute === 'style' || attributeOf(tree, node, 'alt') === '';
}

/**
 * Whether the fragment just repeats the page's name, as in `layout.html#LAYOUT`. A dead anchor opens the page at its
 * top, which is what such a link intends.
 */
function namesWholePage({ path, address }: DeadEnd): boolean {
  return nearestName(address.fragment, [lastNameOf(path).replace(/\.\w+$/, '')], plainNameOf)?.isSlip ?? false;
}

/**
 * Whether more than half of a page's links are placeholders. Such a page is a mock-up, and links to pages that nobody
 * has written yet.
 */
function isMockUp(page: ParsedPage): boolean {
  const links = page.items.filter(({ kind }) => kind === 'link');
  return 2 * links.filter((link) => link.address === PLACEHOLDER).length > links.length;
}

/**
 * Whether a page has several links to its own anchors, all of them dead. They are then dummies, which only have to look
 * like links.
 */
function hasMockAnchors(destinations: Destinations, { document }: ParsedPage): boolean {
  const own = [...destinations.allOf(document)].filter(([address]) => address.startsWith('#'));
  return own.length > 1 && own.every(([, { state }]) => state === 'dead');
}
