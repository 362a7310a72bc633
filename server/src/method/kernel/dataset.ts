import type { Format } from '../../syntax/formats/format';
import type { Vertices } from '../dag/vertices';
import type { ClassGuess } from './class-guess';

export const NO_CLASS = -1;

export type Split = 'train' | 'validation' | 'test';

/**
 * Documents frozen for learning: plain data that can cross to another thread. A document is a number from 0, in the
 * order of the ids, so that results do not depend on how the index came about.
 */
export interface Dataset {
  readonly dag: Vertices;
  readonly ids: readonly string[];
  readonly roots: Int32Array;
  readonly formats: readonly Format[];
  /** Sorted, each with at least one document. */
  readonly classes: readonly string[];
  /** Each document's index in `classes`, or `NO_CLASS`. */
  readonly classOf: Int32Array;
  /** For each of `classes`, what is known of it if it was guessed. */
  readonly guesses?: readonly (ClassGuess | undefined)[];
  readonly splits: readonly (Split | undefined)[];
  /** The `attributes` patterns. */
  readonly words: Words;
  /** The `words` and `values` patterns, as entries of `word-bags.ts`. Missing where the text was not read. */
  readonly textWords?: Words;
}

/**
 * Patterns that the DAG does not keep. Document `d` has the pairs of word and count from
 * `pairs[starts[d]]` up to `pairs[starts[d + 1]]`. Like vertex numbers, word numbers depend on history.
 */
export interface Words {
  readonly strings: readonly string[];
  readonly starts: Int32Array;
  readonly pairs: Int32Array;
}
