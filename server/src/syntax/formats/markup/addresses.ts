/** Which attributes of XML and HTML hold addresses. */
import { isAbsoluteOrComputed, resolveAddress } from '../../addresses/addresses';
import { lineageOf } from '../../trees/lineage';
import { attributeOf, attributesStart, localName, tagOf } from '../../trees/tree';
import type { Address, AddressKind, ElementReference, Page, WrittenPage } from '../content-model';
import { decodeWithOffsets } from './character-references';
import {
  ifLooksRelative,
  inRefresh,
  inScript,
  inSourceSet,
  inStyles,
  wholeValue,
  type AddressFinder,
} from './embedded-addresses';
import { isHtmlOrXhtml } from './roles';
import { writtenAttributeOf, writtenAttributesOf } from './start-tags';
import { templateMarksIn } from './template-marks';
import { holdsCode } from './text';

export const XML_ADDRESSES: readonly string[] = ['href', 'xlink:href', 'src', 'url'];
/** The attributes by which DITA and DocBook include a file. They are no links that a reader follows. */
const XML_INCLUSIONS = new Set(['conref', 'conrefend', 'fileref']);

/** HTML's other attributes that hold one address, with the elements on which they do. */
const HTML_ADDRESSES = new Map<string, readonly [tags: RegExp, kind: AddressKind]>([
  ['href', [/./, 'link']],
  ['xlink:href', [/./, 'link']],
  ['src', [/./, 'file']],
  ['action', [/^form$/, 'link']],
  ['formaction', [/^(button|input)$/, 'link']],
  ['cite', [/^(blockquote|q|ins|del)$/, 'link']],
  ['longdesc', [/^(img|i?frame)$/, 'link']],
  ['data', [/^object$/, 'file']],
  ['poster', [/^video$/, 'image']],
  ['background', [/^(body|table|t[rdh])$/, 'image']],
  // Libraries for lazy loading copy this attribute to `src`.
  ['data-src', [/^(img|source|iframe|video)$/, 'file']],
]);
const SOURCE_SETS = new Set(['srcset', 'imagesrcset', 'data-srcset']);
/** The attributes that hold words or names, and are never addresses even if they look like a file's name. */
const NEVER_ADDRESSES = /^(alt|title|class|id|name|download|placeholder|label|to|aria-.*|xmlns.*)$/;
const NOT_JAVASCRIPT = /json|template|html/i;

export function elementReferenceOf(page: Page, node: number): ElementReference | undefined {
  const [kind, attribute] = referenceKindOf(page, node) ?? [];
  if (!kind || !attribute) return undefined;
  const value = attributeOf(page.tree, node, attribute) ?? '';
  // The HTML reader blanks a template's marks, so an address that has one is taken from the text.
  const blanked = value.includes('  ') || value === '_' ? writtenAttributeOf(page, node, attribute) : undefined;
  return { kind, attribute, value: blanked?.hasMarks ? blanked.value : value };
}

function referenceKindOf(page: Page, node: number): [ElementReference['kind'], attribute: string] | undefined {
  const { tree } = page;
  const has = (name: string): boolean => attributeOf(tree, node, name) !== undefined;
  const tag = localName(tagOf(tree, node));
  if (tag === 'a' && isHtmlOrXhtml(page)) return has('href') || !has('name') ? ['link', 'href'] : undefined;
  if ((tag === 'script' || tag === 'img') && has('src')) return [tag === 'img' ? 'image' : 'script', 'src'];
  if (tag === 'link' && has('rel') && has('href')) {
    const rel = attributeOf(tree, node, 'rel') ?? '';
    return /stylesheet/i.test(rel) ? ['stylesheet', 'href'] : /icon/i.test(rel) ? ['icon', 'href'] : undefined;
  }
  // A component such as `<router-link>` has its address in `to`.
  if (has('to') && /link$/i.test(tag)) return ['link', 'to'];
  const attribute = page.format === 'html' ? undefined : XML_ADDRESSES.find(has);
  return attribute === undefined ? undefined : [/image|graphic|logo/i.test(tag) ? 'image' : 'link', attribute];
}

