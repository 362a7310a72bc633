/**
 * Handles Markdown whose indentation differs between the two pages, which changes the depth or the tag of a segment
 * that both have.
 */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { textOf } from '../../syntax/formats/content';
import { tagOf } from '../../syntax/trees/tree';
import { sidesOf, type PagePair } from './counterparts';
import { filterDifference, type SegmentDifference } from './differences';
import { leavesOf } from './leaves';
import { lengthOfText, literalsIn, type SegmentProfile } from './profiles';

/** A fence or a tag shows that the author meant code. */
const MARKED_AS_CODE = /^\s*(?:```|~~~|<)/;

/**
 * Whether a segment is code only because it is indented. It may really be any other content, so its children cannot be
 * compared.
 */
export function isIndentedCode({ tree, text }: ParsedPage, node: number): boolean {
  const { start, end } = tree.spans;
  return tagOf(tree, node) === 'pre' && !MARKED_AS_CODE.test(text.slice(start[node], end[node]));
}

/**
 * Profiles indented code as prose. A text that was indented too far is still translated, so only its literals can be
 * expected to match.
 */
export function asProseIfIndented(page: ParsedPage, segment: SegmentProfile): SegmentProfile {
  if (!isIndentedCode(page, segment.node)) return segment;
  return { ...segment, literals: literalsIn(segment.text), length: lengthOfText(textOf(page, segment.node)) };
}

/**
 * Drops an empty container from a difference. If one page forgot to indent the body of an admonition, it has an empty
 * admonition followed by the body, and the other page's admonition was paired with that body.
 */
export function withoutEmptiedContainer(pages: PagePair, difference: SegmentDifference): SegmentDifference[] {
  const { kind, nodes, next } = difference;
  const [own, other] = sidesOf(kind);
  if (!next) return [difference];
  const tag = tagOf(pages[other].tree, next[other]);
  if (tag === tagOf(pages[own].tree, next[own])) return [difference];
  const container = nodes.findLast(
    (node) => tagOf(pages[own].tree, node) === tag && leavesOf(pages[own], node).every(({ text }) => text === ''),
  );
  return filterDifference(difference, (node) => node !== container);
}
