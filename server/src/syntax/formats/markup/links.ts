/** The addresses and anchors of XML and HTML that the index keeps. They are taken from the tree, which is quick. */
import { isAbsoluteOrComputed } from '../../addresses/addresses';
import { withoutQuery } from '../../addresses/local-addresses';
import { hasBulk } from '../../trees/bulk';
import { contains } from '../../trees/lineage';
import { attributeOf, attributesStart, localName, nodesNamed, rootOf, tagOf, type Tree } from '../../trees/tree';
import type { Page, PageLinks } from '../content-model';
import { baseAddressOf, finderFor } from './addresses';
import { webPageKindOf } from './page-kinds';
import { isHtmlOrXhtml } from './roles';
import { writtenAttributeOf } from './start-tags';

/**
 * The attributes of a web page whose addresses should lead to a file. A form's `action` is left out, since a server
 * answers it.
 */
const WEB_ATTRIBUTES = new Set(['href', 'xlink:href', 'src', 'srcset', 'imagesrcset', 'poster', 'data', 'background']);
const DITA_ATTRIBUTES = new Set(['href', 'conref', 'conrefend']);

/** The elements on which people put an `href` that a browser ignores. */
const IGNORES_HREF = /^(?:img|div|span|button|li|i|p|td|tr|h\d)$/;

/**
 * Matches a value that may have had a template's mark in it. The HTML reader puts spaces in place of a mark, or `_`
 * where it is the whole value.
 */
