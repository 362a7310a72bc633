import type { ComparedNode } from '../../../server/src/lsp/protocol';
import { align } from '../../../server/src/syntax/alignment/alignment';

/** A node of each tree, or of only one. */
export type Pair = readonly [ComparedNode | undefined, ComparedNode | undefined];

export function isIdentical([a, b]: Pair): boolean {
  return a?.shared !== undefined && a.shared === b?.shared;
}

/** A node with what tells it from siblings of the same structure. */
export interface Sibling {
  readonly node: ComparedNode;
  readonly words: ReadonlySet<string>;
  readonly address: string | undefined;
}

/** A list item that wraps a link goes by that link's address. */
export function siblingOf(tree: readonly ComparedNode[], node: ComparedNode): Sibling {
  let inner = node;
  while (inner.address === undefined && inner.children.length > 0) inner = tree[inner.children[0]];
  return {
    node,
    words: new Set(node.text?.toLowerCase().match(/[\p{L}\p{N}]+/gu)),
    // Pages in different folders take different ways to one address.
    address: inner.address?.replace(/^[./]+/, ''),
  };
}

/** Lines up two lists of siblings, in their order, so that like faces like. */
export function alignSiblings(left: readonly Sibling[], right: readonly Sibling[]): Pair[] {
  const isSame = (a: Sibling, b: Sibling): boolean => a.node.name === b.node.name && a.node.text === b.node.text;
  // The aligner puts a lone item of its second list first, and the left side should come first.
  return align(right, left, (b, a) => likeness(a, b), isSame).map((row) => [row.right?.node, row.left?.node]);
}

/**
 * Scores how well two siblings would face each other in a row. Shared words (up to 4) and an equal address (3) outweigh
 * equal structure (2), because the items of a menu are all built alike and only their content tells them apart. Larger
 * nodes count for more, since a wrong pairing of them spoils more rows.
 */
function likeness(left: Sibling, right: Sibling): number {
  const [a, b] = [left.node, right.node];
  // A leaf that stands in another's place, such as a changed word, shares its line.
  if (a.name !== b.name) return a.size === 1 && b.size === 1 ? 0.1 : 0;
  const smaller = Math.min(a.size, b.size);
  const evidence = isIdentical([a, b]) ? 2 : smaller / Math.max(a.size, b.size);
  const sameAddress = left.address !== undefined && left.address === right.address;
  const content = 4 * overlap(left.words, right.words) + (sameAddress ? 3 : 0);
  return (0.5 + evidence + (a.hint === b.hint ? 1 : 0) + content) * Math.log2(1 + smaller);
}

/** Dice's coefficient. */
function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let common = 0;
  for (const word of a) if (b.has(word)) common++;
  return common === 0 ? 0 : (2 * common) / (a.size + b.size);
}
