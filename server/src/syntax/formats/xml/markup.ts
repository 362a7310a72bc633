import type { Buffer } from 'node:buffer';
import { LONGEST_DECODED_VALUE } from '../limits';
import { afterMark, afterSpace, standsAt } from '../markup/utf8';
import { APOSTROPHE, GREATER_THAN, LESS_THAN, QUOTE, SLASH } from '../scan';

/** The offset after the comment, CDATA section, processing instruction or declaration at `start`, or -1. */
export function skipMarkup(bytes: Buffer, start: number): number {
  if (standsAt(bytes, start, '<?')) return afterMark(bytes, '?>', start + 2);
  if (standsAt(bytes, start, '<!--')) return afterMark(bytes, '-->', start + 4);
  if (standsAt(bytes, start, '<![CDATA[')) return afterMark(bytes, ']]>', start + 9);
  return skipDeclaration(bytes, start);
}

export function describeMarkup(bytes: Buffer, start: number): string {
  if (standsAt(bytes, start, '<?')) return 'a processing instruction';
  if (standsAt(bytes, start, '<!--')) return 'a comment';
  return standsAt(bytes, start, '<![CDATA[') ? 'a CDATA section' : 'a declaration';
}

const [OPEN_BRACKET, CLOSE_BRACKET] = [0x5b, 0x5d];

/**
 * The offset after a declaration, or -1. A DOCTYPE's internal subset may hold `>` and `]` in literals, comments and
 * instructions (XML 1.0, section 2.8).
 */
function skipDeclaration(bytes: Buffer, start: number): number {
  let inSubset = false;
  for (let at = start + 2; at >= 0 && at < bytes.length;) {
    const byte = bytes[at];
    if (byte === GREATER_THAN && !inSubset) return at + 1;
    if (byte === OPEN_BRACKET || byte === CLOSE_BRACKET) inSubset = byte === OPEN_BRACKET;
    if (byte === QUOTE || byte === APOSTROPHE) at = afterMark(bytes, String.fromCharCode(byte), at + 1);
    else if (standsAt(bytes, at, '<!--') || standsAt(bytes, at, '<?')) at = skipMarkup(bytes, at);
    else at++;
  }
  return -1;
}

/** The end of an attribute's value that has no quotes around it. */
export function endOfBareValue(bytes: Buffer, start: number): number {
  let end = start;
  for (; end < bytes.length && afterSpace(bytes, end) === end; end++) {
    const byte = bytes[end];
    if (byte === LESS_THAN || byte === GREATER_THAN || (byte === SLASH && bytes[end + 1] === GREATER_THAN)) break;
  }
  return end;
}

const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

/**
 * Normalizes an attribute's value by XML 1.0, section 3.3.3, except that entities which a DTD would define stay as they
 * are written.
 */
export function attributeValue(raw: string): string {
  if (raw.length > LONGEST_DECODED_VALUE || !/[&\t\r\n]/.test(raw)) return raw;
  return raw.replace(/\r\n?|[\t\n]/g, ' ').replace(/&(#x[\da-fA-F]+|#\d+|[a-z]+);/g, (reference, name: string) => {
    if (!name.startsWith('#')) return PREDEFINED.get(name) ?? reference;
    const code = Number(`0${name.slice(1)}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : reference;
  });
}
