/**
 * Counts the documents that have a node of the same shape as a given one: the same labels down to some depth. The counts
 * come from the index's tables, so that a hover never searches.
 */
import type { Corpus } from '../../index/corpus/corpus';
import type { Depth } from '../../index/corpus/shape-counts';

export interface Holders {
  readonly total: number;
  /** In the order of the classes' names. */
  readonly byClass: readonly number[];
}

/**
 * Counts the holders of a vertex's shape at each depth, the deepest first. A depth at which the shape is the whole
 * subtree is skipped.
 */
export function* holdersOfShapes(corpus: Corpus, vertex: number): Generator<Holders & { depth: Depth }> {
  for (const depth of [2, 1, 0] as const) {
    if (depth === 0 || (depth <= corpus.classes.shapes.deepest && depth < corpus.dag.height[vertex])) {
      yield { depth, ...holdersOfShape(corpus, vertex, depth) };
    }
  }
}

export function holdersOfShape({ classes }: Corpus, vertex: number, depth: Depth): Holders {
  const [withoutClass, ...byClass] = classes.shapes.holdersOf(vertex, depth, [undefined, ...classes.names]);
  return { total: byClass.reduce((sum, count) => sum + count, withoutClass), byClass };
}
