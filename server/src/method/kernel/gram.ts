import { PatternCounts } from './counts';
import type { Dataset } from './dataset';
import { Embedding } from './embedding';
import type { Recipe } from './recipe';
import { multiplyRow, transpose } from './sparse';

export interface GramOptions {
  readonly rows: readonly number[];
  /** By default, the columns are the same documents as the rows. */
  readonly columns?: readonly number[];
  /** The documents that weights are learned from: the columns, unless given. */
  readonly learnFrom?: readonly number[];
}

/** The kernel of each row's document with each column's, a row at a time: `[...gram()]` is the matrix. */
export function gram(dataset: Dataset, recipe: Recipe, options: GramOptions): Iterable<Float64Array> {
  const { rows, columns = rows, learnFrom = columns } = options;
  const embedding = new Embedding(new PatternCounts(dataset), recipe, learnFrom, columns);
  const vectors = embedding.rowsOf(rows);
  const index = transpose(columns === rows ? vectors : embedding.rowsOf(columns));
  return {
    *[Symbol.iterator]() {
      for (let row = 0; row < rows.length; row++) {
        const products = multiplyRow(vectors, row, index, new Float64Array(columns.length));
        yield recipe.normalize ? products.map(clampCosine) : products;
      }
    },
  };
}

/** Rounding leaves the cosine of equal documents a little off 1, on either side. */
export function clampCosine(cosine: number): number {
  return cosine > 1 - 1e-13 ? 1 : cosine;
}
