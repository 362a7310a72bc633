import type { FamilyCounts, PatternCounts } from './counts';
import { learnFeatureSpace, type Block, type FeatureSpace } from './feature-space';
import { coordinateCount, coordinateOf } from './kappa';
import type { Recipe } from './recipe';
import type { SparseRows } from './sparse';
import { weightingOf, type Weighting } from './weighting';

/** A feature space together with the counts that it was learned on, for work that keeps neither. */
export class Embedding {
  private readonly space: FeatureSpace;

  constructor(
    private readonly counts: PatternCounts,
    recipe: Recipe,
    learnFrom: readonly number[],
    basis?: readonly number[],
  ) {
    this.space = learnFeatureSpace(counts, recipe, learnFrom, basis);
  }

  rowsOf(documents: readonly number[]): SparseRows {
    return embed(this.counts, this.space, documents);
  }
}

interface CountedBlock extends Block {
  readonly counts: FamilyCounts;
  readonly weightOf: Weighting;
}

/** Turns documents into vectors whose dot products are the recipe's kernel: a row for each, in their order. */
export function embed(counts: PatternCounts, space: FeatureSpace, documents: readonly number[]): SparseRows {
  const { recipe, width } = space;
  const blocks = space.blocks.map(({ bag, weights, firstColumn, spans }): CountedBlock => {
    const counted = counts.of(bag).count(documents);
    const weightOf = weightingOf(counted.source, recipe, weights);
    return { bag, weights, firstColumn, spans, counts: counted, weightOf };
  });
  const capacity = blocks.reduce((sum, block) => sum + countEntries(block, recipe, documents), 0);
  const starts = new Int32Array(documents.length + 1);
  const rows = { width, starts, columns: new Int32Array(capacity), values: new Float64Array(capacity) };
  documents.forEach((document, row) => {
    starts[row + 1] = starts[row];
    let blocksHeld = 0;
    for (const block of blocks) if (append(block, recipe, document, rows, row)) blocksHeld++;
    if (recipe.normalize && blocksHeld > 1) divide(rows, starts[row], starts[row + 1], Math.sqrt(blocksHeld));
  });
  return rows;
}

function countEntries({ counts, spans }: CountedBlock, { kappa }: Recipe, documents: readonly number[]): number {
  const { items } = counts.pairs;
  let entries = 0;
  for (const document of documents) {
    for (let at = counts.from[document]; at < counts.to[document]; at += 2) {
      if (items[at] < spans.length) entries += Math.min(spans[items[at]], coordinateCount(kappa, items[at + 1]));
    }
  }
  return entries;
}

/** Adds one block's part to the end of a row, and says whether the document has any weight in that block. */
function append(block: CountedBlock, recipe: Recipe, document: number, rows: SparseRows, row: number): boolean {
  const { counts, weightOf, firstColumn, spans } = block;
  const { kappa, normalize } = recipe;
  const { items } = counts.pairs;
  const start = rows.starts[row + 1];
  let end = start;
  let selfKernel = 0;
  for (let at = counts.from[document]; at < counts.to[document]; at += 2) {
    const pattern = items[at];
    const value = Math.sqrt(weightOf(pattern)) * coordinateOf(kappa, items[at + 1]);
    const coordinates = coordinateCount(kappa, items[at + 1]);
    selfKernel += coordinates * value * value;
    const kept = pattern < spans.length ? Math.min(coordinates, spans[pattern]) : 0;
    for (let offset = 0; offset < kept; offset++) {
      rows.columns[end] = firstColumn[pattern] + offset;
      rows.values[end++] = value;
    }
  }
  rows.starts[row + 1] = end;
  if (normalize && selfKernel > 0) divide(rows, start, end, Math.sqrt(selfKernel));
  return selfKernel > 0;
}

function divide({ values }: SparseRows, from: number, to: number, divisor: number): void {
  for (let at = from; at < to; at++) values[at] /= divisor;
}
