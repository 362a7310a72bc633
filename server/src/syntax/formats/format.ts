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
  /** Whether `readUtf8` leaves the spans as offsets in bytes. Otherwise they count UTF-16 units. */
  readonly byteOffsets?: boolean;
  /** A file with a deeper tree is refused. */
  readonly maxDepth: number;
}

/** Why a file was skipped or only partly read. */
export interface Problem {
  /** A lower-case clause for a user, without the file's name: "`<p>` is never closed". */
  readonly reason: string;
  /** The line and column of the cause, counted from 0, if it has any. */
  readonly position?: Position;
  /** How many more faults the file has, if any. Most follow from the first. */
  readonly laterFaults?: number;
}

/**
 * The result of reading a file. A file without trees always has a problem, and one with both trees and a problem was
 * partly read.
 */
export interface Reading {
  readonly format: Format;
  readonly trees: readonly Tree[];
  readonly problem?: Problem;
}

/** The text that a tree's spans refer to: a string, or a view of its undecoded bytes. */
export type SourceText = Pick<string, 'charCodeAt'> & { slice(start: number, end: number): string };

/** A file's name or path, and its format if the configuration or the editor gives one. */
export interface Source {
  readonly name: string;
  readonly format?: Format;
  /** Whether the user named this file, and so should be told if it is no document. */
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
  /** The format's name, as users see it. */
  readonly title: string;
  /** The format's file extensions, in lower case and without the dot. */
  readonly extensions: readonly string[];
  /**
   * Extensions that other kinds of file have too. A file of another kind with such an extension is skipped without a
   * message.
   */
  readonly sharedExtensions?: readonly string[];
  /** The editor's language ids. */
  readonly languages: readonly string[];
  /**
   * Whether the format's files are documents only where the workspace wants them. Nearly every repository has some
   * Markdown, JSON or YAML beside its real documents.
   */
  readonly isOptional?: boolean;
  /** Whether a file of this format may look like JSON. In any other format, such a file is taken to be misnamed. */
  readonly admitsJson?: boolean;
  readonly notation: Notation;
  /** The content model. The documents of a format that lacks one have only a structure. */
  readonly content?: ContentModel;
  /** The editor. The findings in a format that lacks one have no fixes. */
  readonly editor?: Editor;
  /** Reads the trees of a text. It throws nothing but a `Refusal`. */
  read(text: string, options: ReadOptions, extension: string): Forest;
  /**
   * Reads valid UTF-8 without a byte-order mark as `read` would, for a format that can save the time of decoding it.
   */
  readonly readUtf8?: (bytes: Buffer, options: ReadOptions, extension: string) => Forest;
}
