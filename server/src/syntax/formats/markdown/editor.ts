/** Copies segments between Markdown pages, and changes addresses. */
import { destinationOf, rebaseAddress } from '../../addresses/addresses';
import { applyEdits, type Edit, type Span } from '../../edits/edits';
import { lineBreakOf, lineEndAt, lineStartAt } from '../../edits/indentation';
import { nodesWithin } from '../../trees/lineage';
import { childrenOf, NO_NODE, rootOf, tagOf } from '../../trees/tree';
import type { Address, WrittenPage } from '../content-model';
import {
  elementsIn,
  type Anchor,
  type CopyOptions,
  type Editor,
  type Obstacle,
  type Part,
  type PlannedEdit,
} from '../editor';
import { LIMITED_EDITOR } from '../limited-editor';
import { addressesOf } from './addresses';
import { segmentsOf } from './content';
import { FOOTNOTE, FRONT_MATTER, ROOT } from './labels';
import { isWrittenAsTag, ownMarkdownText } from './text';

/** Where copied segments go, and the prefix that each of their lines needs there. */
interface Place {
  readonly offset: number;
  readonly side: 'before' | 'after';
  readonly prefix: string;
  /** The segment beside that offset, if there is one. */
  readonly sibling?: number;
}

type Readdress = (address: Address) => string;

const BULLET_OR_DELIMITER = /^(\d*)[-+*.)]/;

export const markdownEditor: Editor = {
  ...LIMITED_EDITOR,
  parts: (page, node) => segmentsOf(page, node).map((child) => LIMITED_EDITOR.partOf(page, child)),
  insert,
  setAddress(page, address, value) {
    const edit = { start: address.start, end: address.end, text: spell(page, address, value) };
    return { edits: [edit], span: edit, meaning: describeAddress(page, value) };
  },
  meaning: (page, span) => meaningOf(page, span, page, ({ value }) => value),
};

/** The meaning that a stretch of `page` should have once it is copied to `into` and its addresses are rewritten. */
function meaningOf(page: WrittenPage, { start, end }: Span, into: WrittenPage, readdress: Readdress): string {
  const { tree } = page;
  const describe = (address: Address): string => describeAddress(into, readdress(address));
  // A list with a single item has the same span as the item, but is not copied with it.
  const nodes = nodesWithin(tree, start, end).filter((node) => !/^(?:document|ul|ol)$/.test(tagOf(tree, node)));
  if (nodes.length === 0) {
    const around = [...tree.tag.keys()].filter((node) => tree.spans.start[node] < start && tree.spans.end[node] >= end);
    const addresses = around.flatMap((node) => addressesOf(page, node));
    return addresses
      .filter((address) => address.start === start && address.end === end)
      .map(describe)
      .join('');
  }
  const wordsOf = (node: number): string => ownMarkdownText(page, node).replace(/[\s>]/g, '');
  return nodes
    .map(
      (node) =>
        `${tagOf(tree, node)} ${tree.size[node]} ${wordsOf(node)}\n${addressesOf(page, node).map(describe).join('')}`,
    )
    .join('');
}

function describeAddress({ root, path }: WrittenPage, value: string): string {
  return `${destinationOf(value, root + path)}\n`;
}

/** Escapes a new address as the spot of the old one requires. */
function spell(page: WrittenPage, { node, start }: Address, value: string): string {
  if (isWrittenAsTag(page, node)) return value.replaceAll('"', '%22').replaceAll("'", '%27');
  if (page.text[start - 1] === '<') return value.replace(/[<>]/g, '\\$&');
  return value.replaceAll(' ', '%20').replace(/[()]/g, '\\$&');
}

function insert(
  from: WrittenPage,
  parts: readonly Part[],
  into: WrittenPage,
  anchor: Anchor,
  options: CopyOptions = {},
): PlannedEdit | Obstacle {
  const parent = anchor.side === 'first' || anchor.side === 'last' ? anchor.part.node : anchor.part.parent;
  if (from.format !== into.format) return 'the text to copy is in another format';
  if (parent === NO_NODE) return 'nothing can stand beside the page';
  if (tagOf(into.tree, parent) === 'tr' && !isWrittenAsTag(into, parent)) return 'a column cannot be added to a table';
  const readdress: Readdress = (address) =>
    options.readdress?.(address) ?? rebaseAddress(address.value, from.root + from.path, into.root + into.path);

  const place = placeOf(into, anchor, parent);
  const lineBreak = lineBreakOf(into.text);
  const blankLine = lineBreak + place.prefix.trimEnd();
  const isTight = standsTight(into, parent) || parts.every(({ node }) => tagOf(from.tree, node) === 'tr');
  const separator = (isTight ? '' : blankLine) + lineBreak + place.prefix;
  const copies = parts.map((part) => {
    const [first, ...rest] = linesOf(from, part, readdress);
    const lines = [
      withMarkerOf(into, place.sibling, first),
      ...rest.map((line) => (line ? place.prefix + line : place.prefix.trimEnd())),
    ];
    return lines.join(lineBreak);
  });
  // The segment that follows may have needed no blank line after a heading or a fence, but needs one after the copy.
  const touchesNext = !isTight && /^(?:\r\n?|\n)[ \t>]*[^\s>]/.test(into.text.slice(place.offset, place.offset + 200));
  const isLast = place.offset >= into.tree.spans.end[segmentsOf(into, parent).at(-1) ?? parent];
  const text =
    place.side === 'before'
      ? copies.join(separator) + separator
      : separator + copies.join(separator) + (touchesNext && !isLast ? blankLine : '');
  const edit = { start: place.offset, end: place.offset, text };
  const meaning = parts.map((part) => meaningOf(from, part, into, readdress)).join('');
  return { edits: [edit], span: edit, meaning, parentStart: into.tree.spans.start[parent] };
}

