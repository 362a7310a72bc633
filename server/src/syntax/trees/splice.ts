/** Cutting nodes out of a tree and putting others in. No tree is changed: each function gives a new one. */
import { haveSameItems } from '../../base/arrays';
import { SHORT_LIVED } from '../../base/int-pool';
import { attributesStart, tagOf, type Attributes, type LocatedTree, type Spans, type Tree } from './tree';

/** The nodes from `first` up to `end`, in post-order. */
export interface NodeRange {
  readonly first: number;
  readonly end: number;
}

const SPAN_KEYS = ['start', 'openEnd', 'closeStart', 'end'] as const;

/** Some nodes of a tree, without spans. They need not have one root. */
export function sliceOf(tree: Tree, { first, end }: NodeRange): Tree {
  const { tags, tag, size, attributes } = tree;
  const [from, to] = [attributesStart(tree, first), attributesStart(tree, end)];
  return {
    tags,
    tag: tag.slice(first, end),
    size: size.slice(first, end),
    attributes: attributes && {
      end: plus(attributes.end.subarray(first, end), -from),
      names: attributes.names.slice(from, to),
      values: attributes.values.slice(from, to),
    },
  };
}

/** Like `sliceOf`, but with the nodes' spans, which are moved by `shift`. */
export function locatedSliceOf(tree: LocatedTree, range: NodeRange, shift = 0): LocatedTree {
  const spans = spansFrom((key) => plus(tree.spans[key].subarray(range.first, range.end), shift));
  return { ...sliceOf(tree, range), spans };
}

export function shifted(tree: LocatedTree, shift: number): LocatedTree {
  const { tags, tag, size, attributes, spans, rooting } = tree;
  return {
    tags,
    tag,
    size,
    attributes,
    rooting,
    spans: shift === 0 ? spans : spansFrom((key) => plus(spans[key], shift)),
  };
}

/**
 * Like `shifted`, but the work waits until the spans are read. Hardly any of a file's many trees is looked at before
 * the next edit.
 */
export function lazilyShifted(tree: LocatedTree, shift: number): LocatedTree {
  if (shift === 0) return tree;
  return tree instanceof ShiftedTree
    ? new ShiftedTree(tree.original, tree.shift + shift)
    : new ShiftedTree(tree, shift);
}

/**
 * A tree whose spans are shifted when they are first read. It is not plain data, and so cannot be sent to another
 * thread.
 */
class ShiftedTree implements LocatedTree {
  readonly tags: Tree['tags'];
  readonly tag: Int32Array;
  readonly size: Int32Array;
  readonly attributes?: Attributes;
  readonly rooting: Tree['rooting'];
  private moved: Spans | undefined = undefined;

  constructor(
    readonly original: LocatedTree,
    readonly shift: number,
  ) {
    ({
      tags: this.tags,
      tag: this.tag,
      size: this.size,
      attributes: this.attributes,
      rooting: this.rooting,
    } = original);
  }

  get spans(): Spans {
    return (this.moved ??= shifted(this.original, this.shift).spans);
  }
}

/** Whether tags, shape, attributes and spans all agree. */
export function areSameNodes(a: LocatedTree, b: LocatedTree): boolean {
  return (
    haveSameItems(a.size, b.size) &&
    a.size.every((_, node) => tagOf(a, node) === tagOf(b, node)) &&
    SPAN_KEYS.every((key) => haveSameItems(a.spans[key], b.spans[key])) &&
    (['end', 'names', 'values'] as const).every((key) => haveSameItems(a.attributes?.[key], b.attributes?.[key]))
  );
}

/**
 * Puts `nodes` in the place of some siblings with their subtrees. `ancestors` are all the nodes around those, and
 * `shift` is how far the text after them has moved.
 */
export function replaceSiblings(
  tree: LocatedTree,
  range: NodeRange,
  ancestors: readonly number[],
  nodes: LocatedTree,
  shift: number,
): LocatedTree {
  const newTags = nodes.tags.filter((name) => !tree.tags.includes(name));
  const tags = newTags.length > 0 ? tree.tags.concat(newTags) : tree.tags;
  const tagIds = nodes.tags.map((name) => tags.indexOf(name));
  const tag = nodes.tag.map((id) => tagIds[id]);
  const size = spliced(tree.size, range, nodes.size, 0);
  const spans = spansFrom((key) => spliced(tree.spans[key], range, nodes.spans[key], shift));
  const growth = size.length - tree.size.length;
  for (const ancestor of ancestors) {
    size[ancestor + growth] += growth;
    spans.start[ancestor + growth] -= shift;
    spans.openEnd[ancestor + growth] -= shift;
  }
  const attributes = replaceAttributes(tree, range, nodes);
  return { tags, tag: spliced(tree.tag, range, tag, 0), size, attributes, spans };
}

function replaceAttributes(tree: Tree, range: NodeRange, { attributes: added }: Tree): Attributes | undefined {
  const { attributes } = tree;
  if (!attributes || !added) return undefined;
  const [from, to] = [attributesStart(tree, range.first), attributesStart(tree, range.end)];
  const [names, values] = (['names', 'values'] as const).map((key) =>
    attributes[key].slice(0, from).concat(added[key], attributes[key].slice(to)),
  );
  const growth = names.length - attributes.names.length;
  return { end: spliced(attributes.end, range, plus(added.end, from), growth), names, values };
}

function spansFrom(columnOf: (key: keyof Spans) => Int32Array): Spans {
  return {
    start: columnOf('start'),
    openEnd: columnOf('openEnd'),
    closeStart: columnOf('closeStart'),
    end: columnOf('end'),
  };
}

/** `values` with `added` in place of a range, and `shift` added to all after it. */
export function spliced(values: Int32Array, { first, end }: NodeRange, added: Int32Array, shift: number): Int32Array {
  const result = new Int32Array(values.length - (end - first) + added.length);
  result.set(values.subarray(0, first));
  result.set(added, first);
  for (let from = end, to = first + added.length; from < values.length;) result[to++] = values[from++] + shift;
  return result;
}

function plus(values: Int32Array, shift: number): Int32Array {
  const result = SHORT_LIVED.allocate(values.length);
  for (let at = 0; at < values.length; at++) result[at] = values[at] + shift;
  return result;
}
