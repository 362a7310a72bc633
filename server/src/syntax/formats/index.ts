import { extensionOf } from '../../base/paths';
import { lineStartsOf, positionAt } from '../trees/positions';
import { formatOfName, formatOfText, mayBeOtherKind } from './detect';
import { asBuffer, decodeText } from './encoding';
import { isRefusal, isWrongFormat, type Fault } from './fault';
import type { Forest } from './forest';
import type { Format, Problem, Reading, ReadOptions, Source, SourceText } from './format';
import { HEAD_LENGTH, isBinary, refuseImpostor } from './impostors';
import { plainMarkupOf } from './markup/plain';
import { SYNTAXES } from './syntaxes';

export { EXTENSIONS, formatOfLanguage, formatOfName, OPTIONAL_FORMATS, optionalFormatOf } from './detect';
export type { Source } from './format';
export { SYNTAXES };

/** The text that the offsets of `readBytes` refer to. */
export function decode(bytes: Uint8Array): string {
  return decodeText(bytes);
}

/** Whether a file's start shows that it only shares the extension of a format, as a picture named `.psd` does. */
export function isOtherBinary(source: Source, head: () => Uint8Array): boolean {
  return !source.named && mayBeOtherKind(source) && isBinary(decode(head()));
}

/** Reads a file's bytes, and never throws. The result is undefined for a file of no known format. */
export function readBytes(bytes: Uint8Array, source: Source, options: ReadOptions): Reading | undefined {
  if (mayBeOtherKind(source)) {
    // The file may be a large picture, so only its start is decoded to find out.
    const head = decode(bytes.subarray(0, HEAD_LENGTH));
    return readText(isBinary(head) ? head : decode(bytes), source, options);
  }
  const format = source.format ?? formatOfName(source.name);
  const readUtf8 = format && SYNTAXES[format].readUtf8;
  const markup = readUtf8 && plainMarkupOf(asBuffer(bytes));
  if (!markup) return readText(decode(bytes), source, options);
  const read = (): Forest => readUtf8(markup, options, extensionOf(source.name));
  return attempt(source, format, read, () => markup.toString());
}

/**
 * Reads a file with positions, and also returns the text that they refer to. Where the format allows it, only the parts
 * of the text that are asked for get decoded.
 */
export function readWithText(
  bytes: Uint8Array,
  source: Source,
  options: ReadOptions,
): (Reading & { text: SourceText }) | undefined {
  const markup =
    source.format && SYNTAXES[source.format].readUtf8 && !mayBeOtherKind(source) && plainMarkupOf(asBuffer(bytes));
  const inBytes = markup && readBytes(bytes, source, { ...options, positions: true, byteOffsets: true });
  if (inBytes && !inBytes.problem && inBytes.format === source.format) {
    return {
      ...inBytes,
      text: { charCodeAt: (at) => markup[at], slice: (start, end) => markup.toString('utf8', start, end) },
    };
  }
  const reading = readBytes(bytes, source, { ...options, positions: true });
  return reading && { ...reading, text: decode(bytes) };
}

/** Reads a decoded text, and never throws. The result is undefined for a file of no known format. */
export function readText(text: string, source: Source, options: ReadOptions): Reading | undefined {
  const format = formatOfText(text, source);
  if (!format) return undefined;
  const read = (): Forest => {
    refuseImpostor(text, SYNTAXES[format].admitsJson);
    return SYNTAXES[format].read(text, options, extensionOf(source.name));
  };
  return attempt(source, format, read, () => text);
}

function attempt(source: Source, format: Format, read: () => Forest, text: () => string): Reading | undefined {
  try {
    const { trees, fault, laterFaults } = read();
    if (!fault) return { format, trees };
    return { format, trees, problem: { ...locate(fault, text), ...(laterFaults > 0 && { laterFaults }) } };
  } catch (error) {
    if (isWrongFormat(error) && mayBeOtherKind(source) && !source.named) return undefined;
    const fault = isRefusal(error) ? error : { reason: `its reader failed (${String(error)})` };
    return { format, trees: [], problem: locate(fault, text) };
  }
}

function locate({ reason, offset }: Fault, text: () => string): Problem {
  if (offset === undefined) return { reason };
  return { reason, position: positionAt(lineStartsOf(text().slice(0, offset + 1)), offset) };
}
