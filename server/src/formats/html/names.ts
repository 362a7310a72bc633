import type { Buffer } from 'node:buffer';
import { html } from 'parse5';
import { standsAt } from '../markup/utf8';

/** The name of a tag or an attribute. */
export interface Name {
  readonly written: string;
  /** With its ASCII letters in lower case. */
  readonly name: string;
  readonly tagID: html.TAG_ID;
}

const SLOTS = 4096;
const LONGEST_KEPT = 64;

/** Pages use the same few hundred names, so each is decoded once. A slot holds the last name with its hash. */
const recent = new Array<Name | undefined>(SLOTS).fill(undefined);

export function nameAt(bytes: Buffer, start: number, end: number): Name {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash * 37 + bytes[at]) & (SLOTS - 1);
  const known = recent[hash];
  if (known?.written.length === end - start && standsAt(bytes, start, known.written)) return known;

  const written = bytes.toString('utf8', start, end);
  const name = written.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()).replaceAll('\0', '\ufffd');
  const found = { written, name, tagID: html.getTagID(name) };
  const isAscii = written.length === end - start;
  if (isAscii && written.length <= LONGEST_KEPT) recent[hash] = found;
  return found;
}
