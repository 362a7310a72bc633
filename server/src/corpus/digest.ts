import { reduceTree, type SmallDag } from '../dag/reduce';
import { detach } from '../dag/string-table';
import type { Format, Problem, Reading } from '../formats/format';
import { attributeWordsOf } from '../kernel/attribute-words';
import { IntList } from '../trees/int-list';
import type { Tree } from '../trees/tree';
import { labelOf, type Labels } from '../trees/view';
import { placesOf, type Places } from './places';

/** All that the index keeps of a file, packed to cross from a worker and to lie in the cache. */
export interface Digest {
  readonly format: Format;
  readonly problem?: Problem;
  readonly strings: readonly string[];
  /** For each tree, the parts of its `TreeDigest` in order, each after its length. */
  readonly data: Int32Array;
}

/** Labels and words index the digest's `strings`. */
export interface TreeDigest {
  readonly dag: SmallDag;
  /** Pairs of an attribute word and its count. */
  readonly words: Int32Array;
  /** With the vertices of `dag`. */
  readonly places: Places;
}

export interface DigestOptions {
  readonly labels: Labels;
  /** Whether to keep what comes from attributes. Counting and comparing subtrees is faster without. */
  readonly attributes: boolean;
}

export function digestOf({ format, trees, problem }: Reading, options: DigestOptions): Digest {
  const strings = new Numbering();
  const data = new IntList();
  for (const tree of trees) {
    const { dag, vertexOf } = reduceTree(tree, strings.labelsOf(tree, options.labels));
    const words = options.attributes ? [...attributeWordsOf(tree)] : [];
    const places = options.attributes ? placesOf(tree, vertexOf).places : [];
    for (const part of [dag, words.flatMap(([word, count]) => [strings.numberOf(word), count]), places]) {
      data.push(part.length);
      data.append(part);
    }
  }
  return { format, problem, strings: strings.list, data: data.toArray() };
}

export function treesOf({ data }: Digest): TreeDigest[] {
  const trees: TreeDigest[] = [];
  let at = 0;
  const nextPart = (): Int32Array => data.subarray(at + 1, (at += data[at] + 1));
  while (at < data.length) trees.push({ dag: nextPart(), words: nextPart(), places: nextPart() });
  return trees;
}

/** Numbers the strings of one file. */
export class Numbering {
  readonly list: string[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(text: string): number {
    let number = this.numbers.get(text);
    if (number === undefined) this.numbers.set(text, (number = this.list.push(detach(text)) - 1));
    return number;
  }

  /** The number of each node's label. */
  labelsOf(tree: Tree, labels: Labels): Int32Array {
    const numbers = new Int32Array(tree.size.length);
    for (let node = 0; node < numbers.length; node++) numbers[node] = this.numberOf(labelOf(tree, node, labels));
    return numbers;
  }
}
