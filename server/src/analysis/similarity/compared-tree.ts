import type { Corpus } from '../../index/corpus/corpus';
import type { Document } from '../../index/corpus/document';
import type { Outline } from '../../index/outlines/outline';
import { keyOf, vertexLabel } from '../../method/dag/vertices';
import { NO_CLASS, type Dataset } from '../../method/kernel/dataset';
import { idfWeight } from '../../method/kernel/weights';
import { ownTextOf } from '../../syntax/formats/content';
import { isMarkup } from '../../syntax/formats/syntaxes';
import { nameOfNode } from '../../syntax/formats/notation';
import { attributeOf, childrenOf, rootOf, tagOf, type Tree } from '../../syntax/trees/tree';
import { rerooted } from '../../syntax/trees/unrooted';
import { classNamesOf, ignoresRoot } from '../../syntax/trees/view';
import { addressOf, wordsOf, writeAttributes } from '../snippets/snippets';
import { describeSharedPatterns } from './common-ground';
import { compare, type Comparison } from './compare';
import { patternIndexOf, tolerantScore, type FamilyScore } from './tolerant';

export interface ComparedNode {
  /** Its number in the document, for `subtreeLens/locateNode`. */
  readonly node: number;
  readonly name: string;
  /** Its id and classes, as a CSS selector has them. They help a reader, and take no part in the comparison. */
  readonly hint: string;
  /** The start of the text in it. This and `address` line up siblings, and take no part in the score either. */
  readonly text?: string;
  /** Whether some of that text stands directly in it, and so in no child's row. */
  readonly hasOwnText?: boolean;
  /**
   * The address that the element leads to or loads. If it has neither an address nor text, this holds its other
   * attributes.
   */
  readonly address?: string;
  readonly size: number;
  /** Its subtree's key, if the other document holds that subtree too. */
  readonly shared?: string;
  /** The children's places in the list of nodes. There are fewer than `childCount` where the tree was cut short. */
  children: number[];
  readonly childCount: number;
}

/** What the Compare panel draws. Its lists are always of exact subtrees, even if the score goes by small patterns. */
export interface TreeComparison extends Comparison {
  /** Whether these are phylogenies, and the order of their siblings counts. */
  readonly countsOrderOfClades?: boolean;
  /** The score by exact subtrees, which the contributions add up to. */
  readonly exactScore: number;
  /** The score of each family of patterns. It is missing if the score goes by exact subtrees. */
  readonly parts?: readonly FamilyScore[];
  /** A few words on what the two have in common. */
  readonly shares?: string;
  readonly trees: readonly [readonly ComparedNode[], readonly ComparedNode[]];
}

/**
 * The panel lists this many shared subtrees. They are sorted by what they add to the score, so later ones say little.
 */
const RANKED_SUBTREES = 100;
/**
 * A tree is cut at these limits, since the panel gets it in one message and lines up siblings on its own thread. They
 * are meant to leave ordinary pages whole.
 */
const MOST_NODES = 20_000;
const MOST_CHILDREN = 1000;
const MOST_DEPTH = 200;
/** In characters. An element may have dozens of classes, and they must leave room for its text in the row. */
const LONGEST_HINT = 60;

export function compareOutlines(corpus: Corpus, a: Outline, b: Outline, { exact = false } = {}): TreeComparison {
  const subtrees = compareIndexed(corpus, [a.document, b.document], RANKED_SUBTREES);
  const trees = [comparedTree(corpus, a, b.document), comparedTree(corpus, b, a.document)] as const;
  const countsOrderOfClades = a.tree.rooting !== undefined && corpus.view.order === 'ordered';
  const comparison = { ...subtrees, exactScore: subtrees.score, trees, countsOrderOfClades };
  if (exact) return comparison;
  const index = patternIndexOf(corpus, a.document.format);
  const { score, parts } = tolerantScore(index, a.document, b.document);
  const shares = score > 0 ? describeSharedPatterns(index, a.document)(b.document) : undefined;
  return { ...comparison, score, parts, shares };
}

/** Compares by exact subtrees. The index has their weights, so the cost is that of the two documents alone. */
export function compareIndexed(corpus: Corpus, documents: readonly [Document, Document], top: number): Comparison {
  const pair: Dataset = {
    dag: corpus.dag,
    ids: documents.map(({ id }) => id),
    roots: Int32Array.from(documents, ({ root }) => root),
    formats: documents.map(({ format }) => format),
    classes: [],
    classOf: Int32Array.of(NO_CLASS, NO_CLASS),
    splits: [],
    words: { strings: [], starts: new Int32Array(3), pairs: new Int32Array(0) },
  };
  const weightOfVertex = (vertex: number): number =>
    idfWeight(corpus.documentCount, corpus.origins.holderCount(vertex));
  return compare(pair, { a: 0, b: 1, weightOfVertex, top });
}

