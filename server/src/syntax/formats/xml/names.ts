import type { Buffer } from 'node:buffer';
import { NameCache, type WrittenName } from '../markup/name-cache';

/** The name of an element or an attribute, and the tag that it last stood for. */
export interface Name extends WrittenName {
  tagId: number;
  /** The `version` of the namespaces under which `tagId` was looked up, and for which it is valid. */
  version: number;
}

export const names = new NameCache<Name>((written, spelling) => ({ written, spelling, tagId: 0, version: 0 }));

const bytesOf = (pattern: RegExp): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));

/** The bytes that may begin a name. In UTF-8, the characters from U+00C0 on begin with 0xc3 or more. */
const BEGINS_A_NAME = bytesOf(/[A-Za-z_:\xc3-\xff]/);
const ENDS_A_NAME = bytesOf(/[\t\n\r />=<"']/);

/** The end of the name at `start`, or `start` if none begins there. */
export function endOfName(bytes: Buffer, start: number): number {
  if (start >= bytes.length || BEGINS_A_NAME[bytes[start]] === 0) return start;
  let end = start + 1;
  for (; end < bytes.length; end++) {
    const byte = bytes[end];
    if (byte < 0x80 ? ENDS_A_NAME[byte] === 1 : isWideLineEnd(bytes, end)) break;
  }
  return end;
}

/** Whether U+0085 or U+2028 stands at an offset. Both end lines in XML 1.1. */
function isWideLineEnd(bytes: Buffer, at: number): boolean {
  if (bytes[at] === 0xc2) return bytes[at + 1] === 0x85;
  return bytes[at] === 0xe2 && bytes[at + 1] === 0x80 && bytes[at + 2] === 0xa8;
}
