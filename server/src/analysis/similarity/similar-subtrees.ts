import type { Corpus } from '../../index/corpus/corpus';
import type { Document } from '../../index/corpus/document';
import { referenceTo } from '../../index/outlines/outline';
import type { Reference } from '../../index/outlines/reference';
import { FrequencyCounter, type Frequencies } from '../../method/dag/frequencies';
import { childVertices, compareVertices, shapeOf, type Vertices } from '../../method/dag/vertices';
import { writeSubtree } from '../../syntax/formats/notation';
import { bestOf, productsWith } from './similar';

export interface SimilarSubtree {
  readonly example: Reference;
  readonly score: number;
  /** In the file's own notation, cut short if long. */
  readonly subtree: string;
  readonly size: number;
  /** How many documents hold it. */
  readonly documents: number;
}

// These bound the work, which is done on the thread that answers the editor.
const DOCUMENTS_SEARCHED = 300;
const NODES_COMPARED = 200_000;

/** The pick list shows this many near copies at most, which is more than a user steps through. */
const RESULTS = 30;
/**
 * Below this score two subtrees differ in clearly more parts than they share, and are not near copies. The exact value
 * is a judgement.
 */
const LEAST_SCORE = 0.4;
/** A subtree is written out up to this many nodes, which fit on one line. */
const NODES_SHOWN = 16;

interface Candidate {
  readonly vertex: number;
  readonly document: Document;
  readonly score: number;
}

/** Near copies of a subtree, best first. Its exact copies, its parts and whatever holds it are not listed. */
export function similarSubtrees(corpus: Corpus, query: number): SimilarSubtree[] {
  const { dag } = corpus;
  const counter = new FrequencyCounter(dag);
  const frequencies = counter.count(query);
  const parts = partsOf(dag, frequencies);
  const byRank = (a: Candidate, b: Candidate): number => b.score - a.score || compareVertices(dag, a.vertex, b.vertex);

  const scored: Candidate[] = [];
  let budget = NODES_COMPARED;
  for (const candidate of candidatesFor(corpus, query, frequencies).sort(byRank)) {
    const score = likeness(parts, partsOf(dag, counter.count(candidate.vertex)));
    if (score >= LEAST_SCORE) scored.push({ ...candidate, score });
    if ((budget -= dag.size[candidate.vertex]) < 0) break;
  }

  return withoutRelatives(scored.sort(byRank), counter).map(({ vertex, document, score }) => ({
    example: referenceTo(corpus, document, vertex),
    score,
    subtree: writeSubtree(document.format, vertex, shapeOf(dag), NODES_SHOWN),
    size: dag.size[vertex],
    documents: corpus.origins.holderCount(vertex),
  }));
}

/**
 * Keeps the best candidates, but drops one that lies inside or around a better one of the same document, since it would
 * lead to the same place.
 */
function withoutRelatives(ranked: readonly Candidate[], counter: FrequencyCounter): Candidate[] {
  const kept: (Candidate & { parts: Int32Array })[] = [];
  for (const candidate of ranked) {
    const parts = counter.count(candidate.vertex).vertices;
    const isRelative = kept.some(
      (better) =>
        better.document === candidate.document &&
        (better.parts.includes(candidate.vertex) || parts.includes(better.vertex)),
    );
    if (!isRelative && kept.push({ ...candidate, parts }) === RESULTS) break;
  }
  return kept;
}

/** Subtrees of about the query's size, roughly scored by how much of each the query's own subtrees cover. */
function candidatesFor(corpus: Corpus, query: number, frequencies: Frequencies): Candidate[] {
  const { dag } = corpus;
  const products = productsWith(corpus, frequencies);
  const covered = new Map(Array.from(frequencies.vertices, (vertex) => [vertex, dag.size[vertex]]));
  const seen = new Set(frequencies.vertices);
  const wrappers = new Set([query]);
  const candidates: Candidate[] = [];
  for (const { document } of bestOf(corpus, DOCUMENTS_SEARCHED, (_, slot) => products[slot])) {
    for (const vertex of document.vertices) {
      if (seen.has(vertex) || dag.size[vertex] > 2 * dag.size[query]) continue;
      seen.add(vertex);
      // What merely holds an exact copy is no near copy.
      if (childVertices(dag, vertex).some((child) => wrappers.has(child))) {
        wrappers.add(vertex);
        continue;
      }
      const nodes = childVertices(dag, vertex).reduce((sum, at) => sum + (covered.get(at) ?? 0), 0);
      covered.set(vertex, nodes);
      const score = nodes / Math.max(dag.size[vertex], dag.size[query]);
      if (nodes > 0 && 2 * dag.size[vertex] >= dag.size[query]) candidates.push({ vertex, document, score });
    }
  }
  return candidates;
}

/**
 * Counts what a subtree is made of: its complete subtrees, and its pairs of parent and child labels, which outlast a
 * change further down.
 */
function partsOf(dag: Vertices, { vertices, counts }: Frequencies): Map<number, number> {
  const parts = new Map<number, number>();
  vertices.forEach((vertex, place) => {
    parts.set(vertex, counts[place]);
    for (const child of childVertices(dag, vertex)) {
      const pair = dag.limit + dag.label[vertex] * dag.labels.length + dag.label[child];
      parts.set(pair, (parts.get(pair) ?? 0) + counts[place]);
    }
  });
  return parts;
}

/** The normalised kernel with κ = min and equal weights. */
function likeness(a: ReadonlyMap<number, number>, b: ReadonlyMap<number, number>): number {
  const kernel = (left: typeof a, right: typeof a): number => {
    let sum = 0;
    for (const [part, count] of left) sum += Math.min(count, right.get(part) ?? 0);
    return sum;
  };
  return kernel(a, b) / Math.sqrt(kernel(a, a) * kernel(b, b));
}
