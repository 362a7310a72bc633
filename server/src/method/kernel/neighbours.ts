import type { Progress } from '../../base/progress';
import { PatternCounts } from './counts';
import type { Dataset } from './dataset';
import { Embedding } from './embedding';
import { clampCosine } from './gram';
import type { Recipe } from './recipe';
import { withoutTestSide } from './sides';
import { multiplyRow, transpose } from './sparse';

export interface Neighbour {
  readonly document: number;
  readonly score: number;
}

export interface NeighbourOptions {
  readonly queries: readonly number[];
  /** Where neighbours come from: the queries, unless given. Weights are learned from it, without its test split. */
  readonly pool?: readonly number[];
  readonly top: number;
  /** Whether documents that share nothing with the query fill up the list, with a score of 0. */
  readonly unrelated?: boolean;
}

/**
 * For each query its best matches, through the inverted index: best first, ties by id, never the document itself.
 * Time grows with queries × pool, since some leaf is in nearly every document; memory does not.
 */
export function nearestNeighbours(
  dataset: Dataset,
  recipe: Recipe,
  { queries, pool = queries, top, unrelated = false }: NeighbourOptions,
  progress?: Progress,
): Neighbour[][] {
  const embedding = new Embedding(new PatternCounts(dataset), recipe, withoutTestSide(dataset, pool), pool);
  const vectors = embedding.rowsOf(queries);
  const index = transpose(pool === queries ? vectors : embedding.rowsOf(pool));
  const scores = new Float64Array(pool.length);
  return queries.map((query, row) => {
    if (row % 256 === 0) progress?.(row / queries.length, 'Finding similar documents');
    multiplyRow(vectors, row, index, scores);
    const best: Neighbour[] = [];
    let floor = unrelated ? 0 : Number.MIN_VALUE;
    for (let at = 0; at < pool.length; at++) {
      const score = recipe.normalize ? clampCosine(scores[at]) : scores[at];
      if (score < floor || pool[at] === query) continue;
      best.push({ document: pool[at], score });
      if (best.length > 2 * top) floor = keepBest(best, top).at(-1)?.score ?? Infinity;
    }
    return keepBest(best, top);
  });
}

function keepBest(neighbours: Neighbour[], top: number): Neighbour[] {
  neighbours.sort((a, b) => b.score - a.score || a.document - b.document).splice(top);
  return neighbours;
}
