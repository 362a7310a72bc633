/** Finds the blocks that both pages have in one place, where other indentation has changed their depth or their tag. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { textOf } from '../../syntax/formats/content';
import { tagOf } from '../../syntax/trees/tree';
import { sidesOf, type PagePair } from './counterparts';
import { filterDifference, type SegmentDifference } from './differences';
import { leavesOf } from './leaves';
import { lengthOfText, literalsIn, type SegmentProfile } from './profiles';

/** A fence or a tag shows that the author meant code. */
const MARKED_AS_CODE = /^\s*(?:```|~~~|<)/;

/** What is only indented may be any blocks, which are not there to be compared one by one. */
export function isIndentedCode({ tree, text }: ParsedPage, node: number): boolean {
  const { start, end } = tree.spans;
  return tagOf(tree, node) === 'pre' && !MARKED_AS_CODE.test(text.slice(start[node], end[node]));
}

/** A text that is indented too far reads as code. It is still translated, so only its names and numbers stay. */
export function asProseIfIndented(page: ParsedPage, segment: SegmentProfile): SegmentProfile {
  if (!isIndentedCode(page, segment.node)) return segment;
  return { ...segment, literals: literalsIn(segment.text), length: lengthOfText(textOf(page, segment.node)) };
}

/** An admonition whose body is not indented is empty, and the other page's is paired with the body that follows it. */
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
