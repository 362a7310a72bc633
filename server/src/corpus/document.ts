import type { Frequencies } from '../dag/frequencies';
import type { Format, Problem } from '../formats/format';
import type { Split } from '../kernel/dataset';
import type { Places } from './places';

/** Where a file is. Both names use forward slashes. */
export interface FileName {
  /** As users see it: relative to the working directory, or to the workspace. */
  readonly id: string;
  /** Absolute, for the class rules. */
  readonly path: string;
  /** The workspace folder, or the folder given on the command line, in which it was found. */
  readonly folder?: string;
  /** A guest is open in the editor but not part of the workspace: it can be looked up, and is never counted. */
  readonly guest?: boolean;
}

export interface CorpusFile extends FileName {
  /** None if the file was skipped. */
  readonly documents: readonly Document[];
  readonly problem?: Problem;
}

/** One tree. An edit replaces the object, so it can key a cache of whatever depends on its structure alone. */
export interface Document {
  readonly id: string;
  readonly file: CorpusFile;
  /** Which of the file's trees, from 0. */
  readonly index: number;
  readonly format: Format;
  /** Its number in the origins. */
  readonly slot: number;
  readonly root: number;
  readonly frequencies: Frequencies;
  /** Pairs of an attribute word and its count. */
  readonly words: Int32Array;
  readonly places: Places;
  className: string | undefined;
  split: Split | undefined;
}

/** By code unit and not by locale, so that every machine agrees; the trees of a file stay in their order. */
export function compareDocuments(a: Document, b: Document): number {
  return a.file === b.file ? a.index - b.index : a.file.id < b.file.id ? -1 : 1;
}
