/** Called when a document holds a pattern `count` more times, at a vertex if the pattern has a place. */
export type Visit = (pattern: number, count: number, vertex: number) => void;

/** Called with a pattern that was found at a vertex: the first `length` numbers of an array that is then used again. */
export type Spell = (spelling: Int32Array, length: number, vertex: number) => void;

/** Finds one family's patterns, and numbers them from 0 by first sight, so that no number depends on earlier edits. */
export interface PatternSource {
  /** How many patterns have been seen. */
  readonly size: number;
  /**
   * Each document's root. It is set only if a document's patterns follow from its tree alone, so that equal trees are
   * counted once.
   */
  readonly roots?: Int32Array;
  walk(document: number, visit: Visit): void;
  heightOf(pattern: number): number;
  /** Returns a function that forgets every pattern which is first seen after this call. */
  checkpoint(): () => void;
}
