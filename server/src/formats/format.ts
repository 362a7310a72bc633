import type { Tree } from '../trees/tree';

export const FORMATS = ['xml', 'html', 'brackets', 'newick', 'dot-bracket'] as const;
export type Format = (typeof FORMATS)[number];

export interface ReadOptions {
  /** Whether trees get `attributes`. */
  readonly attributes: boolean;
  /** Whether trees get `spans`. */
  readonly positions: boolean;
  /** A file with a deeper tree is refused. */
  readonly maxDepth: number;
}

/** Why a file was skipped or only partly read. */
export interface Problem {
  /** A lower-case clause for a user, without the file's name: "`<p>` is never closed". */
  readonly reason: string;
  /** Where, from 0, if the cause has a place. */
  readonly position?: { readonly line: number; readonly character: number };
}

/** A file without trees always has a problem; one with both was partly read. */
export interface Reading {
  readonly format: Format;
  readonly trees: readonly Tree[];
  readonly problem?: Problem;
}
