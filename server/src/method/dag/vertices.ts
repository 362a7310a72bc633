import type { Shape } from '../../syntax/formats/notation';
import type { Tree } from '../../syntax/trees/tree';
import type { SiblingOrder } from '../../syntax/trees/view';

export const NO_VERTEX = -1;

/**
 * The vertices of a DAG, to read: the live one, or a copy of it on another thread.
 * Vertex and label numbers depend on the history of edits and have gaps. Never let them decide an order or a tie.
 */
export interface Vertices {
  readonly order: SiblingOrder;
  /** Every vertex is below this number. */
  readonly limit: number;
  readonly labels: readonly string[];
  readonly label: Int32Array;
  /** 0 for a leaf. */
  readonly height: Int32Array;
  /** The number of nodes in the subtree. */
  readonly size: Int32Array;
  /** A function of the subtree alone, whatever the history. */
  readonly hash: Int32Array;
  /** Children are listed with repeats: in document order, or when unordered, sorted by hash. */
  readonly children: Int32Array;
  readonly childStart: Int32Array;
  readonly childCount: Int32Array;
}

export function childVertices(dag: Vertices, vertex: number): Int32Array {
  return dag.children.subarray(dag.childStart[vertex], dag.childStart[vertex] + dag.childCount[vertex]);
}

export function vertexLabel(dag: Vertices, vertex: number): string {
  return dag.labels[dag.label[vertex]];
}

export function shapeOf(dag: Vertices): Shape {
  return { label: (vertex) => vertexLabel(dag, vertex), children: (vertex) => childVertices(dag, vertex) };
}

/** Names a subtree among those of one document, across edits, threads and restarts. */
export function keyOf(dag: Vertices, vertex: number): string {
  return `${dag.size[vertex]}-${(dag.hash[vertex] >>> 0).toString(36)}`;
}

/** An order that does not depend on history, for ties: larger subtrees first. */
export function compareVertices(dag: Vertices, a: number, b: number): number {
  return dag.size[b] - dag.size[a] || dag.hash[a] - dag.hash[b];
}

/** The tree that a vertex stands for, with its labels as tags: the inverse of the reduction. */
export function expand(dag: Vertices, root: number): Tree {
  const tag = new Int32Array(dag.size[root]);
  const size = new Int32Array(dag.size[root]);
  // Post-order read backwards is pre-order with the last child first.
  const pending = [root];
  for (let node = size.length - 1, vertex; (vertex = pending.pop()) !== undefined; node--) {
    tag[node] = dag.label[vertex];
    size[node] = dag.size[vertex];
    for (const child of childVertices(dag, vertex)) pending.push(child);
  }
  return { tags: dag.labels, tag, size };
}
