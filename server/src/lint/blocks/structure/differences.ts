/**
 * Lists the differences in structure between an element of the checked document and the same place in a typical
 * example.
 */

import type { Corpus } from '../../../index/corpus/corpus';
import type { Outline } from '../../../index/outlines/outline';
import { isDeep, type Aspect } from '../../../index/places/place-counts';
import { stepsOf, type Step } from '../../../index/places/places';
import { align, type Aligned } from '../../../syntax/alignment/alignment';
import { attributeOf, type Tree } from '../../../syntax/trees/tree';
import { currentMayDiffer, isCurrentEntry } from './current-item';

/**
 * A subtree with more differences than this is taken for another structure, and not for a damaged copy. The value is a
 * judgement: a missed edit or two leave a few differences, and a higher limit would report pages that have another
 * design.
 */
const MOST_DIFFERENCES = 6;
/**
 * The limit is half as high where only the children are compared, since there is less evidence that the two are copies
 * at all.
 */
const MOST_AMONG_CHILDREN = 3;
/**
 * With several differences, the two subtrees must still share this much of their nodes. A copy is clearly more alike
 * than different.
 */
const LEAST_SHARED = 0.6;
/**
 * Only this many nodes of a child are searched for its link. That covers a menu entry with an icon, and bounds the work
 * for a large child.
 */
const NODES_SEARCHED_FOR_LINK = 8;
/**
 * A moved or renamed child is unpaired on both sides, so more unpaired children than this always exceed
 * `MOST_DIFFERENCES`.
 */
const MOST_UNPAIRED = 2 * MOST_DIFFERENCES;
/**
 * What two children score in the alignment for each thing that they share. One pair with the same name or subtree
 * outweighs two pairs that share only a label, so that a swap is seen as a move. The link only breaks ties.
 */
const SCORES = { label: 4, name: 16, subtree: 12, link: 1 };

export interface Child extends Step {
  readonly vertex: number;
  readonly label: number;
  /** The `rel` or `href` of a link in the child, which tells the entries of a menu apart. */
  readonly link: string;
}

/** A node of the checked document, and its counterpart in the example. */
export interface Pair {
  readonly checked: number;
  readonly example: number;
}

export type Difference = { readonly parent: Pair } & (
  | { readonly kind: 'missing'; readonly checked?: undefined; readonly example: Child }
  | { readonly kind: 'extra'; readonly checked: Child; readonly example?: undefined }
  | { readonly kind: 'moved' | 'renamed'; readonly checked: Child; readonly example: Child }
);

export interface Comparison {
  readonly corpus: Corpus;
  readonly checked: Outline;
  readonly example: Outline;
  readonly aspect: Aspect;
  /**
   * Whether a node of the checked document is judged at its own place, so that this comparison need not descend into
   * it.
   */
  readonly isJudgedSeparately: (node: number) => boolean;
}

/**
 * Finds the deepest differences under a pair of nodes. It returns undefined if the two are too different to be copies.
 */
export function differencesOf(comparison: Comparison, top: Pair): Difference[] | undefined {
  const { checked, example, aspect, isJudgedSeparately } = comparison;
  const deep = isDeep(aspect);
  const differences: Difference[] = [];
  let children = 0;
  const pending = [top];
  for (const parent of pending) {
    if (aspect !== 'landmarks' && childCountGap(comparison, parent) > MOST_UNPAIRED) return undefined;
    const aligned = alignChildren(comparison, parent);
    if (aligned.filter((pair) => !pair.left || !pair.right).length > MOST_UNPAIRED) return undefined;
    differences.push(...classify(comparison, parent, aligned));
    if (differences.length > (deep ? MOST_DIFFERENCES : MOST_AMONG_CHILDREN)) return undefined;
    const sparesCurrent = currentMayDiffer(example, parent.example);
    for (const { left: a, right: b } of aligned) {
      children += Number(a !== undefined) + Number(b !== undefined);
      if (!deep || !a || !b || a.vertex === b.vertex || isJudgedSeparately(a.node)) continue;
      if (sparesCurrent && isCurrentEntry(checked, a.node) !== isCurrentEntry(example, b.node)) continue;
      pending.push({ checked: a.node, example: b.node });
    }
  }

  const weigh = ({ tree }: Outline, child?: Child): number => (child ? (deep ? tree.size[child.node] : 1) : 0);
  const whole = deep ? checked.tree.size[top.checked] + example.tree.size[top.example] : children;
  const unshared = differences
    .filter(({ kind }) => kind !== 'moved')
    .reduce((sum, difference) => sum + weigh(checked, difference.checked) + weigh(example, difference.example), 0);
  return differences.length === 1 || unshared <= (1 - LEAST_SHARED) * whole ? differences : undefined;
}

