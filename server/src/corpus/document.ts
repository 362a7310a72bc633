import type { Frequencies } from '../dag/frequencies';
import type { Format, Problem } from '../formats/format';
import type { Split } from '../kernel/dataset';
import type { Places } from './places';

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
  /** Tells whoever reads files which state of this one was read. */
  readonly stamp?: string;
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

/** One tree. An edit replaces the object, so it can key a cache of whatever depends on its structure alone. */
export class Document implements DocumentName {
  readonly id: string;
  readonly file: CorpusFile;
  readonly index: number;
  readonly format: Format;
  readonly root: number;
  /** In an unordered view, its root in the DAG that keeps sibling order. */
  orderedRoot: number | undefined;
  className: string | undefined;
  split: Split | undefined;

  /**
   * Its vertices, their counts, its words and its places, end to end: a typed array costs some 300 bytes however short
   * it is. The getters below make views, so read them outside loops.
   */
  readonly packed: Int32Array;
  private readonly vertexCount: number;
  private readonly placesStart: number;

  /** `slot` is its number in the origins. The arrays are copied. */
  constructor(
    name: DocumentName,
    readonly slot: number,
    { vertices, counts }: Frequencies,
    words: Int32Array,
    places: Places,
  ) {
    ({ id: this.id, file: this.file, index: this.index, format: this.format } = name);
    this.root = vertices[vertices.length - 1];
    this.vertexCount = vertices.length;
    this.placesStart = 2 * vertices.length + words.length;
    this.packed = new Int32Array(this.placesStart + places.length);
    this.packed.set(vertices);
    this.packed.set(counts, vertices.length);
    if (words.length > 0) this.packed.set(words, 2 * vertices.length);
    if (places.length > 0) this.packed.set(places, this.placesStart);
  }

  get frequencies(): Frequencies {
    const { packed, vertexCount } = this;
    return { vertices: packed.subarray(0, vertexCount), counts: packed.subarray(vertexCount, 2 * vertexCount) };
  }

  /** How often it holds a vertex. */
  countOf(vertex: number): number {
    const { vertices, counts } = this.frequencies;
    return counts[vertices.indexOf(vertex)] ?? 0;
  }

  /** Pairs of an attribute word and its count. */
  get words(): Int32Array {
    return this.packed.subarray(2 * this.vertexCount, this.placesStart);
  }

  get places(): Places {
    return this.packed.subarray(this.placesStart);
  }
}

/** By code unit and not by locale, so that every machine agrees; the trees of a file stay in their order. */
export function compareDocuments(a: Document, b: Document): number {
  return a.file === b.file ? a.index - b.index : a.file.id < b.file.id ? -1 : 1;
}

/** Whether two states of a file, both made while the other's vertices were in the DAG, give the same answers. */
export function areEqual(a: CorpusFile, b: CorpusFile): boolean {
  const sameDocument = (ours: Document, theirs: Document): boolean =>
    ours.className === theirs.className &&
    ours.orderedRoot === theirs.orderedRoot &&
    ours.packed.length === theirs.packed.length &&
    ours.packed.every((value, at) => value === theirs.packed[at]);
  return (
    !a.guest === !b.guest &&
    a.problem?.reason === b.problem?.reason &&
    a.documents.length === b.documents.length &&
    a.documents.every((document, at) => sameDocument(document, b.documents[at]))
  );
}
