/** What the HTML report needs to compare each document with its nearest neighbours. Trees are stored as one DAG. */
import type { Progress } from '../../base/progress';
import type { Corpus } from '../../index/corpus/corpus';
import type { Document } from '../../index/corpus/document';
import { childVertices, keyOf, vertexLabel } from '../../method/dag/vertices';
import { range } from '../../method/kernel/sparse';
import { DEFAULT_SEED, seededRandom, shuffle } from '../../method/learn/random';
import { nameOfNode } from '../../syntax/formats/notation';
import { compareIndexed } from '../similarity/compared-tree';
import { similarDocuments } from '../similarity/similar';
import { sentencesOf } from '../snippets/sentences';

/** Numbers that stand for documents, vertices and names are places in these lists. */
export interface StoredComparisons {
  /** How many documents there are, stored or not. */
  readonly total: number;
  readonly documents: readonly StoredDocument[];
  readonly names: readonly string[];
  /** Each vertex's name, then its children. Children come before their parents. */
  readonly vertices: readonly (readonly number[])[];
  /** For the vertices that a pair lists as shared, their notation. */
  readonly notations: Readonly<Record<number, string>>;
}

export interface StoredDocument {
  readonly id: string;
  readonly root: number;
  readonly sentence?: string;
  /** The nearest first. None for a document that is stored only as another's neighbour. */
  readonly neighbours: StoredPair[];
}

export interface StoredPair {
  readonly document: number;
  readonly score: number;
  readonly sharedCount: number;
  /** The shared subtrees that add most to the score. */
  readonly shared: readonly (readonly [vertex: number, countA: number, countB: number, contribution: number])[];
}

/**
 * Few neighbours, and few shared subtrees for each, are stored, so that more documents fit within `MOST_CHARACTERS`.
 */
const NEIGHBOURS = 3;
const SHARED_LISTED = 5;
/** No document is added once the data has this many characters, so that the file can still be sent by mail. */
const MOST_CHARACTERS = 4_000_000;
/** Each search reads the whole index, so a large workspace gets fewer of them: this many divided by its documents. */
const SEARCH_BUDGET = 25_000_000;
/** In nodes. A larger document would take much of the room, and could not be drawn whole. */
const LARGEST_DOCUMENT = 20_000;

/** Documents are added in a seeded random order, so that those which get in are a fair sample. */
export function storedComparisonsOf(
  corpus: Corpus,
  progress?: Progress,
  mostCharacters = MOST_CHARACTERS,
): StoredComparisons {
  const { documents } = corpus;
  const eligible = documents.filter(({ root }) => corpus.dag.size[root] <= LARGEST_DOCUMENT);
  const isEligible = new Set(eligible);
  const queries = shuffle(range(eligible.length), seededRandom(DEFAULT_SEED)).slice(
    0,
    SEARCH_BUDGET / documents.length,
  );
  const store = new Store(corpus, eligible);
  for (const [done, query] of queries.entries()) {
    if (store.characters >= mostCharacters) break;
    progress?.(Math.max(done / queries.length, store.characters / mostCharacters), 'Comparing neighbours');
    for (const { document } of similarDocuments(corpus, eligible[query], NEIGHBOURS)) {
      if (isEligible.has(document)) store.addPair(eligible[query], document);
    }
  }
  const { names, vertices, notations } = store;
  return { total: documents.length, documents: store.documents, names: [...names.keys()], vertices, notations };
}

class Store {
  /** The length of the JSON so far. */
  characters = 0;
  readonly documents: StoredDocument[] = [];
  readonly names = new Map<string, number>();
  readonly vertices: number[][] = [];
  readonly notations: Record<number, string> = {};
  private readonly documentPlaces = new Map<Document, number>();
  private readonly vertexPlaces = new Map<number, number>();
  private readonly sentences: ReadonlyMap<string, string | null>;

  constructor(
    private readonly corpus: Corpus,
    eligible: readonly Document[],
  ) {
    const ids = eligible.map(({ id }) => id);
    this.sentences = new Map(sentencesOf(corpus, ids).map((sentence, at) => [ids[at], sentence]));
  }

  addPair(a: Document, b: Document): void {
    const [placeA, placeB] = [this.addDocument(a), this.addDocument(b)];
    const { score, shared, totals } = compareIndexed(this.corpus, [a, b], SHARED_LISTED);
    const byKey = new Map(Array.from(a.vertices, (vertex) => [keyOf(this.corpus.dag, vertex), vertex]));
    const listed = shared.map(({ key = '', subtree, countA, countB, contribution }) => {
      const place = this.placeOf(byKey.get(key) ?? a.root);
      this.notations[place] ??= this.counted([place, subtree] as const)[1];
      return [place, countA, countB, rounded(contribution)] as const;
    });
    const pair = { document: placeB, score: rounded(score), sharedCount: totals.shared, shared: listed };
    this.documents[placeA].neighbours.push(this.counted(pair));
  }

  private addDocument(document: Document): number {
    const known = this.documentPlaces.get(document);
    if (known !== undefined) return known;
    const { dag } = this.corpus;
    for (const vertex of document.vertices) {
      if (this.vertexPlaces.has(vertex)) continue;
      const name = nameOfNode(document.format, vertexLabel(dag, vertex));
      const nameNumber = this.names.get(name) ?? this.names.set(this.counted(name), this.names.size).size - 1;
      const children = Array.from(childVertices(dag, vertex), (child) => this.placeOf(child));
      this.vertexPlaces.set(vertex, this.vertices.push(this.counted([nameNumber, ...children])) - 1);
    }
    const { id, root } = document;
    const stored = { id, root: this.placeOf(root), sentence: this.sentences.get(id) ?? undefined, neighbours: [] };
    this.documentPlaces.set(document, this.documents.length);
    return this.documents.push(this.counted(stored)) - 1;
  }

  private placeOf(vertex: number): number {
    return this.vertexPlaces.get(vertex) ?? 0;
  }

  /**
   * Adds a value's length in the page to `characters`, and gives the value back. The page writes each `<` as an escape
   * of six characters.
   */
  private counted<Value>(value: Value): Value {
    this.characters += JSON.stringify(value).replaceAll('<', '\\u003c').length + 1;
    return value;
  }
}

function rounded(share: number): number {
  return Number(share.toPrecision(4));
}