export function elementAddressesOf(page: WrittenPage, node: number): Address[] {
  const { tree, text } = page;
  const hasAttributes = attributesStart(tree, node) < attributesStart(tree, node + 1);
  const addresses = (hasAttributes ? writtenAttributesOf(page, node) : []).flatMap((written) => {
    const { value, writtenOffsetOf } = decodeWithOffsets(written.value);
    return (finderFor(page, node, written.name, value)?.(value) ?? []).map((found): Address => ({
      ...found,
      node,
      attribute: written.name,
      value: value.slice(found.start, found.end),
      start: written.valueStart + writtenOffsetOf(found.start),
      end: written.valueStart + writtenOffsetOf(found.end),
      isUnsure: found.isUnsure || written.hasMarks || hasXmlBase(page, node),
    }));
  });
  if (!holdsCode(tree, node) || NOT_JAVASCRIPT.test(attributeOf(tree, node, 'type') ?? '')) return addresses;
  const from = tree.spans.openEnd[node];
  const code = text.slice(from, tree.spans.closeStart[node]);
  const inCode = (localName(tagOf(tree, node)) === 'style' ? inStyles : inScript)(code).map((found): Address => {
    const span = { start: from + found.start, end: from + found.end };
    const isUnsure = found.isUnsure || templateMarksIn(page, span).length > 0;
    return { ...found, ...span, node, value: code.slice(found.start, found.end), isUnsure };
  });
  return [...addresses, ...inCode];
}

export function finderFor(page: Page, node: number, name: string, value: string): AddressFinder | undefined {
  const tag = localName(tagOf(page.tree, node));
  if (NEVER_ADDRESSES.test(name) || tag === 'base') return undefined;
  if (name === 'style') return inStyles;
  const [kind, attribute] = referenceKindOf(page, node) ?? [];
  const ownKind = attribute === name ? kind : undefined;
  if (!isHtmlOrXhtml(page)) {
    const isAddress = XML_ADDRESSES.includes(name) || name.endsWith(':href') || XML_INCLUSIONS.has(name);
    // No schema is at hand, so a bare word is unsure: it may as well be a key.
    return isAddress ? wholeValue(ownKind ?? 'file', !/[./#]/.test(value)) : ifLooksRelative;
  }
  if (name.startsWith('on') || /^\s*javascript:/i.test(value)) return inScript;
  if (SOURCE_SETS.has(name)) return inSourceSet;
  if (name === 'content' && /refresh/i.test(attributeOf(page.tree, node, 'http-equiv') ?? '')) return inRefresh;
  const [tags, usualKind] = HTML_ADDRESSES.get(name) ?? [];
  if (!usualKind || !tags?.test(tag)) return /["']/.test(value) ? inScript : ifLooksRelative;
  return wholeValue(ownKind ?? (tag === 'link' ? 'file' : usualKind));
}

function hasXmlBase(page: WrittenPage, node: number): boolean {
  return (
    page.format === 'xml' && lineageOf(page, node).some((at) => attributeOf(page.tree, at, 'xml:base') !== undefined)
  );
}

const HOST = /^(?:https?:)?\/\/[^/]*/i;

/**
 * The path that a page's addresses are relative to. A `<base>` with a host is taken to name the site's own host, as it
 * does in pages that are saved or about to be published.
 */
export function baseOf(page: Page): string {
  const href = baseAddressOf(page);
  if (!href) return page.path;
  const resolved = resolveAddress(
    `${href
      .replace(HOST, '/')
      .replace(/^\/+/, '/')
      .replace(/[^/]*$/, '')}_`,
    page.path,
  );
  return resolved.startsWith('/') ? resolved : page.path;
}

/**
 * The part of a page's `<base>` that `baseOf` cannot express as a path: its host, or an address that a template
 * computes. It is empty if there is none.
 */
export function unknownPartOfBase(page: Page): string {
  const href = baseAddressOf(page) ?? '';
  return HOST.exec(href)?.[0] ?? (isAbsoluteOrComputed(href) ? href : '');
}

export function baseAddressOf(page: Page): string | undefined {
  const { tree } = page;
  const tag = tree.tags.findIndex((name) => localName(name) === 'base');
  if (tag < 0 || !isHtmlOrXhtml(page)) return undefined;
  // The first `<base>` that has an address counts (the HTML standard, section 4.2.3).
  const node = tree.tag.findIndex((id, at) => id === tag && attributeOf(tree, at, 'href') !== undefined);
  if (node < 0) return undefined;
  const written = writtenAttributeOf(page, node, 'href');
  return (written?.hasMarks ? written.value : attributeOf(tree, node, 'href'))?.trim();
}
