import type { Corpus } from '../../index/corpus/corpus';
import { compareDocuments, type Document } from '../../index/corpus/document';
import type { Frequencies } from '../../method/dag/frequencies';
import { MANY_TIMES, slotOf, timesOf } from '../../method/dag/origins';
import { coordinateOf } from '../../method/kernel/kappa';
import { idfWeight } from '../../method/kernel/weights';

export interface Match {
  readonly document: Document;
  readonly score: number;
}

/** The documents most like this one by exact subtrees (`SIMILARITY_RECIPE`), best first. */
export function similarDocuments(corpus: Corpus, query: Document, top: number): Match[] {
  const products = productsWith(corpus, query.frequencies);
  const normOf = normsIn(corpus);
  const queryNorm = normOf(query);
  const { rarities } = corpus;
  const rarest = Math.sqrt(idfWeight(corpus.documentCount, 0));
  products[query.slot] = 0;
  return bestOf(corpus, top, (document, slot, toBeat) => {
    const product = products[slot];
    // Most documents lose even with the least norm that they could have, which spares working out the true one.
    if (product === 0 || product < toBeat * queryNorm * Math.sqrt(rarities.leastSquareOf(slot, rarest))) return 0;
    return Math.min(1, product / (queryNorm * normOf(document)));
  });
}

/** The raw kernel of a tree with every document, by slot. The origins lead to those that share anything. */
export function productsWith(corpus: Corpus, { vertices, counts }: Frequencies): Float64Array {
  const products = new Float64Array(corpus.bySlot.length);
  vertices.forEach((vertex, place) => {
    const origins = corpus.origins.of(vertex);
    const factor = idfWeight(corpus.documentCount, origins.length) * damped(counts[place]);
    for (let at = 0; at < origins.length; at++) {
      const slot = slotOf(origins[at]);
      const times = timesOf(origins[at]);
      products[slot] += factor * damped(times < MANY_TIMES ? times : (corpus.bySlot[slot]?.countOf(vertex) ?? times));
    }
  });
  return products;
}

/**
 * Gives the `top` documents with a score above 0, with ties decided by id. `scoreOf` may return 0 early for a document
 * that cannot reach `toBeat`.
 */
export function bestOf(
  corpus: Corpus,
  top: number,
  scoreOf: (document: Document, slot: number, toBeat: number) => number,
): Match[] {
  const byRank = (a: Match, b: Match): number => b.score - a.score || compareDocuments(a.document, b.document);
  let best: Match[] = [];
  let worstKept = Number.MIN_VALUE;
  const { bySlot } = corpus;
  for (let slot = 0; slot < bySlot.length; slot++) {
    const document = bySlot[slot];
    if (!document) continue;
    const score = scoreOf(document, slot, worstKept);
    if (score < worstKept || best.push({ document, score }) < 4 * top) continue;
    best = best.sort(byRank).slice(0, top);
    worstKept = best.at(-1)?.score ?? Infinity;
  }
  return best.sort(byRank).slice(0, top);
}

const DAMPED = Float64Array.from({ length: 256 }, (_, count) => coordinateOf('log', count));

/** One side of the `log` κ, from a table: a search takes millions of them. */
export function damped(count: number): number {
  return count < DAMPED.length ? DAMPED[count] : coordinateOf('log', count);
}

/** Gives a function for documents' norms. It is valid only until the corpus changes, since that moves every weight. */
function normsIn({ origins, documentCount }: Corpus): (document: Document) => number {
  const weights = new Float64Array(documentCount + 1);
  return ({ frequencies: { vertices, counts } }) => {
    let sum = 0;
    for (let at = 0; at < vertices.length; at++) {
      const holders = origins.holderCount(vertices[at]);
      sum += (weights[holders] ||= idfWeight(documentCount, holders)) * damped(counts[at]) ** 2;
    }
    return Math.sqrt(sum);
  };
}
