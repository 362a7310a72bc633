/** Picks the documents that are worth scoring, in a workspace that is too large to score whole. */
import type { Corpus } from '../../index/corpus/corpus';
import type { Document } from '../../index/corpus/document';
import type { PatternIndex } from '../../index/corpus/pattern-index';
import { idfWeight } from '../../method/kernel/weights';
import { isMarkup } from '../../syntax/formats/syntaxes';
import { bestOf, productsWith, type Match } from './similar';

/**
 * The rankings here are rough, so each gives this many more candidates than are asked for. Scoring a web page takes
 * half a millisecond, so the spare ones add little wait.
 */
const SPARE = 40;
/**
 * A subtree that more documents than this hold is skipped. It tells little about likeness, and visiting its holders
 * would take most of a search's time.
 */
const MOST_HOLDERS = 5000;

/**
 * Gives the documents that share the most rare subtrees with the query, and those that share the most rare attribute
 * words.
 */
export function candidatesFor(index: PatternIndex, query: Document, top: number): Document[] {
  const matches = bySubtrees(index.corpus, query, top + SPARE);
  const more = isMarkup(query.format) ? byAttributes(index, query, top + SPARE) : [];
  return [...matches, ...more].map(({ document }) => document);
}

function bySubtrees(corpus: Corpus, query: Document, top: number): Match[] {
  const { origins, dag } = corpus;
  const { vertices, counts } = query.frequencies;
  const isFollowed = (_: number, at: number): boolean =>
    vertices[at] === query.root || origins.holderCount(vertices[at]) <= MOST_HOLDERS;
  const products = productsWith(corpus, { vertices: vertices.filter(isFollowed), counts: counts.filter(isFollowed) });
  return bestOf(corpus, top, ({ root }, slot) => products[slot] && products[slot] / Math.sqrt(dag.size[root]));
}

function byAttributes(index: PatternIndex, query: Document, top: number): Match[] {
  const weights = wordWeightsOf(index, query);
  if (weights.length === 0) return [];
  return bestOf(index.corpus, top, (document, _, toBeat) => {
    const score = document.weighWords(weights);
    return score < toBeat || document.file.guest ? 0 : score;
  });
}

/** By a word's number in the corpus, its weight if the query has it. */
function wordWeightsOf(index: PatternIndex, query: Document): Float64Array {
  const table = index.table('attributes');
  const { words } = query;
  const weights = new Float64Array(words.reduce((most, word, at) => (at % 2 ? most : Math.max(most, word + 1)), 0));
  table.borrow(() => {
    const vector = table.vectorOf(query);
    for (let at = 0; at < vector.length; at += 2) {
      weights[table.firstOf(vector[at])] = idfWeight(index.kept.size, table.holders[vector[at]]);
    }
  });
  return weights;
}
