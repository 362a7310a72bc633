/** The editor's similarity, by patterns that survive small edits. It gives the values of `tolerantRecipe`. */
import type { Corpus } from '../../index/corpus/corpus';
import { compareDocuments, type Document } from '../../index/corpus/document';
import { PatternIndex } from '../../index/corpus/pattern-index';
import type { PatternTable, Vector } from '../../index/corpus/pattern-table';
import { clampCosine } from '../../method/kernel/gram';
import { MARKUP_PATTERNS, TREE_PATTERNS } from '../../method/kernel/recipe';
import { idfWeight } from '../../method/kernel/weights';
import type { Format } from '../../syntax/formats/format';
import { isMarkup } from '../../syntax/formats/syntaxes';
import { candidatesFor } from './candidates';
import { damped, type Match } from './similar';

export type TolerantFamily = (typeof MARKUP_PATTERNS | typeof TREE_PATTERNS)[number];

/** How alike two documents are in one family of patterns. */
export interface FamilyScore {
  readonly patterns: TolerantFamily;
  readonly score: number;
}

const indexes = new WeakMap<Corpus, { markup: PatternIndex; trees: PatternIndex }>();

/** The index that serves queries of this format. It is empty until it is first used. */
export function patternIndexOf(corpus: Corpus, format: Format): PatternIndex {
  const both = indexes.get(corpus) ?? {
    markup: new PatternIndex(corpus, [...MARKUP_PATTERNS, 'labels']),
    trees: new PatternIndex(corpus, TREE_PATTERNS),
  };
  indexes.set(corpus, both);
  return isMarkup(format) ? both.markup : both.trees;
}

/** The documents most like this one, best first. Ties go by id. */
export function tolerantMatches(index: PatternIndex, query: Document, top: number): Match[] {
  index.update();
  const documents = new Set(index.kept);
  if (index.isSample) for (const candidate of candidatesFor(index, query, top)) documents.add(candidate);
  documents.delete(query);
  const others = [...documents];
  const { scores } = scoresOf(index, query, others);
  const least = Math.max(Number.MIN_VALUE, scores.toSorted().at(-top) ?? 0);
  return others
    .flatMap((document, at) => (scores[at] >= least ? { document, score: scores[at] } : []))
    .sort((a, b) => b.score - a.score || compareDocuments(a.document, b.document))
    .slice(0, top);
}

/** The score of one pair, and that of each family in which either has patterns. */
export function tolerantScore(index: PatternIndex, a: Document, b: Document): { score: number; parts: FamilyScore[] } {
  index.update();
  const { scores, families } = scoresOf(index, a, [b]);
  const parts = families
    .filter(({ isInQuery, isInOther }) => isInQuery || isInOther[0])
    .map(({ patterns, cosines }) => ({ patterns, score: clampCosine(cosines[0]) }));
  return { score: scores[0], parts };
}

interface Cosines {
  readonly cosines: Float64Array;
  /** Whether the query, and each other document, has any pattern of the family. */
  readonly isInQuery: boolean;
  readonly isInOther: Uint8Array;
}

/** Each family is normalised alone, then the whole again, by the number of families in which a document has patterns. */
function scoresOf(
  index: PatternIndex,
  query: Document,
  others: readonly Document[],
): { scores: Float64Array; families: (Cosines & { patterns: TolerantFamily })[] } {
  const { size } = index.kept;
  const weights = new Float64Array(size + 1).map((_, holders) => idfWeight(size, holders));
  const families = (isMarkup(query.format) ? MARKUP_PATTERNS : TREE_PATTERNS).map((patterns) => {
    const table = index.table(patterns);
    return { patterns, ...table.borrow(() => cosinesOf(table, weights, query, others)) };
  });
  const inQuery = families.filter(({ isInQuery }) => isInQuery).length;
  const scores = new Float64Array(others.length).map((_, at) => {
    let [sum, inOther] = [0, 0];
    for (const { cosines, isInOther } of families) {
      sum += cosines[at];
      inOther += isInOther[at];
    }
    return clampCosine(sum / Math.sqrt(inQuery * inOther));
  });
  return { scores, families };
}

/**
 * The cosine of the query with each other document, in one family of patterns. `weights` is indexed by a pattern's
 * number of holders.
 */
function cosinesOf(table: PatternTable, weights: Float64Array, query: Document, others: readonly Document[]): Cosines {
  const queryVector = table.vectorOf(query);
  const factors = new Float64Array(table.size);
  for (let at = 0; at < queryVector.length; at += 2) factors[queryVector[at]] = damped(queryVector[at + 1]);
  const queryNorm = multiply(queryVector, factors, table.holders, weights).norm;
  const cosines = new Float64Array(others.length);
  const isInOther = new Uint8Array(others.length);
  others.forEach((other, at) => {
    const { product, norm } = multiply(table.vectorOf(other), factors, table.holders, weights);
    cosines[at] = product === 0 ? 0 : product / (queryNorm * norm);
    isInOther[at] = Number(norm > 0);
  });
  return { cosines, isInQuery: queryNorm > 0, isInOther };
}

/** The norm comes with the product, since every edit moves the weights and so no norm can be kept. */
function multiply(
  vector: Vector,
  factors: Float64Array,
  holders: Int32Array,
  weights: Float64Array,
): { product: number; norm: number } {
  let product = 0;
  let square = 0;
  for (let at = 0; at < vector.length; at += 2) {
    const pattern = vector[at];
    const count = damped(vector[at + 1]);
    const weighted = weights[holders[pattern]] * count;
    square += weighted * count;
    if (pattern < factors.length) product += weighted * factors[pattern];
  }
  return { product, norm: Math.sqrt(square) };
}