const BLANKED_MARK = /^_?\s\s|\S\s{4,}(?:\S|$)/;
const EXTERNAL = /^\s*(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i;
/** Attributes by which a script takes over a click, so that the link's fragment is only its argument. */
const SCRIPT_HOOK = /^(?:on|data-|aria-(?:controls|expanded|haspopup)|role$|[@:]|ng-|v-|x-|uk-)/;
/**
 * Matches a fragment that needs no anchor: an empty one, `#top`, a text fragment, or one that looks like a script's
 * route or state.
 */
const NO_ANCHOR = /#(?:$|top$|0$|.*[/!=&#?]|:~:)/i;

const XINCLUDE = /^\{http:\/\/www\.w3\.org\/200[13]\/XInclude\}include$/;
const DITA_EXTENSION = /\.(?:dita|ditamap|bookmap)$/i;
const DITA_DOCTYPE = /<!DOCTYPE[^>[]*\bDITA\b/;
/** How many characters are searched for a DOCTYPE. Only the XML declaration and perhaps a licence come before it. */
const PROLOGUE_LENGTH = 2000;

const NO_LINKS: PageLinks = { kind: 'page', addresses: [] };

export function linksOf(page: Page): PageLinks {
  const { tree } = page;
  const kind = isHtmlOrXhtml(page) ? webPageKindOf(page) : isDitaBuildOutput(tree) ? 'generated' : 'page';
  // A very large tree is indexed at each keystroke too, and there is no time to go through all of it.
  if (kind !== 'page' || hasBulk(tree, rootOf(tree))) return { kind, addresses: [] };
  if (isHtmlOrXhtml(page)) return webLinksOf(page);
  if (isDita(page)) return xmlLinksOf(tree, ditaAddressesOf(tree), valuesOf(tree, 'id'));
  // What other XML calls `href` or `src` is relative to whatever the program that reads it decides.
  return tree.tags.some((tag) => XINCLUDE.test(tag)) ? xmlLinksOf(tree, inclusionsOf(tree)) : NO_LINKS;
}

function webLinksOf(page: Page): PageLinks {
  const { tree } = page;
  const { names = [], values = [], end = [] } = tree.attributes ?? {};
  const listings = ['pre', 'code'].flatMap((name) => nodesNamed(tree, name).filter((node) => tree.size[node] > 1));
  const addresses = new Set<string>();
  const anchors: string[] = [];
  for (let at = 0, node = 0; at < names.length; at++) {
    while (end[node] <= at) node++;
    const [name, value] = [names[at], values[at]];
    if (name === 'id' || (name === 'name' && localName(tagOf(tree, node)) === 'a')) anchors.push(value);
    if (!(WEB_ATTRIBUTES.has(name) ? !EXTERNAL.test(value) : mayHoldAddress(tree, node, name, value))) continue;
    if (name === 'href' && IGNORES_HREF.test(localName(tagOf(tree, node)))) continue;
    if (BLANKED_MARK.test(value) && writtenAttributeOf(page, node, name)?.hasMarks)
      return { kind: 'template', addresses: [] };
    // An element with `onerror` expects that its file may be missing.
    if (attributeOf(tree, node, 'onerror') !== undefined) continue;
    for (const { start, end, kind, isUnsure } of finderFor(page, node, name, value)?.(value) ?? []) {
      const address = withoutQuery(value.slice(start, end));
      if (isUnsure || EXTERNAL.test(address) || (/^$|^#/.test(address) && !isLinkToAnchor(tree, node, address)))
        continue;
      // An image in a listing is markup that was not escaped.
      if (kind === 'link' || !listings.some((listing) => contains(page, listing, node))) addresses.add(address);
    }
  }
  const base = baseAddressOf(page) || undefined;
  const isElsewhere = base !== undefined && isAbsoluteOrComputed(base);
  const hasScripts = nodesNamed(tree, 'script').length > 0;
  return { kind: 'page', addresses: isElsewhere ? [] : [...addresses], base, anchors, hasScripts };
}

function mayHoldAddress(tree: Tree, node: number, name: string, value: string): boolean {
  if (name === 'style') return value.includes('url(');
  return name === 'content' && attributeOf(tree, node, 'http-equiv') !== undefined;
}

function isLinkToAnchor(tree: Tree, node: number, address: string): boolean {
  if (address === '' || NO_ANCHOR.test(address) || !/^(?:a|area)$/.test(localName(tagOf(tree, node)))) return false;
  const names = tree.attributes?.names.slice(attributesStart(tree, node), attributesStart(tree, node + 1)) ?? [];
  return !names.some((name) => SCRIPT_HOOK.test(name));
}

function isDita({ tree, text, path }: Page): boolean {
  if (DITA_EXTENSION.test(path)) return true;
  const prologue = Math.min(tree.spans.start[rootOf(tree)], PROLOGUE_LENGTH);
  return prologue > 0 && DITA_DOCTYPE.test(text.slice(0, prologue));
}

/** The DITA Open Toolkit gives each element of its temporary copies an `xtrf`, which names the source file. */
function isDitaBuildOutput(tree: Tree): boolean {
  return attributeOf(tree, rootOf(tree), 'xtrf') !== undefined;
}

function ditaAddressesOf(tree: Tree): string[] {
  const { names = [], values = [], end = [] } = tree.attributes ?? {};
  const addresses: string[] = [];
  // An element has the scope of its nearest ancestor that states one. Ancestors come later in post-order, so the loop
  // runs backwards.
  const scopes: { readonly first: number; readonly isLocal: boolean }[] = [];
  for (let node = end.length - 1; node >= 0; node--) {
    while (scopes.length > 0 && node < scopes[scopes.length - 1].first) scopes.pop();
    const scope = attributeOf(tree, node, 'scope');
    if (scope !== undefined) scopes.push({ first: node - tree.size[node] + 1, isLocal: scope === 'local' });
    // An address beside a key reference is only a fallback.
    if ((attributeOf(tree, node, 'keyref') ?? attributeOf(tree, node, 'conkeyref')) !== undefined) continue;
    for (let at = attributesStart(tree, node); at < end[node]; at++) {
      const isLocal = names[at] !== 'href' || (scopes.at(-1)?.isLocal ?? true);
      if (isLocal && DITA_ATTRIBUTES.has(names[at])) addresses.push(values[at]);
    }
  }
  return addresses;
}

/**
 * The addresses of XInclude elements. One with children is skipped, since it has a fallback and so expects that its
 * file may be absent.
 */
function inclusionsOf(tree: Tree): string[] {
  const isInclusion = tree.tags.map((tag) => XINCLUDE.test(tag));
  return [...tree.tag.keys()].flatMap((node) =>
    isInclusion[tree.tag[node]] && tree.size[node] === 1 ? (attributeOf(tree, node, 'href') ?? []) : [],
  );
}

function xmlLinksOf(tree: Tree, written: readonly string[], anchors?: readonly string[]): PageLinks {
  const isLocal = (address: string): boolean => /[./#]/.test(address) && !EXTERNAL.test(address);
  const addresses = valuesOf(tree, 'xml:base').length > 0 ? [] : written.filter(isLocal).map(withoutQuery);
  const listings = listingsOf(tree).filter((address) => addresses.includes(address));
  return { kind: 'page', addresses: [...new Set(addresses)], listings, anchors };
}

/** The files that DITA's `coderef` or an inclusion as text shows. */
function listingsOf(tree: Tree): string[] {
  const inclusions = tree.tags.some((tag) => XINCLUDE.test(tag)) ? nodesNamed(tree, 'include') : [];
  return [
    ...nodesNamed(tree, 'coderef'),
    ...inclusions.filter((node) => attributeOf(tree, node, 'parse') === 'text'),
  ].flatMap((node) => attributeOf(tree, node, 'href') ?? []);
}

function valuesOf({ attributes }: Tree, name: string): string[] {
  return attributes?.values.filter((_, at) => attributes.names[at] === name) ?? [];
}
