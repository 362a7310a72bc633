import type { Corpus } from '../corpus/corpus';
import { compareDocuments, type Document } from '../corpus/document';
import type { Frequencies } from '../dag/frequencies';
import { MANY_TIMES, slotOf, timesOf } from '../dag/origins';
import { coordinateOf } from '../kernel/kappa';
import { idfWeight } from '../kernel/weights';

export interface Match {
  readonly document: Document;
  readonly score: number;
}

/** The documents most like this one under the similarity defaults (subtrees, `idf`, `log`), best first. */
export function similarDocuments(corpus: Corpus, query: Document, top: number): Match[] {
  const scale = scaleOf(corpus);
  const products = productsWith(corpus, query.frequencies);
  const queryNorm = scale.normOf(query);
  products[query.slot] = 0;
  return bestOf(corpus, top, (document, slot, toBeat) => {
    const product = products[slot];
    if (product === 0 || product < toBeat * queryNorm * scale.leastNormOf(slot)) return 0;
    return Math.min(1, product / (queryNorm * scale.normOf(document)));
  });
}

/** The raw kernel of a tree with every document, by slot. The origins lead to those that share anything. */
export function productsWith(corpus: Corpus, { vertices, counts }: Frequencies): Float64Array {
  const scale = scaleOf(corpus);
  const products = new Float64Array(corpus.bySlot.length);
  vertices.forEach((vertex, place) => {
    const origins = corpus.origins.of(vertex);
    const factor = scale.weightOf(origins.length) * damped(counts[place]);
    for (let at = 0; at < origins.length; at++) {
      const slot = slotOf(origins[at]);
      const times = timesOf(origins[at]);
      products[slot] += factor * damped(times < MANY_TIMES ? times : (corpus.bySlot[slot]?.countOf(vertex) ?? times));
    }
  });
  return products;
}

/** The `top` documents with a score above 0. Ties go by id. A score below `toBeat` need not be worked out. */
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
function damped(count: number): number {
  return count < DAMPED.length ? DAMPED[count] : coordinateOf('log', count);
}

/** Weights and norms, worked out when needed. Any change of the corpus moves them all. */
class Scale {
  readonly revision: number;
  private readonly weights: Float64Array;
  private roughSquares: Float64Array | undefined;

  constructor(private readonly corpus: Corpus) {
    this.revision = corpus.revision;
    const { documentCount } = corpus;
    this.weights = new Float64Array(documentCount + 1).map((_, holders) => idfWeight(documentCount, holders));
  }

  weightOf(holders: number): number {
    return this.weights[holders];
  }

  normOf({ frequencies: { vertices, counts } }: Document): number {
    const { origins } = this.corpus;
    let sum = 0;
    for (let at = 0; at < vertices.length; at++) {
      sum += this.weightOf(origins.holderCount(vertices[at])) * damped(counts[at]) ** 2;
    }
    return Math.sqrt(sum);
  }

  /**
   * Never above `normOf`, and mostly just below. One pass over the origins gives all of these several times faster,
   * but its rounding depends on the DAG's history, so it only rules documents out.
   */
  leastNormOf(slot: number): number {
    if (!this.roughSquares) {
      this.roughSquares = new Float64Array(this.corpus.bySlot.length);
      const squares = DAMPED.map((side) => side * side);
      this.corpus.origins.addUp(this.roughSquares, this.weights, squares);
    }
    return Math.sqrt(this.roughSquares[slot]) * (1 - 1e-9);
  }
}

const scales = new WeakMap<Corpus, Scale>();

function scaleOf(corpus: Corpus): Scale {
  let scale = scales.get(corpus);
  if (scale?.revision !== corpus.revision) scales.set(corpus, (scale = new Scale(corpus)));
  return scale;
}
