import { haveSameItems } from '../../base/arrays';
import { IntList } from '../../base/int-list';
import { IntPool, SHORT_LIVED } from '../../base/int-pool';
import type { Frequencies, FrequencyCounter } from '../../method/dag/frequencies';
import type { Split } from '../../method/kernel/dataset';
import type { Format, Problem } from '../../syntax/formats/format';
import type { ClassSource } from '../classes/placement';
import type { PackedBlocks } from '../pages/packed-blocks';
import type { Places } from '../places/places';
import { NONE } from './digest';
import type { PackedLinks } from './link-table';

/** Where a file is. Both names use forward slashes. */
export interface FileName {
  /** The file's name as users see it: relative to the working directory, or to the workspace. */
  readonly id: string;
  /** The absolute path, which the class rules use. */
  readonly path: string;
  /** The workspace folder, or the folder given on the command line, in which it was found. */
  readonly folder?: string;
  /** A guest is open in the editor but not part of the workspace: it can be looked up, and is never counted. */
  readonly guest?: boolean;
  /**
   * Whether the file is a guest that lies in the workspace, and is read only because it is a translation or the source
   * of one.
   */
  readonly paired?: boolean;
  /** Identifies the state of the file that was read, so that the host can tell whether it has changed since. */
  readonly stamp?: number;
}

export interface CorpusFile extends FileName {
  /** The file's documents. A file that was skipped has none. */
  readonly documents: readonly Document[];
  readonly problem?: Problem;
}

export interface DocumentName {
  readonly id: string;
  readonly file: CorpusFile;
  /** The index of the document's tree in its file, from 0. */
  readonly index: number;
  readonly format: Format;
}

/** A tree as it lies in the shared DAG. */
export interface DocumentContent {
  readonly root: number;
  /** In an unordered view, the root in the DAG that keeps sibling order. */
  readonly orderedRoot: number | undefined;
  readonly words: Int32Array;
  readonly places: Places;
  readonly blocks: PackedBlocks;
  readonly links: PackedLinks;
  readonly skeleton: number;
  /**
   * The tree's distinct subtrees with their counts. If these are not given, they are counted when they are asked for.
   */
  readonly frequencies?: Frequencies;
}

/**
 * Documents in slots below this keep their frequencies. To save memory in a larger workspace, the further small ones
 * count their subtrees anew each time. The value is a round one.
 */
const MOST_KEEPING_FREQUENCIES = 10_000;
/**
 * A document with more nodes than this always keeps its frequencies, since counting them anew takes time in proportion
 * to its size.
 */
const MOST_NODES_RECOUNTED = 500;

export function keepsFrequencies(slot: number, nodes: number): boolean {
  return slot < MOST_KEEPING_FREQUENCIES || nodes > MOST_NODES_RECOUNTED;
}

const pool = new IntPool();
const repeats = new IntList();

/**
 * One tree of the corpus. An edit replaces the object, so it can be the key in a cache of whatever depends on its
 * structure alone.
 */
export class Document implements DocumentName {
  readonly id: string;
  readonly file: CorpusFile;
  readonly index: number;
  readonly format: Format;
  readonly root: number;
  readonly orderedRoot: number | undefined;
  /** The hash of the document's segments. See `skeletonOf`. */
  readonly skeleton: number;
  // These fields are set from the start, so that V8 stores them in the object itself and not in a second one.
  className: string | undefined = undefined;
  classSource: ClassSource | undefined = undefined;
  split: Split | undefined = undefined;

  /**
   * The shared array that holds, from `offset`, the document's words, places, blocks and links, and once they are
   * counted, its vertices and repeats. Packing them saves an object for each. The getters below make a new view on
   * every call, so read them outside loops.
   */
  private slab: Int32Array = NONE;
  private offset = 0;
  private length = 0;
  private readonly placesStart: number;
  private readonly blocksStart: number;
  private readonly linksStart: number;
  private readonly verticesStart: number;
  /**
   * Where the repeats start, or 0 until the vertices are counted. Most vertices occur once. Each of the others has a
   * pair there: its index among the vertices, and its count.
   */
  private repeatsStart = 0;

  /** `slot` is the document's number in the origins. The arrays are copied. */
  constructor(
    name: DocumentName,
    readonly slot: number,
    { root, orderedRoot, words, places, blocks, links, skeleton, frequencies }: DocumentContent,
    private readonly counter: FrequencyCounter,
  ) {
    ({ id: this.id, file: this.file, index: this.index, format: this.format } = name);
    this.root = root;
    this.orderedRoot = orderedRoot;
    this.placesStart = words.length;
    this.skeleton = skeleton;
    this.blocksStart = words.length + places.length;
    this.linksStart = this.blocksStart + blocks.length;
    this.verticesStart = this.linksStart + links.length;
    if (frequencies) this.pack([words, places, blocks, links], frequencies);
    else if (this.verticesStart > 0) this.keep(pool.join(words, places, blocks, links));
  }

