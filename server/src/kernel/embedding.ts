import type { FamilyCounts, PatternCounts } from './counts';
import { coordinateCount, coordinateOf } from './kappa';
import type { PatternFamily, Recipe } from './recipe';
import type { SparseRows } from './sparse';
import { learnWeighting, type Weighting } from './weighting';

/** The columns of one family. Pattern `p` has `spans[p]` of them, from `firstColumn[p]`. */
interface Block {
  readonly family: PatternFamily;
  readonly counts: FamilyCounts;
  readonly weightOf: Weighting;
  readonly firstColumn: Int32Array;
  readonly spans: Int32Array;
}

/**
 * Turns documents into vectors whose dot products are a recipe's kernel.
 *
 * Weights are learned from `learnFrom`. Only the patterns of `basis` get columns; any other still counts towards its
 * document's norm. So a product is exact whenever one of its two documents is in the basis.
 */
export class Embedding {
  width = 0;
  private readonly blocks: readonly Block[];

  constructor(
    readonly counts: PatternCounts,
    readonly recipe: Recipe,
    learnFrom: readonly number[],
    basis: readonly number[] = learnFrom,
  ) {
    this.blocks = recipe.patterns.map((family) => {
      const ofFamily = counts.of(family);
      const weightOf = learnWeighting(ofFamily, recipe, learnFrom, counts.dataset.classOf);
      const { size } = ofFamily.count(basis).source;
      return { family, counts: ofFamily, weightOf, firstColumn: new Int32Array(size), spans: new Int32Array(size) };
    });
    for (const block of this.blocks) this.measureSpans(block, basis);
    this.numberColumns(basis);
  }

  /** One row for each document, in their order. */
  rowsOf(documents: readonly number[]): SparseRows {
    let capacity = 0;
    for (const block of this.blocks) capacity += this.countEntries(block, documents);
    const starts = new Int32Array(documents.length + 1);
    const rows = { width: this.width, starts, columns: new Int32Array(capacity), values: new Float64Array(capacity) };
    documents.forEach((document, row) => {
      starts[row + 1] = starts[row];
      let familiesHeld = 0;
      for (const block of this.blocks) if (this.append(block, document, rows, row)) familiesHeld++;
      if (this.recipe.normalize && familiesHeld > 1)
        divide(rows, starts[row], starts[row + 1], Math.sqrt(familiesHeld));
    });
    return rows;
  }

  /** The column of a pattern (the first, for `min`), if it has one. */
  columnOf(family: PatternFamily, pattern: number): number | undefined {
    const block = this.blocks.find((candidate) => candidate.family === family);
    return block && pattern < block.spans.length && block.spans[pattern] > 0 ? block.firstColumn[pattern] : undefined;
  }

  private measureSpans({ counts, weightOf, spans }: Block, basis: readonly number[]): void {
    const { items } = counts.pairs;
    for (const document of basis) {
      for (let at = counts.from[document]; at < counts.to[document]; at += 2) {
        const span = coordinateCount(this.recipe.kappa, items[at + 1]);
        if (span > spans[items[at]] && weightOf(items[at]) > 0) spans[items[at]] = span;
      }
    }
  }

  /** By first sight in the basis, whatever else has been counted. */
  private numberColumns(basis: readonly number[]): void {
    for (const { firstColumn } of this.blocks) firstColumn.fill(-1);
    for (const document of basis) {
      for (const { counts, firstColumn, spans } of this.blocks) {
        const { items } = counts.pairs;
        for (let at = counts.from[document]; at < counts.to[document]; at += 2) {
          if (firstColumn[items[at]] >= 0) continue;
          firstColumn[items[at]] = this.width;
          this.width += spans[items[at]];
        }
      }
    }
  }

  private countEntries({ counts, spans }: Block, documents: readonly number[]): number {
    const { items } = counts.count(documents).pairs;
    let entries = 0;
    for (const document of documents) {
      for (let at = counts.from[document]; at < counts.to[document]; at += 2) {
        if (items[at] >= spans.length) continue;
        entries += Math.min(spans[items[at]], coordinateCount(this.recipe.kappa, items[at + 1]));
      }
    }
    return entries;
  }

  /** Adds one family's part to the end of a row, and says whether the document has any weight in that family. */
  private append(block: Block, document: number, rows: SparseRows, row: number): boolean {
    const { counts, weightOf, firstColumn, spans } = block;
    const { kappa, normalize } = this.recipe;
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
}

function divide({ values }: SparseRows, from: number, to: number, divisor: number): void {
  for (let at = from; at < to; at++) values[at] /= divisor;
}