function placeOf(page: WrittenPage, { part, side }: Anchor, parent: number): Place {
  const { tree, text } = page;
  const { start, openEnd, end } = tree.spans;
  const sibling =
    side === 'before' || side === 'after' ? part.node : segmentsOf(page, parent).at(side === 'first' ? 0 : -1);
  const after = (offset: number): number =>
    text.slice(offset, lineEndAt(text, offset)).trim() ? offset : lineEndAt(text, offset);
  if (sibling !== undefined) {
    const prefix = prefixAt(text, start[sibling]);
    if (side === 'before' || side === 'first') return { offset: start[sibling], side: 'before', prefix, sibling };
    return { offset: after(end[sibling]), side: 'after', prefix, sibling };
  }
  const label = tagOf(tree, parent);
  if (label === ROOT) {
    const front = childrenOf(tree, rootOf(tree)).find((child) => tagOf(tree, child) === FRONT_MATTER);
    return front === undefined
      ? { offset: 0, side: 'before', prefix: '' }
      : { offset: end[front], side: 'after', prefix: '' };
  }
  const isIndenting = label === FOOTNOTE || /^[!=]/.test(label);
  return {
    offset: after(openEnd[parent]),
    side: 'after',
    prefix: prefixAt(text, start[parent]) + (isIndenting ? '    ' : ''),
  };
}

/** The prefix that a new line needs to stay in the quotations and list items around an offset. */
function prefixAt(text: string, offset: number): string {
  const before = text.slice(lineStartAt(text, offset), offset);
  return /^(?:[\s>]|[-+*]\s|\d+[.)]\s)*/.exec(before)?.[0].replace(/[^\s>]/g, ' ') ?? '';
}

/**
 * Whether a node's children follow each other without blank lines. Between HTML tags, a blank line would end the HTML.
 */
function standsTight(page: WrittenPage, node: number): boolean {
  const { start, end } = page.tree.spans;
  const [first, second] = segmentsOf(page, node) as (number | undefined)[];
  if (first === undefined) return false;
  if (!/^[ou]l$/.test(tagOf(page.tree, node)) && !isWrittenAsTag(page, first)) return false;
  return second === undefined
    ? tagOf(page.tree, first) === 'li'
    : page.text.slice(end[first], start[second]).split(/\r\n?|\n/).length <= 2;
}

/**
 * The lines of a segment, with its addresses rewritten, and without the prefix of the quotations and lists around it.
 */
function linesOf(page: WrittenPage, part: Part, readdress: Readdress): string[] {
  const edits = elementsIn(page, [part])
    .flatMap((node) => addressesOf(page, node))
    .filter((address) => readdress(address) !== address.value)
    .map((address): Edit => ({
      start: address.start - part.start,
      end: address.end - part.start,
      text: spell(page, address, readdress(address)),
    }));
  const written = applyEdits(
    page.text.slice(part.start, part.end),
    edits.sort((a, b) => a.start - b.start),
  );
  const prefix = prefixAt(page.text, part.start);
  const old = new RegExp(`^[ \\t${prefix.includes('>') ? '>' : ''}]{0,${prefix.length}}`);
  return written.split(/\r\n?|\n/).map((line, at) => (at === 0 ? line : line.replace(old, '')));
}

/** Gives a copied list item the bullet of its new sibling, since another bullet would start another list. */
function withMarkerOf({ tree, text }: WrittenPage, sibling: number | undefined, line: string): string {
  if (sibling === undefined || tagOf(tree, sibling) !== 'li') return line;
  const marker = text.slice(tree.spans.start[sibling], tree.spans.openEnd[sibling]);
  const isAlike = BULLET_OR_DELIMITER.test(marker) && /^\d/.test(marker) === /^\d/.test(line);
  return isAlike ? line.replace(BULLET_OR_DELIMITER, `$1${marker.slice(-1)}`) : line;
}
