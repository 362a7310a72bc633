/** Decodes the values of attributes. */
import type { Buffer } from 'node:buffer';
import { decodeHTMLAttribute } from 'entities/decode';
import { LONGEST_DECODED_VALUE } from '../limits';
import { standsAt } from '../markup/utf8';

const NEEDS_DECODING = /[&\r\0\x80-\xff]/;
/** The number of cached values. It is a power of two, so that a mask picks a slot. */
const SLOTS = 8192;
/** A value of more bytes than this is not cached. It is mostly an address or a sentence, which seldom repeats. */
const LONGEST_KEPT = 96;

/**
 * Each slot holds the latest value that hashed to it and needed no decoding. Most values are classes that repeat, and
 * one string for all of them is quicker to make and to look up.
 */
const recent = new Array<string>(SLOTS).fill('');

export function valueAt(bytes: Buffer, start: number, end: number): string {
  const slot = end - start > LONGEST_KEPT ? undefined : slotOf(bytes, start, end);
  if (slot !== undefined && recent[slot].length === end - start && standsAt(bytes, start, recent[slot])) {
    return recent[slot];
  }
  const value = bytes.toString('latin1', start, end);
  if (NEEDS_DECODING.test(value)) return decodeReferences(bytes.toString('utf8', start, end));
  if (slot !== undefined) recent[slot] = value;
  return value;
}

function slotOf(bytes: Buffer, start: number, end: number): number {
  let slot = 0;
  for (let at = start; at < end; at++) slot = (slot * 37 + bytes[at]) & (SLOTS - 1);
  return slot;
}

function decodeReferences(value: string): string {
  if (value.length > LONGEST_DECODED_VALUE) return value;
  // The standard makes one line feed of any line break, and replaces a null (sections 13.2.3.5 and 13.2.5.36).
  return decodeHTMLAttribute(/[\r\0]/.test(value) ? value.replace(/\r\n?/g, '\n').replaceAll('\0', '\ufffd') : value);
}
