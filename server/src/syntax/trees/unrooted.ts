/** Every spelling of an unrooted tree is given one root, so that their subtrees are the same. */
import { childrenOf, NO_NODE, parentsOf, rootOf, tagOf, type Tree } from './tree';

/** A tree with another root. The nodes of the tree as written are called written nodes here. */
export interface Rerooted {
  /** The size of each node's subtree, as in `Tree.size`. */
  readonly size: Int32Array;
  /** For each node, its written node. */
  readonly written: Int32Array;
  /** For each node, the written node that stood below its branch, and so has that branch's length and support. */
  readonly branch: Int32Array;
  /** For each written node, the node whose branch splits the leaves in the same way. */
  readonly nodeOf: Int32Array;
}

/**
 * Roots a tree at the parent of the leaf whose name comes first. Each subtree is then the side of a split that lacks
 * that leaf, so trees on the same taxa share a subtree where they agree. The result is undefined if no leaf has a
 * unique name.
 */
export function rerooted(tree: Tree): Rerooted | undefined {
  const leaf = firstNamedLeaf(tree);
  if (leaf === NO_NODE) return undefined;
  const parents = parentsOf(tree);
  let top = rootOf(tree);
  while (tree.size[top] > 1 && tree.size[top - 1] === tree.size[top] - 1) top--;
  const path = [leaf];
  for (let node = leaf; node !== top; node = parents[node]) path.push(parents[node]);
  if (path.length === 1) return undefined;

  // A root with two children is only a point on the branch between them, unless they are all the tree.
  const others = childrenOf(tree, top).filter((child) => child !== path.at(-2));
  const dropsTop = others.length === 1 && tree.size[top] > 3;
  if (dropsTop && path.length === 2) return rootedAt(tree, others[0], leaf);

  const result = new Builder(tree);
  for (let at = path.length - 1; at > 0; at--) {
    const below = at === 1 ? NO_NODE : path[at - 1];
    for (const child of childrenOf(tree, path[at])) if (child !== below) result.copy(child);
    // All that has been added so far now hangs from this node.
    if (path[at] !== top || !dropsTop) result.enclose(path[at], at === 1 ? top : below);
    if (below !== NO_NODE) result.nodeOf[below] = result.length - 1;
  }
  return result.finish(top);
}

/** Reroots a tree whose root has just two children. The inner node becomes the root, and the leaf becomes its child. */
function rootedAt(tree: Tree, inner: number, leaf: number): Rerooted {
  const result = new Builder(tree);
  const top = Math.max(inner, leaf) + 1;
  for (const child of [...childrenOf(tree, inner), leaf]) result.copy(child);
  result.nodeOf[inner] = result.nodeOf[leaf];
  result.enclose(inner, top);
  return result.finish(top);
}

/** The leaf whose name comes first, among those with a unique name. */
function firstNamedLeaf(tree: Tree): number {
  const leaves = new Map<string, number>();
  tree.size.forEach((size, node) => {
    if (size === 1) leaves.set(tagOf(tree, node), leaves.has(tagOf(tree, node)) ? NO_NODE : node);
  });
  let first = NO_NODE;
  for (const [name, leaf] of leaves) {
    if (leaf !== NO_NODE && (first === NO_NODE || name < tagOf(tree, first))) first = leaf;
  }
  return first;
}

class Builder {
  length = 0;
  readonly nodeOf: Int32Array;
  private readonly size: Int32Array;
  private readonly written: Int32Array;
  private readonly branch: Int32Array;

  constructor(private readonly tree: Tree) {
    const column = (): Int32Array => new Int32Array(tree.size.length);
    [this.nodeOf, this.size, this.written, this.branch] = [column(), column(), column(), column()];
  }

  /** Adds a written subtree as it is. */
  copy(root: number): void {
    for (let node = root - this.tree.size[root] + 1; node <= root; node++) {
      this.nodeOf[node] = this.length;
      this.add(this.tree.size[node], node, node);
    }
  }

  /** Adds a node as the parent of all nodes that were added so far. */
  enclose(written: number, branch: number): void {
    this.add(this.length + 1, written, branch);
  }

  /** Returns the result. `top` and the written nodes above it are all mapped to the new root. */
  finish(top: number): Rerooted {
    const { length, size, written, branch, nodeOf } = this;
    return { size: size.subarray(0, length), written, branch, nodeOf: nodeOf.fill(length - 1, top) };
  }

  private add(size: number, written: number, branch: number): void {
    this.size[this.length] = size;
    this.written[this.length] = written;
    this.branch[this.length++] = branch;
  }
}
