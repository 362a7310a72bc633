import { attributeOf, tagOf, type Tree } from './tree';

export const ORDERS = ['ordered', 'unordered', 'unrooted'] as const;
/** `unrooted` is `unordered`, and also ignores where a phylogeny is rooted. */
export type Order = (typeof ORDERS)[number];
export type SiblingOrder = Exclude<Order, 'unrooted'>;

export function siblingOrderOf(order: Order): SiblingOrder {
  return order === 'ordered' ? order : 'unordered';
}

/**
 * Whether a view ignores where a tree is rooted. A tree without a root has no order of siblings either, so a file's own
 * mark of that is followed only in an unordered view.
 */
export function ignoresRoot({ rooting }: Tree, order: Order): boolean {
  return order === 'unrooted' ? rooting !== undefined : order === 'unordered' && rooting === 'unrooted';
}

export type Labels =
  | { readonly kind: 'tag' | 'none' | 'tag+class' }
  | { readonly kind: 'attribute'; readonly name: string }
  | { readonly kind: 'bins'; readonly name: string; readonly cuts: readonly number[] };

/**
 * A view says when two subtrees count as the same: whether the order of siblings matters, and what a node's label is.
 */
export interface View {
  readonly order: Order;
  readonly labels: Labels;
}

export const DEFAULT_VIEW: View = { order: 'ordered', labels: { kind: 'tag' } };

export const LABELS_SYNTAX = 'tag, none, tag+class, @attribute, or @attribute:cut,cut with rising numbers';

/** Reads `LABELS_SYNTAX`. An attribute's name may hold a colon itself, as `@xml:lang` does. */
export function parseLabels(text: string): Labels | undefined {
  if (text === 'tag' || text === 'none' || text === 'tag+class') return { kind: text };
  const [, name, list] = /^@([^\s,]+?)(?::([-+.\d].*))?$/.exec(text) ?? [];
  if (!name || name.endsWith(':')) return undefined;
  if (!list) return { kind: 'attribute', name };
  const cuts = list.split(',').map(toNumber);
  const rising = cuts.every((cut, at) => Number.isFinite(cut) && (at === 0 || cuts[at - 1] < cut));
  return rising ? { kind: 'bins', name, cuts } : undefined;
}

export function needsAttributes({ kind }: Labels): boolean {
  return kind !== 'tag' && kind !== 'none';
}

/** A node's label in a view. It is empty for a node that lacks the attribute, or the number, that the view reads. */
export function labelOf(tree: Tree, node: number, labels: Labels): string {
  switch (labels.kind) {
    case 'tag':
      return tagOf(tree, node);
    case 'none':
      return '';
    case 'tag+class':
      return [tagOf(tree, node), ...[...new Set(classNamesOf(tree, node))].sort()].join(' .');
    case 'attribute':
      return attributeOf(tree, node, labels.name) ?? '';
    case 'bins':
      return binOf(toNumber(attributeOf(tree, node, labels.name) ?? ''), labels.cuts);
  }
}

export function classNamesOf(tree: Tree, node: number): string[] {
  return attributeOf(tree, node, 'class')?.match(/\S+/g) ?? [];
}

function toNumber(text: string): number {
  return text.trim() === '' ? NaN : Number(text);
}

/** A cut belongs to the bin above it, as the radii do in the paper's section 5.4. */
function binOf(value: number, cuts: readonly number[]): string {
  if (Number.isNaN(value)) return '';
  const above = cuts.findIndex((cut) => value < cut);
  if (above === -1) return `${cuts[cuts.length - 1]}..`;
  return `${above === 0 ? '' : cuts[above - 1]}..${cuts[above]}`;
}
