import type { FamilyCounts, PatternCounts } from './counts';
import { coordinateCount } from './kappa';
import { bagsOf, type Bag, type Recipe } from './recipe';
import { learnWeights, weightingOf, type LearnedWeights } from './weighting';

/** The columns of one bag. Pattern `p` has `spans[p]` of them, from `firstColumn[p]`. */
export interface Block {
  readonly bag: Bag;
  readonly weights: LearnedWeights;
  readonly firstColumn: Int32Array;
  readonly spans: Int32Array;
}

/** Each pattern's weight and columns, as plain data. Patterns go by their numbers in one `PatternCounts`. */
export interface FeatureSpace {
  readonly recipe: Recipe;
  readonly width: number;
  readonly blocks: readonly Block[];
}

/**
 * Weights are learned from `learnFrom`. Only the patterns of `basis` get columns; any other still counts towards its
 * document's norm. So a dot product is exact whenever one of its two documents is in the basis.
 */
export function learnFeatureSpace(
  counts: PatternCounts,
  recipe: Recipe,
  learnFrom: readonly number[],
  basis: readonly number[] = learnFrom,
  weightsOf = (bag: Bag): LearnedWeights => learnWeights(counts.of(bag), recipe, learnFrom, counts.dataset.classOf),
): FeatureSpace {
  const blocks = bagsOf(recipe.patterns).map((bag): Block => {
    const weights = weightsOf(bag);
    const spans = measureSpans(counts.of(bag), recipe, weights, basis);
    return { bag, weights, spans, firstColumn: new Int32Array(spans.length).fill(-1) };
  });
  return { recipe, blocks, width: numberColumns(counts, blocks, basis) };
}

/** The column of a pattern (the first, for `min`), if it has one. */
export function columnOf({ firstColumn, spans }: Block, pattern: number): number | undefined {
  return pattern < spans.length && spans[pattern] > 0 ? firstColumn[pattern] : undefined;
}

function measureSpans(
  counts: FamilyCounts,
  recipe: Recipe,
  weights: LearnedWeights,
  basis: readonly number[],
): Int32Array {
  const { pairs, from, to, source } = counts.count(basis);
  const { items } = pairs;
  const weightOf = weightingOf(source, recipe, weights);
  const spans = new Int32Array(source.size);
  for (const document of basis) {
    for (let at = from[document]; at < to[document]; at += 2) {
      const span = coordinateCount(recipe.kappa, items[at + 1]);
      if (span > spans[items[at]] && weightOf(items[at]) > 0) spans[items[at]] = span;
    }
  }
  return spans;
}

/** Numbers them in the order in which the basis first has them, whatever else has been counted. Gives the width. */
function numberColumns(counts: PatternCounts, blocks: readonly Block[], basis: readonly number[]): number {
  const blockCounts = blocks.map(({ bag }) => counts.of(bag));
  let width = 0;
  for (const document of basis) {
    for (let block = 0; block < blocks.length; block++) {
      const { firstColumn, spans } = blocks[block];
      const { pairs, from, to } = blockCounts[block];
      const { items } = pairs;
      for (let at = from[document]; at < to[document]; at += 2) {
        if (firstColumn[items[at]] >= 0) continue;
        firstColumn[items[at]] = width;
        width += spans[items[at]];
      }
    }
  }
  return width;
}
