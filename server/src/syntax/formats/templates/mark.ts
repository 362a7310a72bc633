import type { Buffer } from 'node:buffer';

/** A mark is a stretch of a template that is the template's own code, and not markup. Its offsets count bytes. */
export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly isComment?: boolean;
}

/** Finds the marks of one kind of template, in order. */
export type MarkFinder = (bytes: Buffer) => Mark[];

/** Matches a string literal on one line, as most languages write it. An apostrophe inside a word does not begin one. */
export const STRING = /"(?:[^"\\\r\n]|\\.){0,2000}"|(?<!\w)'(?:[^'\\\r\n]|\\.){0,2000}'/g;
