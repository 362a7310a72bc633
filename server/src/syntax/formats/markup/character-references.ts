/** Character references such as `&amp;`: reading them without losing the offsets, and writing them. */
import { decodeHTMLAttribute } from 'entities/decode';

const REFERENCE = /&#?\w+[;=]?/g;

export interface DecodedValue {
  readonly value: string;
  /** Maps an offset in `value` to the offset in the written text. */
  readonly writtenOffsetOf: (offset: number) => number;
}

export function decodeWithOffsets(written: string): DecodedValue {
  if (!written.includes('&')) return { value: written, writtenOffsetOf: (offset) => offset };
  /** For the end of each reference: its offset in the decoded value, and how much longer the text is up to there. */
  const shifts: [offset: number, shift: number][] = [];
  let shift = 0;
  const value = written.replace(REFERENCE, (reference, at: number) => {
    const decoded = decodeHTMLAttribute(reference);
    shift += reference.length - decoded.length;
    shifts.push([at + reference.length - shift, shift]);
    return decoded;
  });
  return { value, writtenOffsetOf: (offset) => offset + (shifts.findLast(([end]) => end <= offset)?.[1] ?? 0) };
}

/** A numeric reference, which every XML and HTML document can hold. */
export function numericReferenceTo(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/** Escapes a value so that it can stand in an attribute, between quotes of either kind. */
export function escapeAttributeValue(value: string): string {
  return value.replaceAll('&', '&amp;').replace(/["'<]/g, numericReferenceTo);
}
