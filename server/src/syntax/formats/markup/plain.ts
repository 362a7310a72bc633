import type { Buffer } from 'node:buffer';
import { isPlainUtf8 } from '../encoding';
import { HEAD_LENGTH } from '../impostors';
import { CR, LESS_THAN, SPACE, TAB } from '../scan';
import { afterSpace } from './utf8';

/**
 * Most files are UTF-8 that begins with a tag and has no control characters near its start. Such a file is in no other
 * encoding and is no impostor, so it can be read without decoding. This gives its bytes after any byte-order mark.
 */
export function plainMarkupOf(bytes: Buffer): Buffer | undefined {
  const body = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  for (let at = 0, end = Math.min(body.length, HEAD_LENGTH); at < end; at++) {
    if (body[at] < SPACE && (body[at] < TAB || body[at] > CR)) return undefined;
  }
  return body[afterSpace(body, 0)] === LESS_THAN && isPlainUtf8(body) ? body : undefined;
}
