import { detach } from '../../base/detach';
import { IntList } from '../../base/int-list';
import { reduceInView, type SmallDag } from '../../method/dag/reduce';
import { attributeWordsOf } from '../../method/kernel/attribute-words';
import { textWordsOf } from '../../method/kernel/text-words';
import { contentOf, hasContent } from '../../syntax/formats/content';
import type { Format, Problem, Reading, SourceText } from '../../syntax/formats/format';
import type { LocatedTree, Tree } from '../../syntax/trees/tree';
import { labelOf, type Labels, type Order } from '../../syntax/trees/view';
import { selectClasses, type SelectedClasses } from '../classes/selectors';
import type { Selector } from '../config/classes-from';
import { packBlocks, type PackedBlocks } from '../pages/packed-blocks';
import { blocksOf } from '../pages/page-blocks';
import { skeletonOf } from '../pages/skeleton';
import { placesOf, type Places } from '../places/places';
import { packLinks, type PackedLinks } from './link-table';

/** All that the index keeps of a file, packed so that a worker can send it and the cache can store it. */
export interface Digest {
  readonly format: Format;
  readonly problem?: Problem;
  readonly strings: readonly string[];
  /** For each tree, the parts of its `TreeDigest` in order, each array after its length. */
  readonly data: Int32Array;
  /** For each tree, the counts of its `words` patterns, if they were asked for. */
  readonly textWords?: readonly ReadonlyMap<string, number>[];
  /** For each tree, the classes that it states, if selectors were given. */
  readonly selected?: readonly SelectedClasses[];
}

/** The part of a digest that describes one tree. Its labels and words are indexes in the digest's `strings`. */
export interface TreeDigest {
  readonly dag: SmallDag;
  /** Pairs of an attribute word and its count. */
  readonly words: Int32Array;
  /** The tree's places, which refer to the vertices of `dag`. */
  readonly places: Places;
  readonly blocks: PackedBlocks;
  /** The tree's links, whose addresses are indexes in the digest's `strings`. */
  readonly links: PackedLinks;
  /** The hash of the tree's segments (see `skeletonOf`), or 0 if the content was not kept. */
  readonly skeleton: number;
}

export interface DigestOptions {
  readonly labels: Labels;
  /**
   * The view's order. It decides only where a phylogeny is rooted, since a digest always keeps the order of siblings.
   */
  readonly order?: Order;
  /** Whether to keep the words of the text, for classification. The reading must then have its `text`. */
  readonly words?: boolean;
  /** Whether to keep what comes from attributes. Counting and comparing subtrees is faster without. */
  readonly attributes: boolean;
  /** Whether to keep hashes of what comes from text, for the rules. The reading must then have its `text`. */
  readonly content?: boolean;
  /** The selectors that classes come from, if any do. */
  readonly selectors?: readonly Selector[];
}

/** A reading with what a digest needs besides its trees. If it has `text`, the trees have spans in that text. */
export interface TextReading extends Reading {
  readonly text?: SourceText;
  /** The file's path from the site's root, which its addresses are relative to. */
  readonly path?: string;
  /** The attribute words of the file's only tree, if they are counted already. */
  readonly counted?: CountedWords;
}

export interface CountedWords {
  readonly strings: Numbering;
  /** Pairs of an attribute word and its count. */
  readonly pairs: Int32Array;
}

/** This one array stands for every empty part, of which each document would otherwise have several. */
export const NONE = new Int32Array(0);

const packed = new IntList(4096);

export function digestOf(reading: TextReading, options: DigestOptions): Digest {
  const { format, trees, problem, text, path = '/', counted } = reading;
  const strings = counted?.strings ?? new Numbering();
  const view = { order: options.order ?? 'ordered', labels: options.labels };
  packed.length = 0;
  for (const tree of trees) {
    const { dag, vertexOf } = reduceInView(tree, view, strings.labelsOf(tree, options.labels));
    addPart(dag);
    addPart(options.attributes ? (counted?.pairs ?? wordsOf(tree, strings)) : NONE);
    addPart(options.attributes && options.content ? placesOf(tree, vertexOf).places : NONE);
    const keepsContent = options.content && text !== undefined && hasContent(reading);
    const page = keepsContent ? { format, tree: tree as LocatedTree, text, path } : undefined;
    addPart(page ? packBlocks(blocksOf(page)) : NONE);
    addPart(page ? packLinks(contentOf(page).links(page), (address) => strings.numberOf(address)) : NONE);
    packed.push(page ? skeletonOf(page) : 0);
  }
  const { selectors } = options;
  const plain = { format, problem, strings: strings.list, data: packed.toPooledArray() };
  const digest = selectors ? { ...plain, selected: trees.map((tree) => selectClasses(tree, selectors)) } : plain;
  if (!options.words) return digest;
  return { ...digest, textWords: trees.map((tree) => textWordsOf(format, tree, text, options.labels)) };
}

function addPart(part: ArrayLike<number>): void {
  packed.push(part.length);
  if (part.length > 0) packed.append(part);
}

/** A tree's attribute words, as pairs of a word and its count. The array is valid until the next call. */
export function wordsOf(tree: Tree, strings: Numbering): Int32Array {
  return tree.attributes ? attributeWordsOf(tree, (word) => strings.numberOf(word)) : NONE;
}

export function treesOf({ data }: Digest): TreeDigest[] {
  const trees: TreeDigest[] = [];
  let at = 0;
  const nextPart = (): Int32Array => {
    const length = data[at++];
    return length === 0 ? NONE : data.subarray(at, (at += length));
  };
  while (at < data.length) {
    trees.push({
      dag: nextPart(),
      words: nextPart(),
      places: nextPart(),
      blocks: nextPart(),
      links: nextPart(),
      skeleton: data[at++],
    });
  }
  return trees;
}

/** Numbers the strings of one file. */
export class Numbering {
  readonly list: string[] = [];
  private numbers: Map<string, number> | undefined;
  /**
   * The last table of tags that was appended to `list` as a whole, starting at `firstTag`. The trees of a file mostly
   * share one table.
   */
  private tags?: readonly string[];
  private firstTag = 0;

  numberOf(text: string): number {
    this.numbers ??= new Map();
    let number = this.numbers.get(text);
    if (number === undefined) this.numbers.set(text, (number = this.list.push(detach(text)) - 1));
    return number;
  }

  /** Gives the number of a node's label. */
  labelsOf(tree: Tree, labels: Labels): (node: number) => number {
    if (labels.kind !== 'tag') return (node) => this.numberOf(labelOf(tree, node, labels));
    if (this.tags !== tree.tags) {
      this.tags = tree.tags;
      this.firstTag = this.list.length;
      for (const tag of tree.tags) this.list.push(tag);
    }
    const { firstTag } = this;
    return (node) => firstTag + tree.tag[node];
  }
}
