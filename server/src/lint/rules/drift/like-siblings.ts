/** Structure shows only that one of several like siblings is missing or extra. Their text shows which one it is. */
import type { Outline } from '../../../index/outlines/outline';
import { parsedPageOf } from '../../../index/outlines/parsed-page';
import { hasContent, textOf } from '../../../syntax/formats/content';
import { contains } from '../../../syntax/trees/lineage';
import { childrenOf } from '../../../syntax/trees/tree';
import type { Comparison, Difference } from '../../blocks/structure/differences';

/** Siblings are compared by the start of their text. This much tells them apart, and bounds the work for large ones. */
const COMPARED_CHARACTERS = 200;

/** Points a difference at the sibling whose text the other document lacks, if there is exactly one. */
export function identifyByText({ checked, example }: Comparison, difference: Difference): Difference {
  const { parent } = difference;
  if (!hasContent(checked)) return difference;
  if (difference.kind === 'missing') {
    const node = withoutPartner(example, parent.example, difference.example.node, textsIn(checked, parent.checked));
    return { ...difference, example: { ...difference.example, node } };
  }
  if (difference.kind !== 'extra') return difference;
  const node = withoutPartner(checked, parent.checked, difference.checked.node, textsIn(example, parent.example));
  return { ...difference, checked: { ...difference.checked, node } };
}

/** Whether all that a page lacks is a link to itself. */
export function lacksLinkToItself({ checked, example }: Comparison, difference: Difference): boolean {
  if (difference.kind !== 'missing' || !hasContent(checked)) return false;
  const inside = parsedPageOf(example).items.filter(({ node }) => contains(example, difference.example.node, node));
  return inside.length === 1 && inside[0].address === parsedPageOf(checked).address;
}

function textsIn(outline: Outline, parent: number): string[] {
  return childrenOf(outline.tree, parent).map((child) => textOf(outline, child, COMPARED_CHARACTERS));
}

function withoutPartner(outline: Outline, parent: number, node: number, others: readonly string[]): number {
  const known = new Set(others);
  const alone = childrenOf(outline.tree, parent).filter(
    (child) =>
      outline.vertices[child] === outline.vertices[node] && !known.has(textOf(outline, child, COMPARED_CHARACTERS)),
  );
  return alone.length === 1 ? alone[0] : node;
}