/**
 * The difference in the number of children. At least that many have no partner, which is known without aligning them.
 */
function childCountGap({ corpus, checked, example }: Comparison, parent: Pair): number {
  const { childCount } = corpus.dag;
  return Math.abs(childCount[checked.vertices[parent.checked]] - childCount[example.vertices[parent.example]]);
}

function alignChildren({ corpus, checked, example, aspect }: Comparison, parent: Pair): Aligned<Child>[] {
  const childrenOf = ({ tree, vertices }: Outline, node: number): Child[] => {
    const steps = stepsOf(tree, node).filter(({ isFrame }) => aspect !== 'landmarks' || isFrame);
    const children = steps.map((step) => {
      const vertex = vertices[step.node];
      return { ...step, vertex, label: corpus.dag.label[vertex], link: linkOf(tree, step.node) };
    });
    const inOrder = corpus.view.order === 'ordered' && aspect !== 'items';
    return inOrder
      ? children
      : children.sort(
          (a, b) =>
            (a.tag < b.tag ? -1 : Number(a.tag > b.tag)) ||
            a.key - b.key ||
            corpus.dag.hash[a.vertex] - corpus.dag.hash[b.vertex],
        );
  };
  return align(
    childrenOf(checked, parent.checked),
    childrenOf(example, parent.example),
    likeness,
    (a, b) => a.vertex === b.vertex,
  );
}

function likeness(a: Child, b: Child): number {
  if (a.label !== b.label) return 0;
  const sameName = a.stem !== '' && a.stem === b.stem;
  return (
    SCORES.label +
    SCORES.name * Number(sameName) +
    SCORES.subtree * Number(a.vertex === b.vertex) +
    SCORES.link * Number(a.link !== '' && a.link === b.link)
  );
}

function linkOf(tree: Tree, node: number): string {
  for (let at = node; at > node - Math.min(tree.size[node], NODES_SEARCHED_FOR_LINK); at--) {
    const link = attributeOf(tree, at, 'rel') ?? attributeOf(tree, at, 'href');
    if (link) return link.replace(/^[./]+/, '');
  }
  return '';
}

function classify({ checked, example }: Comparison, parent: Pair, aligned: readonly Aligned<Child>[]): Difference[] {
  const extra = new Set(aligned.flatMap((pair) => (pair.right ? [] : [pair.left])));
  const missing = aligned.flatMap((pair) => (pair.left ? [] : [pair.right]));
  const sameSize = (a: Child, b: Child): boolean => checked.tree.size[a.node] === example.tree.size[b.node];
  const take = (matches: (child: Child) => boolean): Child | undefined => {
    const child = [...extra].find(matches);
    if (child) extra.delete(child);
    return child;
  };
  const differences = missing.map((b): Difference => {
    const moved = take((a) => a.label === b.label && a.stem === b.stem);
    if (moved) return { kind: 'moved', parent, checked: moved, example: b };
    const renamed = take(
      (a) =>
        a.label !== b.label &&
        ((a.stem !== '' && a.stem === b.stem) || sameSize(a, b) || (missing.length === 1 && extra.size === 1)),
    );
    return renamed
      ? { kind: 'renamed', parent, checked: renamed, example: b }
      : { kind: 'missing', parent, example: b };
  });
  return [...differences, ...[...extra].map((a): Difference => ({ kind: 'extra', parent, checked: a }))];
}
