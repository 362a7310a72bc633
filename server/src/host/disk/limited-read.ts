/** Reads a file that may be anything, since a user named it or it merely has the right name, without filling the memory. */
import fs from 'node:fs';
import { MEGABYTE } from '../../base/units';

/**
 * The limit for a configuration, a class table or another file of settings. It has room for a million rows or ignores of
 * a hundred bytes each, so a larger file is taken for a mistake, such as an archive named in its place.
 */
export const LARGEST_SETTINGS_MB = 100;

/** One page of memory, which holds the first lines of any format that we know by them. */
const HEAD_BYTES = 4096;

/**
 * Throws a clause if the file is over the limit. `checkHead` sees the first bytes before any more are read, and may throw
 * too. The file is opened only once, so it may be a pipe.
 */
export function readLimited(path: string, megabytes: number, checkHead?: (head: Buffer) => void): Buffer {
  const descriptor = fs.openSync(path, 'r');
  try {
    let bytes = Buffer.alloc(HEAD_BYTES);
    let length = fill(descriptor, bytes, 0);
    checkHead?.(bytes.subarray(0, length));
    // A pipe or a device has a size of 0, so its bytes are counted as they come.
    const { size } = fs.fstatSync(descriptor);
    const limit = megabytes * MEGABYTE;
    while (length === bytes.length && Math.max(size, length) <= limit) {
      // The spare byte stays empty at the file's end, which ends the loop.
      bytes = Buffer.concat([bytes], (size >= length ? size : Math.min(2 * length, limit)) + 1);
      length = fill(descriptor, bytes, length);
    }
    if (Math.max(size, length) > limit) throw new Error(`it is over the limit of ${megabytes} MB for such a file`);
    return bytes.subarray(0, length);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Reads on until the buffer is full or the file ends, and gives how many bytes the buffer then holds. */
function fill(descriptor: number, bytes: Buffer, from: number): number {
  let length = from;
  for (let read = -1; read !== 0 && length < bytes.length; length += read) {
    read = fs.readSync(descriptor, bytes, length, bytes.length - length, null);
  }
  return length;
}
