import { Buffer, isUtf8 } from 'node:buffer';

export interface Encoding {
  /** A name of the WHATWG Encoding Standard in lower case, or `utf-32le` or `utf-32be`. */
  readonly name: string;
  /** The length of the byte-order mark. */
  readonly markLength: number;
}

const MARKS = [
  { name: 'utf-8', mark: [0xef, 0xbb, 0xbf] },
  { name: 'utf-32le', mark: [0xff, 0xfe, 0, 0] },
  { name: 'utf-32be', mark: [0, 0, 0xfe, 0xff] },
  { name: 'utf-16le', mark: [0xff, 0xfe] },
  { name: 'utf-16be', mark: [0xfe, 0xff] },
];

const ESCAPE = 0x1b;

/**
 * Detects the encoding of a file. The bytes count for more than a declaration, since tools convert files and leave the
 * declaration as it was. Text in a legacy encoding is hardly ever valid UTF-8, except in ISO-2022-JP, which its escape
 * characters give away.
 */
export function encodingOf(bytes: Uint8Array): Encoding {
  const marked = MARKS.find(({ mark }) => bytes[0] === mark[0] && mark.every((byte, at) => bytes[at] === byte));
  if (marked) return { name: marked.name, markLength: marked.mark.length };
  const name = unmarkedUtf16(bytes) ?? (isPlainUtf8(asBuffer(bytes)) ? 'utf-8' : legacy(bytes));
  return { name, markLength: 0 };
}

export function isPlainUtf8(bytes: Buffer): boolean {
  return isUtf8(bytes) && !bytes.includes(ESCAPE);
}

/** The text without its byte-order mark. */
export function decodeText(bytes: Uint8Array, { name, markLength }: Encoding = encodingOf(bytes)): string {
  const buffer = asBuffer(bytes);
  if (name === 'utf-8') return buffer.toString('utf8', markLength);
  const body = buffer.subarray(markLength);
  const iconv = loadIconv();
  return iconv.encodingExists(name) ? iconv.decode(body, name, { stripBOM: false }) : decodeByRuntime(body, name);
}

/** The bytes of `text`, after the encoding's mark if it has one; undefined if it cannot hold every character. */
export function encodeText(text: string, encoding: Encoding): Uint8Array | undefined {
  const { name, markLength } = encoding;
  const marked = markLength > 0 ? `\ufeff${text}` : text;
  if (name !== 'utf-8' && !loadIconv().encodingExists(name)) return undefined;
  const bytes = name === 'utf-8' ? Buffer.from(marked) : loadIconv().encode(marked, name, { addBOM: false });
  return decodeText(bytes, encoding) === text ? bytes : undefined;
}

/**
 * Detects UTF-16 without a byte-order mark. Markup begins with Latin letters, so every other byte at its start is zero.
 */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  if (bytes.length < 4) return undefined;
  let even = 0;
  let odd = 0;
  const length = Math.min(bytes.length, 64);
  for (let at = 0; at + 1 < length; at += 2) {
    if (bytes[at] === 0) even++;
    if (bytes[at + 1] === 0) odd++;
  }
  if (Math.max(even, odd) * 8 < length || Math.min(even, odd) * 4 > Math.max(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function legacy(bytes: Uint8Array): string {
  const declared = declaredEncoding(bytes);
  if (declared === 'iso-2022-jp') return declared;
  if (isMostlyUtf8(bytes)) return 'utf-8';
  // An editor that saves a file as "ANSI" leaves its declaration of UTF-8 as it was.
  return declared === 'utf-8' ? 'windows-1252' : declared;
}

/**
 * The encoding that an XML declaration or a `<meta>` names, found by HTML's prescan. The default is Windows-1252, as in
 * browsers.
 */
export function declaredEncoding(bytes: Uint8Array): string {
  const start = Math.max(0, bytes.indexOf(0x3c));
  const name = loadSniffer().getEncoding(bytes.subarray(start), { maxBytes: 16_384 }).toLowerCase();
  return name === 'replacement' || name === 'x-user-defined' ? 'windows-1252' : name;
}

/** Whether invalid bytes are UTF-8 all the same, which was cut short or had a few foreign bytes pasted in. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = asBuffer(bytes).toString('utf8');
  let balance = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f) balance += code === 0xfffd ? -2 : 1;
  }
  return balance >= 0;
}

function decodeByRuntime(bytes: Buffer, name: string): string {
  try {
    return new TextDecoder(name).decode(bytes);
  } catch {
    // This runtime lacks the encoding. Markup is ASCII, so the structure survives.
    return bytes.toString('latin1');
  }
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

// Few files need these two libraries, so they load on first use. Evaluating their tables would slow the start of every
// thread.
/* eslint-disable @typescript-eslint/no-require-imports */
const loadIconv = (): typeof import('iconv-lite') => require('iconv-lite') as typeof import('iconv-lite');
const loadSniffer = (): typeof import('encoding-sniffer/sniffer') =>
  require('encoding-sniffer/sniffer') as typeof import('encoding-sniffer/sniffer');