  /** The document's distinct subtrees, in the order of `frequencies`. */
  get vertices(): Int32Array {
    if (this.isRecounted) return this.frequencies.vertices;
    this.countVertices();
    return this.part(this.verticesStart, this.repeatsStart);
  }

  get frequencies(): Frequencies {
    if (this.isRecounted) {
      const { vertices, counts } = this.counter.borrow(this.root);
      return { vertices: SHORT_LIVED.join(vertices), counts: SHORT_LIVED.join(counts) };
    }
    const { vertices, packed } = this;
    const counts = SHORT_LIVED.allocate(vertices.length).fill(1);
    for (let at = this.repeatsStart; at < packed.length; at += 2) counts[packed[at]] = packed[at + 1];
    return { vertices, counts };
  }

  /** Works out `frequencies` and keeps them, unless that is done. It needs the root in the DAG. */
  countVertices(): void {
    if (this.repeatsStart === 0) this.pack([this.packed], this.counter.borrow(this.root));
  }

  /** How often it holds a vertex. */
  countOf(vertex: number): number {
    this.countVertices();
    const { vertices, packed } = this;
    for (let at = this.repeatsStart; at < packed.length; at += 2) {
      if (vertices[packed[at]] === vertex) return packed[at + 1];
    }
    return vertices.includes(vertex) ? 1 : 0;
  }

  /** Pairs of an attribute word and its count. */
  get words(): Int32Array {
    return this.part(0, this.placesStart);
  }

  /**
   * The sum of the weights of the document's attribute words, divided by the square root of their number. It reads the
   * slab directly, since a search calls it for every document.
   */
  weighWords(weights: Float64Array): number {
    const { slab, offset, placesStart } = this;
    let sum = 0;
    for (let at = offset; at < offset + placesStart; at += 2) if (slab[at] < weights.length) sum += weights[slab[at]];
    return sum === 0 ? 0 : sum / Math.sqrt(placesStart);
  }

  get places(): Places {
    return this.part(this.placesStart, this.blocksStart);
  }

  get blocks(): PackedBlocks {
    return this.part(this.blocksStart, this.linksStart);
  }

  get hasBlocks(): boolean {
    return this.linksStart > this.blocksStart;
  }

  /** The document's packed links, which the corpus's `LinkTable` can read. */
  get links(): PackedLinks {
    return this.verticesStart > this.linksStart ? this.part(this.linksStart, this.verticesStart) : NONE;
  }

  private get packed(): Int32Array {
    return this.part(0, this.length);
  }

  private part(start: number, end: number): Int32Array {
    return this.slab.subarray(this.offset + start, this.offset + end);
  }

  private keep(packed: Int32Array): void {
    this.slab = pool.slabOf(packed);
    this.offset = packed.byteOffset / Int32Array.BYTES_PER_ELEMENT;
    this.length = packed.length;
  }

  private get isRecounted(): boolean {
    return this.repeatsStart === 0 && !keepsFrequencies(this.slot, this.counter.dag.size[this.root]);
  }

  private pack(parts: readonly Int32Array[], { vertices, counts }: Frequencies): void {
    repeats.length = 0;
    for (let at = 0; at < counts.length; at++) {
      if (counts[at] === 1) continue;
      repeats.push(at);
      repeats.push(counts[at]);
    }
    this.keep(pool.join(...parts, vertices, repeats.items.subarray(0, repeats.length)));
    this.repeatsStart = this.verticesStart + vertices.length;
  }
}

/**
 * Orders documents by their files' ids, and then as they stand in the file. It compares code units and ignores the
 * locale, so that every machine agrees.
 */
export function compareDocuments(a: Document, b: Document): number {
  return a.file === b.file ? a.index - b.index : a.file.id < b.file.id ? -1 : 1;
}

/**
 * Whether two states of a file give the same answers. Their vertices must have been in the DAG at the same time, since
 * only then do equal numbers mean equal subtrees.
 */
export function areEqual(a: CorpusFile, b: CorpusFile): boolean {
  return (
    !a.guest === !b.guest &&
    a.problem?.reason === b.problem?.reason &&
    a.documents.length === b.documents.length &&
    a.documents.every((document, at) => isSameDocument(document, b.documents[at]))
  );
}

/** Whether two states of a file agree in all that editing within its trees cannot change. */
export function isSameKindOfFile(a: CorpusFile, b: CorpusFile): boolean {
  return (
    !a.guest === !b.guest &&
    a.path === b.path &&
    a.documents.length === b.documents.length &&
    a.documents.at(0)?.format === b.documents.at(0)?.format
  );
}

export function isSameDocument(a: Document, b: Document): boolean {
  return (
    a.className === b.className &&
    a.orderedRoot === b.orderedRoot &&
    a.root === b.root &&
    haveSameItems(a.words, b.words) &&
    haveSameItems(a.places, b.places)
  );
}
