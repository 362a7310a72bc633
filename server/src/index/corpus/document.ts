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
  /** As users see it: relative to the working directory, or to the workspace. */
  readonly id: string;
  /** Absolute, for the class rules. */
  readonly path: string;
  /** The workspace folder, or the folder given on the command line, in which it was found. */
  readonly folder?: string;
  /** A guest is open in the editor but not part of the workspace: it can be looked up, and is never counted. */
  readonly guest?: boolean;
  /** A guest that lies in the workspace, and is read only because it is a translation or the source of one. */
  readonly paired?: boolean;
  /** Tells whoever reads files which state of this one was read. */
  readonly stamp?: number;
}

export interface CorpusFile extends FileName {
  /** None if the file was skipped. */
  readonly documents: readonly Document[];
  readonly problem?: Problem;
}

export interface DocumentName {
  readonly id: string;
  readonly file: CorpusFile;
  /** Which of the file's trees, from 0. */
  readonly index: number;
  readonly format: Format;
}

/** A tree as it lies in the shared DAG. */
export interface DocumentContent {
  readonly root: number;
  /** In an unordered view, its root in the DAG that keeps sibling order. */
  readonly orderedRoot: number | undefined;
  readonly words: Int32Array;
  readonly places: Places;
  readonly blocks: PackedBlocks;
  readonly links: PackedLinks;
  readonly skeleton: number;
  /** Without them, they are counted when asked for. */
  readonly frequencies?: Frequencies;
}

/** In a workspace of more documents, the further small ones count their subtrees anew each time, to save memory. */
const MOST_KEEPING_FREQUENCIES = 10_000;
const MOST_NODES_RECOUNTED = 500;

export function keepsFrequencies(slot: number, nodes: number): boolean {
  return slot < MOST_KEEPING_FREQUENCIES || nodes > MOST_NODES_RECOUNTED;
}

const pool = new IntPool();
const repeats = new IntList();

/** One tree. An edit replaces the object, so it can key a cache of whatever depends on its structure alone. */
export class Document implements DocumentName {
  readonly id: string;
  readonly file: CorpusFile;
  readonly index: number;
  readonly format: Format;
  readonly root: number;
  readonly orderedRoot: number | undefined;
  /** See `skeletonOf`. */
  readonly skeleton: number;
  // Set from the start, so that they lie in the object and need no second one.
  className: string | undefined = undefined;
  classSource: ClassSource | undefined = undefined;
  split: Split | undefined = undefined;

  /**
   * Its words, places, blocks and links and, once counted, its vertices and repeats, end to end, which saves an object
   * for each. Not even a view of them is kept: the getters below make theirs, so read them outside loops.
   */
  private slab: Int32Array = NONE;
  private offset = 0;
  private length = 0;
  private readonly placesStart: number;
  private readonly blocksStart: number;
  private readonly linksStart: number;
  private readonly verticesStart: number;
  /** Most vertices occur once. Each of the others has a pair here: which of the vertices it is, and its count. */
  private repeatsStart = 0;

  /** `slot` is its number in the origins. The arrays are copied. */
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

  /** Its distinct subtrees, in the order of `frequencies`. */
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

  /** The sum of its attribute words' weights, against the root of their number. A search asks every document for it. */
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

  /** The corpus's `links` reads them. */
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

/** By code unit and not by locale, so that every machine agrees; the trees of a file stay in their order. */
export function compareDocuments(a: Document, b: Document): number {
  return a.file === b.file ? a.index - b.index : a.file.id < b.file.id ? -1 : 1;
}

/** Whether two states of a file, both made while the other's vertices were in the DAG, give the same answers. */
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

export function isSameDocument(ours: Document, theirs: Document): boolean {
  return (
    ours.className === theirs.className &&
    ours.orderedRoot === theirs.orderedRoot &&
    ours.root === theirs.root &&
    haveSameItems(ours.words, theirs.words) &&
    haveSameItems(ours.places, theirs.places)
  );
}
