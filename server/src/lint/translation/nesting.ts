/** Finds the blocks that both pages have in one place, where other indentation has changed their depth or their tag. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { textOf } from '../../syntax/formats/content';
import { tagOf } from '../../syntax/trees/tree';
import { keeping, type BlockDifference, type PagePair } from './differences';
import { leavesOf } from './leaves';
import { lengthOfText, literalsIn, type BlockProfile } from './likeness';

/** A fence or a tag shows that the author meant code. */
const MARKED_AS_CODE = /^\s*(?:```|~~~|<)/;

/** What is only indented may be any blocks, which are not there to be compared one by one. */
export function isIndentedCode({ tree, text }: ParsedPage, node: number): boolean {
  const { start, end } = tree.spans;
  return tagOf(tree, node) === 'pre' && !MARKED_AS_CODE.test(text.slice(start[node], end[node]));
}

/** A text that is indented too far reads as code. It is still translated, so only its names and numbers stay. */
export function asProseIfIndented(page: ParsedPage, block: BlockProfile): BlockProfile {
  if (!isIndentedCode(page, block.node)) return block;
  return { ...block, literals: literalsIn(block.text), length: lengthOfText(textOf(page, block.node)) };
}

/** An admonition whose body is not indented is empty, and the other page's is paired with the body that follows it. */
export function withoutEmptiedContainer(pages: PagePair, difference: BlockDifference): BlockDifference[] {
  const { kind, nodes, next } = difference;
  const [own, other] = kind === 'missing' ? (['theirs', 'ours'] as const) : (['ours', 'theirs'] as const);
  if (!next) return [difference];
  const tag = tagOf(pages[other].tree, next[other]);
  if (tag === tagOf(pages[own].tree, next[own])) return [difference];
  const container = nodes.findLast(
    (node) => tagOf(pages[own].tree, node) === tag && leavesOf(pages[own], node).every(({ text }) => text === ''),
  );
  return keeping(difference, (node) => node !== container);
}
