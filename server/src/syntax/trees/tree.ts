/**
 * A tree as flat arrays, one entry a node, in post-order: children come before their parent and the root is last.
 * It is plain data, so it can cross to another thread.
 */
export interface Tree {
  /**
   * The distinct tags. A tag in an XML namespace has the form `{namespace}local`. The trees of one file may share this
   * table.
   */
  readonly tags: readonly string[];
  /** Each node's index in `tags`. */
  readonly tag: Int32Array;
  /** The number of nodes in each node's subtree, which is the nodes from `node - size + 1` to `node`. */
  readonly size: Int32Array;
  readonly attributes?: Attributes;
  readonly spans?: Spans;
  /** Whether the file marks the tree as having no root. Only a phylogeny has this field. */
  readonly rooting?: 'unrooted' | 'as written';
}

/** A node's attributes run from `end[node - 1]` (0 for the first node) up to `end[node]`. */
export interface Attributes {
  readonly end: Int32Array;
  readonly names: readonly string[];
  readonly values: readonly string[];
}

/**
 * Offsets in UTF-16 units: `start ≤ openEnd ≤ closeStart ≤ end`, around the opening and the closing tag.
 * A tag that the text does not have, such as an implied `<tbody>`, is an empty range where it would stand.
 */
export interface Spans {
  readonly start: Int32Array;
  readonly openEnd: Int32Array;
  readonly closeStart: Int32Array;
  readonly end: Int32Array;
}

export interface LocatedTree extends Tree {
  readonly spans: Spans;
}

export const NO_NODE = -1;

export function rootOf(tree: Tree): number {
  return tree.size.length - 1;
}

export function tagOf(tree: Tree, node: number): string {
  return tree.tags[tree.tag[node]];
}

const OPENING_BRACE = 0x7b;
/**
 * The cache of local names is emptied at this size, so that it cannot grow without bound. A real vocabulary has some
 * hundreds.
 */
const MOST_LOCAL_NAMES = 4096;
/** A cache of local names, since the rules ask for the same few at every node. */
const localNames = new Map<string, string>();

/** A tag as people write it: without its namespace. */
export function localName(tag: string): string {
  if (tag.charCodeAt(0) !== OPENING_BRACE) return tag;
  let local = localNames.get(tag);
  if (local === undefined) {
    if (localNames.size === MOST_LOCAL_NAMES) localNames.clear();
    localNames.set(tag, (local = tag.slice(tag.lastIndexOf('}') + 1) || tag));
  }
  return local;
}

export function childrenOf(tree: Tree, node: number): number[] {
  const children: number[] = [];
  for (let child = node - 1; child > node - tree.size[node]; child -= tree.size[child]) children.push(child);
  return children.reverse();
}

/** Each node's parent, and `NO_NODE` for the root. */
export function parentsOf(tree: Tree): Int32Array {
  const { size } = tree;
  const parents = new Int32Array(size.length).fill(NO_NODE);
  for (let node = 0; node < size.length; node++) {
    for (let child = node - 1; child > node - size[node]; child -= size[child]) parents[child] = node;
  }
  return parents;
}

/** Where a node's attributes start in `names` and `values`, which is where those of the node before it end. */
export function attributesStart({ attributes }: Tree, node: number): number {
  return attributes && node > 0 ? attributes.end[node - 1] : 0;
}

export function attributeOf(tree: Tree, node: number, name: string): string | undefined {
  const { attributes } = tree;
  if (!attributes) return undefined;
  for (let at = attributesStart(tree, node); at < attributes.end[node]; at++) {
    if (attributes.names[at] === name) return attributes.values[at];
  }
  return undefined;
}

/** Whether a node's opening is written in the text. That of an implied `<tbody>` is not. */
export function hasStartTag({ spans }: LocatedTree, node: number): boolean {
  return spans.start[node] < spans.openEnd[node];
}

export function hasEndTag({ spans }: LocatedTree, node: number): boolean {
  return spans.closeStart[node] < spans.end[node];
}

/** The nodes whose tag is the first one in `tags` with this local name. */
export function nodesNamed({ tags, tag }: Tree, name: string): number[] {
  const wanted = tags.findIndex((one) => localName(one) === name);
  const nodes: number[] = [];
  for (let node = wanted < 0 ? -1 : tag.indexOf(wanted); node >= 0; node = tag.indexOf(wanted, node + 1)) {
    nodes.push(node);
  }
  return nodes;
}
