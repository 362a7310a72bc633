import type { Buffer } from 'node:buffer';

/** The name of an element or an attribute, as a file has it. */
export interface WrittenName {
  readonly written: string;
  readonly spelling: Uint8Array;
}

/**
 * The number of slots. It is a power of two, so that a mask picks one, and many times the number of names in a
 * vocabulary such as HTML.
 */
const SLOTS = 4096;
/** A name of more bytes than this is not cached, so that the cache stays small. Real names are shorter. */
const LONGEST_KEPT = 64;

/**
 * Caches decoded names, since the files of a workspace use the same few over and over. Each slot holds the latest name
 * that hashed to it.
 */
export class NameCache<Name extends WrittenName> {
  private readonly recent = new Array<Name | undefined>(SLOTS).fill(undefined);

  constructor(private readonly create: (written: string, spelling: Uint8Array) => Name) {}

  at(bytes: Buffer, start: number, end: number): Name {
    let hash = 0;
    for (let at = start; at < end; at++) hash = (hash * 37 + bytes[at]) & (SLOTS - 1);
    const known = this.recent[hash];
    if (known?.spelling.length === end - start && isSpelledAt(bytes, start, known)) return known;
    const name = this.create(bytes.toString('utf8', start, end), new Uint8Array(bytes.subarray(start, end)));
    if (end - start <= LONGEST_KEPT) this.recent[hash] = name;
    return name;
  }
}

export function isSpelledAt(bytes: Buffer, start: number, { spelling }: WrittenName): boolean {
  if (start + spelling.length > bytes.length) return false;
  for (let at = 0; at < spelling.length; at++) if (bytes[start + at] !== spelling[at]) return false;
  return true;
}