/** A document's nodes, root first, each marked as shared with another or not. A large one loses shared detail first. */
function comparedTree(corpus: Corpus, outline: Outline, other: Document): ComparedNode[] {
  const { document, tree } = outline;
  const { shape, vertices, written } = viewedTree(corpus, outline);
  const isSorted = tree.rooting !== undefined && corpus.view.order !== 'ordered';
  const childrenInView = isSorted ? childrenByFirstLeaf(shape) : (node: number) => childrenOf(shape, node);
  const viewedNodes: number[] = [];
  const inOther = new Set(other.vertices);
  const nodes: ComparedNode[] = [];
  const depths: number[] = [];
  const own: number[] = [];
  const shared: number[] = [];

  function add(viewed: number, depth: number): number {
    const vertex = vertices[viewed];
    const node = written?.[viewed] ?? viewed;
    viewedNodes.push(viewed);
    const isShared = inOther.has(vertex);
    (isShared ? shared : own).push(nodes.length);
    depths.push(depth);
    nodes.push({
      node,
      name: nameOfNode(document.format, vertexLabel(corpus.dag, vertex)),
      hint: hintOf(tree, node),
      ...contentOf(outline, node),
      size: shape.size[viewed],
      shared: isShared ? keyOf(corpus.dag, vertex) : undefined,
      children: [],
      childCount: corpus.dag.childCount[vertex],
    });
    return nodes.length - 1;
  }

  add(rootOf(shape), 0);
  // Each queue grows as it is read, which makes this a breadth-first walk. The second never adds to the first, since
  // all children of a shared subtree are shared too.
  for (const queue of [own, shared]) {
    for (const place of queue) {
      const room = depths[place] < MOST_DEPTH ? Math.min(MOST_CHILDREN, MOST_NODES - nodes.length) : 0;
      const children = room > 0 ? childrenInView(viewedNodes[place]).slice(0, room) : [];
      nodes[place].children = children.map((child) => add(child, depths[place] + 1));
    }
  }
  return nodes;
}

/** An unrooted tree is drawn from the root that the view gives it, so that two spellings of it line up. */
function viewedTree(
  { view }: Corpus,
  { tree, vertices }: Outline,
): { shape: Tree; vertices: Int32Array; written?: Int32Array } {
  const turned = ignoresRoot(tree, view.order) ? rerooted(tree) : undefined;
  if (!turned) return { shape: tree, vertices };
  const { size, written, nodeOf } = turned;
  const turnedVertices = new Int32Array(size.length);
  nodeOf.forEach((node, at) => (turnedVertices[node] = vertices[at]));
  const tag = size.map((_, node) => tree.tag[written[node]]);
  return { shape: { tags: tree.tags, tag, size }, vertices: turnedVertices, written };
}

/**
 * Where sibling order is ignored, clades are sorted by the first of their leaves' names, so that like clades face each
 * other.
 */
function childrenByFirstLeaf(tree: Tree): (node: number) => number[] {
  const firstLeaves: string[] = [];
  for (let node = 0; node < tree.size.length; node++) {
    const names = childrenOf(tree, node).map((child) => firstLeaves[child]);
    firstLeaves.push(names.length === 0 ? tagOf(tree, node) : names.reduce((a, b) => (b < a ? b : a)));
  }
  const byFirstLeaf = (a: number, b: number): number =>
    Number(firstLeaves[a] > firstLeaves[b]) - Number(firstLeaves[a] < firstLeaves[b]);
  return (node) => childrenOf(tree, node).sort(byFirstLeaf);
}

function contentOf(outline: Outline, node: number): Pick<ComparedNode, 'text' | 'hasOwnText' | 'address'> {
  const text = wordsOf(outline, node) || undefined;
  if (!isMarkup(outline.document.format)) return { text };
  return {
    text,
    hasOwnText: text !== undefined && ownTextOf(outline, node) !== '',
    address:
      addressOf(outline.tree, node) ?? ((text === undefined && writeAttributes(outline.tree, node)) || undefined),
  };
}

function hintOf(tree: Tree, node: number): string {
  const id = attributeOf(tree, node, 'id');
  const classes = classNamesOf(tree, node).map((name) => `.${name}`);
  return `${id ? `#${id}` : ''}${classes.join('')}`.slice(0, LONGEST_HINT);
}
