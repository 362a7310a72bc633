import type { ComparedNode } from '../../../server/src/lsp/protocol';

/** A node of each tree, or of only one. */
export type Pair = readonly [ComparedNode | undefined, ComparedNode | undefined];

export function isIdentical([a, b]: Pair): boolean {
  return a?.shared !== undefined && a.shared === b?.shared;
}

/** Lines up two lists of siblings, in their order, so that like faces like: a weighted longest common subsequence. */
export function align(left: readonly ComparedNode[], right: readonly ComparedNode[]): Pair[] {
  const width = right.length + 1;
  // The best total for the lists from `a` and from `b` on.
  const best = new Float64Array((left.length + 1) * width);
  const paired = (a: number, b: number): number => likeness(left[a], right[b]) + best[(a + 1) * width + b + 1];
  for (let a = left.length - 1; a >= 0; a--) {
    for (let b = right.length - 1; b >= 0; b--) {
      best[a * width + b] = Math.max(paired(a, b), best[(a + 1) * width + b], best[a * width + b + 1]);
    }
  }
  const pairs: Pair[] = [];
  for (let a = 0, b = 0; a < left.length || b < right.length;) {
    const here = best[a * width + b];
    if (a < left.length && b < right.length && here === paired(a, b)) pairs.push([left[a++], right[b++]]);
    else if (a < left.length && here === best[(a + 1) * width + b]) pairs.push([left[a++], undefined]);
    else pairs.push([undefined, right[b++]]);
  }
  return pairs;
}

function likeness(a: ComparedNode, b: ComparedNode): number {
  // A leaf that stands in another's place, such as a changed word, shares its line.
  if (a.name !== b.name) return a.size === 1 && b.size === 1 ? 0.1 : -Infinity;
  const smaller = Math.min(a.size, b.size);
  const evidence = isIdentical([a, b]) ? 2 : smaller / Math.max(a.size, b.size);
  return (0.5 + evidence + (a.hint === b.hint ? 1 : 0)) * Math.log2(1 + smaller);
}
