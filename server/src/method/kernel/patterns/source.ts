/** Called when a document holds a pattern `count` more times, at a vertex if the pattern has a place. */
export type Visit = (pattern: number, count: number, vertex: number) => void;

/** Called with a pattern that was found at a vertex: the first `length` numbers of an array that is then used again. */
export type Spell = (spelling: Int32Array, length: number, vertex: number) => void;

/** Finds one family's patterns, and numbers them from 0 by first sight, so that no number depends on earlier edits. */
export interface PatternSource {
  /** How many patterns have been seen. */
  readonly size: number;
  /** Set if a document's patterns follow from its tree alone: each document's root. */
  readonly roots?: Int32Array;
  walk(document: number, visit: Visit): void;
  heightOf(pattern: number): number;
  /** Gives the function that forgets every pattern first seen from now on. */
  checkpoint(): () => void;
}
