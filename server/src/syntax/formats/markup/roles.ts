/** What an element is for, by its tag and its name. */
import { attributeOf, attributesStart, localName, rootOf, tagOf, type Tree } from '../../trees/tree';
import type { ParsedTree, Role } from '../content-model';
import { nameOf, type Name } from '../../trees/element-names';
import { hasOwnElementText, holdsCode } from './text';

const LANDMARK_TAGS = new Set(['nav', 'header', 'footer', 'aside', 'menu']);
export const LANDMARK_ROLES: ReadonlySet<string> = new Set(['navigation', 'banner', 'contentinfo', 'complementary']);
const LANDMARK_NAMES = /nav(?!y|al)|menu|footer|side_?-?bar|masthead|top_?-?bar|^((site|main|top|global)[-_]?)?header/i;
/** Names that rule out a landmark, since a card or a dialog has a header and a footer of its own. */
const CONTENT_NAMES = /card|modal|panel|post|entry|comment/i;
/** The tags that make a landmark in XML, where a tag says as much as a class does in HTML. */
const XML_LANDMARK_TAGS = /^(site|main|top|page)?[-_]?(nav|navigation|navbar|menu|menubar|header|footer|side_?-?bar)$/i;

/**
 * Matches the name of a pager. The pattern looks behind only once a word has matched, which is several times as quick
 * as trying each separator.
 */
const PAGER_NAMES =
  /breadcrumb|paginat|(?:pager|prev|previous|next)(?<![^\s_-](?:pager|prev|previous|next))(?![^\s_-])/i;
export const PAGER_TEXT = /^\P{L}*(prev|previous|next|older|newer)( page| posts?| chapter)?(\P{L}*$|\s*:)/iu;

const OWN_METADATA =
  /^(description|keywords|robots|refresh|(og|twitter):(title|description|url|image.*)|article:.*|canonical|alternate)$/i;
const SPACERS = new Set(['br', 'div', 'hr', 'span']);

/** Whether a page is HTML, or XHTML that is read as XML. */
export function isHtmlOrXhtml({ tree, format }: ParsedTree): boolean {
  return format === 'html' || hasHtmlRoot(tree);
}

export function hasHtmlRoot(tree: Tree): boolean {
  return localName(tagOf(tree, rootOf(tree))) === 'html';
}

export function elementHasRole(page: ParsedTree, node: number, role: Role): boolean {
  const { tree } = page;
  switch (role) {
    case 'landmark':
      return isLandmark(tree, node, nameOf(tree, node), isHtmlOrXhtml(page));
    case 'pager':
      return isPager(tree, node);
    case 'metadata':
      return isHtmlOrXhtml(page) && isOwnMetadata(tree, node);
    case 'code':
      return holdsCode(tree, node);
    case 'spacer':
      return (
        isHtmlOrXhtml(page) &&
        SPACERS.has(localName(tagOf(tree, node))) &&
        tree.size[node] === 1 &&
        !hasOwnElementText(page, node)
      );
  }
}

/**
 * Whether an element is a landmark, such as a menu or a footer. The caller passes the element's name, since it has that
 * at hand for every element.
 */
export function isLandmark(tree: Tree, node: number, name: Name | undefined, inWebPage: boolean): boolean {
  const tag = localName(tagOf(tree, node));
  if (inWebPage ? LANDMARK_TAGS.has(tag) : isLandmarkTag(tag)) return true;
  if (LANDMARK_ROLES.has(attributeOf(tree, node, 'role') ?? '')) return true;
  if (!inWebPage || !name || !LANDMARK_NAMES.test(name.value)) return false;
  return !CONTENT_NAMES.test(name.value) && !/^h\d$/.test(tag) && !holdsMain(tree, node);
}

/** Whether a tag alone makes a landmark in XML. */
export function isLandmarkTag(tag: string): boolean {
  return LANDMARK_TAGS.has(tag) || XML_LANDMARK_TAGS.test(tag);
}

/**
 * Whether an element contains `<main>`. Such a wrapper of the whole page is no landmark, even if it is named after its
 * side bar.
 */
function holdsMain(tree: Tree, node: number): boolean {
  const main = tree.tags.indexOf('main');
  return main >= 0 && tree.tag.subarray(node - tree.size[node] + 1, node).includes(main);
}

function isPager(tree: Tree, node: number): boolean {
  const { attributes } = tree;
  for (let at = attributesStart(tree, node); attributes && at < attributes.end[node]; at++) {
    const name = attributes.names[at];
    const isName = name === 'class' || name === 'id' || name === 'rel' || name === 'aria-label';
    // A class of `<body>`, such as `has-breadcrumb`, describes the page.
    if (isName && PAGER_NAMES.test(attributes.values[at])) return !/^(html|body|main)$/.test(tagOf(tree, node));
  }
  return false;
}

/**
 * Whether an element describes its own page, and so must not be copied to another. That includes the declaration of the
 * encoding.
 */
function isOwnMetadata(tree: Tree, node: number): boolean {
  const tag = localName(tagOf(tree, node));
  const valueOf = (name: string): string => attributeOf(tree, node, name) ?? '';
  if (tag === 'script') return valueOf('type') === 'application/ld+json';
  if (tag !== 'meta' && tag !== 'link') return tag === 'title' || tag === 'base';
  if (valueOf('charset') !== '' || /charset=/i.test(valueOf('content'))) return true;
  return ['name', 'property', 'http-equiv', 'rel'].some((name) => OWN_METADATA.test(valueOf(name)));
}
