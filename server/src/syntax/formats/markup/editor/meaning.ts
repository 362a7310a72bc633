/**
 * Describes what markup says, regardless of how it is spelt. An edit is right if its result has the intended
 * description.
 */
import { decodeHTMLAttribute } from 'entities/decode';
import { destinationOf } from '../../../addresses/addresses';
import { byOffset, type Span } from '../../../edits/edits';
import { isCurrentClass } from '../../../trees/element-names';
import { lineageOf } from '../../../trees/lineage';
import { hasEndTag, hasStartTag, tagOf } from '../../../trees/tree';
import type { Address, WrittenPage } from '../../content-model';
import { baseOf, elementAddressesOf } from '../addresses';
import { writtenAttributesOf } from '../start-tags';
import { templateMarksIn } from '../template-marks';
import { holdsCode, textBetween } from '../text';

/** Gives the place that an address leads to. */
export type Destinations = (address: Address) => string;

export function destinationsIn(page: WrittenPage): Destinations {
  const base = page.root + baseOf(page);
  return ({ value, isUnsure }) => (isUnsure ? value : destinationOf(value, base));
}

export function attributeMeaningsOf(
  page: WrittenPage,
  node: number,
  destinations = destinationsIn(page),
): Map<string, string> {
  const addresses = elementAddressesOf(page, node);
  const attributes = new Map<string, string>();
  for (const { name, value, start, valueStart, end, hasMarks } of writtenAttributesOf(page, node).reverse()) {
    if (name === 'aria-current' || name.startsWith('xmlns')) continue;
    if (hasMarks) {
      attributes.set(name, page.text.slice(start, end).replace(/\s+/g, ''));
    } else if (name === 'class') {
      for (const one of decodeHTMLAttribute(value).match(/\S+/g) ?? [])
        if (!isCurrentClass(one)) attributes.set(`.${one}`, '');
    } else {
      const span = { start: valueStart, end: valueStart + value.length };
      const said = withDestinations(page, span, addresses, destinations, decodeHTMLAttribute);
      attributes.set(name, said.replace(/\s+/g, ' ').trim());
    }
  }
  return attributes;
}

export function startTagMeaning(
  page: WrittenPage,
  node: number,
  attributes: ReadonlyMap<string, string>,
  depth = 0,
): string {
  const sorted = [...attributes].sort(([a], [b]) => (a < b ? -1 : 1));
  return `\0${JSON.stringify([depth, tagOf(page.tree, node), sorted])}`;
}

/** Describes the elements, attributes and text in a span. White space and comments are left out. */
export function meaningOf(page: WrittenPage, span: Span, destinations = destinationsIn(page)): string {
  const { tree } = page;
  const { start, openEnd, closeStart, end } = tree.spans;
  const isInside = (node: number): boolean =>
    start[node] >= span.start && start[node] < span.end && hasStartTag(page.tree, node);
  const tags: (Span & { readonly meaning: string })[] = [];
  for (let node = 0; node < start.length; node++) {
    if (!isInside(node)) continue;
    const depth = lineageOf(page, node).filter(isInside).length - 1;
    const meaning = startTagMeaning(page, node, attributeMeaningsOf(page, node, destinations), depth);
    tags.push({ start: start[node], end: openEnd[node], meaning });
    if (hasEndTag(page.tree, node) && end[node] <= span.end)
      tags.push({ start: closeStart[node], end: end[node], meaning: '\0/' });
  }
  let [meaning, from] = ['', span.start];
  for (const tag of tags.sort(byOffset)) {
    meaning += textMeaning(page, { start: from, end: tag.start }, destinations) + tag.meaning;
    from = tag.end;
  }
  return meaning + textMeaning(page, { start: from, end: span.end }, destinations);
}

function textMeaning(page: WrittenPage, span: Span, destinations: Destinations): string {
  const { tree, text } = page;
  if (!/\S/.test(text.slice(span.start, span.end))) return '';
  const holder = tree.spans.openEnd.indexOf(span.start);
  if (holder >= 0 && holdsCode(tree, holder) && tree.spans.closeStart[holder] >= span.end) {
    // HTML decodes no references in a script or a style sheet.
    const decode = (code: string): string => (page.format === 'html' ? code : textBetween(code, 0, code.length));
    return withDestinations(page, span, elementAddressesOf(page, holder), destinations, decode).replace(/\s+/g, '');
  }
  const marks = templateMarksIn(page, span).map(({ start, end }) => `\0{${text.slice(start, end)}`);
  return [textBetween(text, span.start, span.end), ...marks].join('').replace(/[ \t\r\n]+/g, '');
}

function withDestinations(
  { text }: WrittenPage,
  span: Span,
  addresses: readonly Address[],
  destinations: Destinations,
  decode: (written: string) => string,
): string {
  let [said, from] = ['', span.start];
  for (const address of addresses.filter(({ start, end }) => start >= span.start && end <= span.end)) {
    said += decode(text.slice(from, address.start)) + destinations(address);
    from = address.end;
  }
  return said + decode(text.slice(from, span.end));
}
