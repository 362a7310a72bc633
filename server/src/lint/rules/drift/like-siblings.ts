/** Structure tells only that one of several like siblings is missing or extra. Their text tells which. */
import type { Outline } from '../../../index/outlines/outline';
import { parsedPageOf } from '../../../index/outlines/parsed-page';
import { hasContent, textOf } from '../../../syntax/formats/content';
import { contains } from '../../../syntax/trees/lineage';
import { childrenOf } from '../../../syntax/trees/tree';
import type { Comparison, Difference } from '../../blocks/structure/differences';

const COMPARED_CHARACTERS = 200;

export function toldByText({ ours, theirs }: Comparison, difference: Difference): Difference {
  const { parent } = difference;
  if (!hasContent(ours)) return difference;
  if (difference.kind === 'missing') {
    const node = withoutPartner(theirs, parent.theirs, difference.theirs.node, textsIn(ours, parent.ours));
    return { ...difference, theirs: { ...difference.theirs, node } };
  }
  if (difference.kind !== 'extra') return difference;
  const node = withoutPartner(ours, parent.ours, difference.ours.node, textsIn(theirs, parent.theirs));
  return { ...difference, ours: { ...difference.ours, node } };
}

/** Whether all that a page lacks is a link to itself. */
export function lacksLinkToItself({ ours, theirs }: Comparison, difference: Difference): boolean {
  if (difference.kind !== 'missing' || !hasContent(ours)) return false;
  const inside = parsedPageOf(theirs).items.filter(({ node }) => contains(theirs, difference.theirs.node, node));
  return inside.length === 1 && inside[0].address === parsedPageOf(ours).address;
}

export function textsIn(outline: Outline, parent: number): string[] {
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
