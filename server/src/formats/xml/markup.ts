import { LONGEST_DECODED_VALUE } from '../limits';
import { after, matchEnd } from '../scan';

/** The offset after the comment, CDATA section, processing instruction or declaration at `start`, or -1. */
export function skipMarkup(text: string, start: number): number {
  if (text.startsWith('<?', start)) return after(text, '?>', start + 2);
  if (text.startsWith('<!--', start)) return after(text, '-->', start + 4);
  if (text.startsWith('<![CDATA[', start)) return after(text, ']]>', start + 9);
  return skipDeclaration(text, start);
}

export function describeMarkup(text: string, start: number): string {
  if (text.startsWith('<?', start)) return 'a processing instruction';
  if (text.startsWith('<!--', start)) return 'a comment';
  return text.startsWith('<![CDATA[', start) ? 'a CDATA section' : 'a declaration';
}

const IN_DECLARATION = /["'[\]>]|<!--|<\?/g;

/** A DOCTYPE's internal subset may hold `>` and `]` in literals, comments and instructions (XML 1.0, section 2.8). */
function skipDeclaration(text: string, start: number): number {
  let inSubset = false;
  for (let at = start + 2; at >= 0;) {
    at = matchEnd(IN_DECLARATION, text, at);
    const last = text.charAt(at - 1);
    if (last === '>' && !inSubset) return at;
    if (last === '[' || last === ']') inSubset = last === '[';
    else if (last === '"' || last === "'") at = after(text, last, at);
    else if (last === '-') at = after(text, '-->', at);
    else if (last === '?') at = after(text, '?>', at);
  }
  return -1;
}

const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

/** XML 1.0, section 3.3.3, except that entities which a DTD would define stay as they are written. */
export function attributeValue(raw: string): string {
  if (raw.length > LONGEST_DECODED_VALUE || !/[&\t\r\n]/.test(raw)) return raw;
  return raw.replace(/\r\n?|[\t\n]/g, ' ').replace(/&(#x[\da-fA-F]+|#\d+|[a-z]+);/g, (reference, name: string) => {
    if (!name.startsWith('#')) return PREDEFINED.get(name) ?? reference;
    const code = Number(`0${name.slice(1)}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : reference;
  });
}
