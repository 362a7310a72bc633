import type { Buffer } from 'node:buffer';
import type { Position } from '../trees/positions';
import type { Tree } from '../trees/tree';
import type { ContentModel } from './content-model';
import type { Editor } from './editor';
import type { Forest } from './forest';
import type { SYNTAXES } from './syntaxes';

export type Format = keyof typeof SYNTAXES;

export interface ReadOptions {
  /** Whether trees get `attributes`. */
  readonly attributes: boolean;
  /** Whether trees get `spans`. */
  readonly positions: boolean;
  /** Whether `readUtf8` leaves them in bytes. Otherwise they count UTF-16 units. */
  readonly byteOffsets?: boolean;
  /** A file with a deeper tree is refused. */
  readonly maxDepth: number;
}

/** Why a file was skipped or only partly read. */
export interface Problem {
  /** A lower-case clause for a user, without the file's name: "`<p>` is never closed". */
  readonly reason: string;
  /** Where, from 0, if the cause has a place. */
  readonly position?: Position;
  /** How many more faults the file has, if any. Most follow from the first. */
  readonly laterFaults?: number;
}

/** A file without trees always has a problem; one with both was partly read. */
export interface Reading {
  readonly format: Format;
  readonly trees: readonly Tree[];
  readonly problem?: Problem;
}

/** What a tree's spans count in: a string, or the undecoded bytes of one. */
export type SourceText = Pick<string, 'charCodeAt'> & { slice(start: number, end: number): string };

/** A file's name or path, and its format if the configuration or the editor gives one. */
export interface Source {
  readonly name: string;
  readonly format?: Format;
  /** The user named it, and so is told why it is no document. */
  readonly named?: boolean;
}

/** How a format writes a subtree on one line. A label is empty in a view that has none. */
export interface Notation {
  leaf(label: string): string;
  open(label: string): string;
  close(label: string): string;
  readonly separator: string;
  /** How a sentence names a node. */
  name(label: string): string;
}

/** All that there is to know about one format. */
export interface Syntax {
  /** Its name for people. */
  readonly title: string;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /** Extensions that other kinds of file have too. Such a file is no document, and no mistake, if it is of those. */
  readonly sharedExtensions?: readonly string[];
  /** The editor's language ids. */
  readonly languages: readonly string[];
  /** Nearly every repository has such files beside its documents, so they are documents only where they are wanted. */
  readonly isOptional?: boolean;
  /** Whether a file of this format may look like JSON. For any other, that shows a misnamed file. */
  readonly admitsJson?: boolean;
  readonly notation: Notation;
  /** Without it, a document has structure only. */
  readonly content?: ContentModel;
  /** Without it, findings have no fixes. */
  readonly editor?: Editor;
  /** Throws nothing but a `Refusal`. */
  read(text: string, options: ReadOptions, extension: string): Forest;
  /** The same for valid UTF-8 without a mark, where a format can save the time of decoding it. */
  readonly readUtf8?: (bytes: Buffer, options: ReadOptions, extension: string) => Forest;
}
