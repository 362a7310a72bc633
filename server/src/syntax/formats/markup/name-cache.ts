import type { Buffer } from 'node:buffer';

/** The name of an element or an attribute, as a file has it. */
export interface WrittenName {
  readonly written: string;
  readonly spelling: Uint8Array;
}

const SLOTS = 4096;
const LONGEST_KEPT = 64;

/** The files of a workspace use the same few names, so each is decoded once. A slot holds the last with its hash. */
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
