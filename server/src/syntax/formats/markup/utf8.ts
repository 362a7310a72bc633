import { isAscii, type Buffer } from 'node:buffer';
import { isSpace, SPACE } from '../scan';

/** Moving through UTF-8 without decoding it. Markup is ASCII, and no byte of another character looks like ASCII. */

/**
 * The offset of the next `byte`, or the length if there is none. The first bytes are searched in a loop, since most
 * matches are near and a call to native code pays off only for far ones.
 */
export function findByte(bytes: Buffer, byte: number, from: number): number {
  const near = Math.min(from + 48, bytes.length);
  for (let at = from; at < near; at++) if (bytes[at] === byte) return at;
  const far = bytes.indexOf(byte, near);
  return far < 0 ? bytes.length : far;
}

/** The offset after the next `mark`, or -1. */
export function afterMark(bytes: Buffer, mark: string, from: number): number {
  const at = bytes.indexOf(mark, from, 'latin1');
  return at < 0 ? -1 : at + mark.length;
}

/** Skips white space, including that of other scripts, and returns the offset after it. */
export function afterSpace(bytes: Buffer, from: number): number {
  let at = from;
  while (at < bytes.length) {
    const length = bytes[at] <= SPACE ? 1 : bytes[at] < 0xc2 ? 0 : wideSpaceLength(bytes, at);
    if (length === 0) break;
    at += length;
  }
  return at;
}

function wideSpaceLength(bytes: Buffer, at: number): number {
  const length = bytes[at] < 0xe0 ? 2 : 3;
  return isSpace(bytes.toString('utf8', at, at + length).charCodeAt(0)) ? length : 0;
}

export function standsAt(bytes: Buffer, start: number, ascii: string): boolean {
  if (start + ascii.length > bytes.length) return false;
  for (let at = 0; at < ascii.length; at++) if (bytes[start + at] !== ascii.charCodeAt(at)) return false;
  return true;
}

/** Like `standsAt`, for a word that may be written in any case. `letters` is in lower case. */
export function standsInAnyCase(bytes: Buffer, start: number, letters: string): boolean {
  if (start + letters.length > bytes.length) return false;
  for (let at = 0; at < letters.length; at++) if ((bytes[start + at] | 0x20) !== letters.charCodeAt(at)) return false;
  return true;
}

/**
 * `utf16Offsets` stores one count for this many bytes. Its table then takes an eighth of the text's size, and a lookup
 * counts fewer than 32 bytes.
 */
const CHUNK = 32;

/** A function from offsets in valid UTF-8 to offsets in the same text as UTF-16. */
export function utf16Offsets(bytes: Buffer): (offset: number) => number {
  if (isAscii(bytes)) return (offset) => offset;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const unitsBefore = new Int32Array(Math.floor(bytes.length / CHUNK) + 1);
  for (let chunk = 1; chunk < unitsBefore.length; chunk++) {
    const start = (chunk - 1) * CHUNK;
    const units = isAsciiChunk(view, start) ? CHUNK : countUnits(bytes, start, start + CHUNK);
    unitsBefore[chunk] = unitsBefore[chunk - 1] + units;
  }
  return (offset) => {
    const chunk = Math.floor(offset / CHUNK);
    return unitsBefore[chunk] + countUnits(bytes, chunk * CHUNK, offset);
  };
}

function isAsciiChunk(view: DataView, start: number): boolean {
  let bits = 0;
  for (let at = start; at < start + CHUNK; at += 4) bits |= view.getInt32(at, true);
  return (bits & 0x80808080) === 0;
}

/** Counts the UTF-16 units in some UTF-8. A character counts at its first byte, and twice if it has four bytes. */
function countUnits(bytes: Buffer, start: number, end: number): number {
  let units = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte < 0x80 || byte >= 0xc0) units += byte >= 0xf0 ? 2 : 1;
  }
  return units;
}
