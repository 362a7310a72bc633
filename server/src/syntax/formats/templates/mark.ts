import type { Buffer } from 'node:buffer';

/** A stretch of a template that is its own code and no markup. Offsets count bytes. */
export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly isComment?: boolean;
}

/** Finds the marks of one kind of template, in order. */
export type MarkFinder = (bytes: Buffer) => Mark[];

/** A string on one line, in most languages. An apostrophe inside a word begins none. */
export const STRING = /"(?:[^"\\\r\n]|\\.){0,2000}"|(?<!\w)'(?:[^'\\\r\n]|\\.){0,2000}'/g;
