/** All files are read into one shared buffer. With small files, allocating and `stat` would cost more than reading. */
import fs from 'node:fs';

/** Opening a named pipe would otherwise wait for a writer. Windows has neither the flag nor the need. */
const OPEN_FLAGS = fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0);
const SECTOR_BYTES = 512;
/** This is enough to tell whether a file of an unknown kind is XML. */
const HEAD_BYTES = 1024;

/** Nearly every document fits in this. A larger file gets a buffer of its own. */
const shared = Buffer.allocUnsafeSlow(2 * 1024 * 1024);

/** A file's bytes, valid until the next call, or its size if that is over `limit`. */
export function borrowBytes(path: string, limit: number): Buffer | number {
  const descriptor = fs.openSync(path, OPEN_FLAGS);
  try {
    const length = fill(descriptor, shared);
    if (length > 0 && length < shared.length) return length > limit ? length : shared.subarray(0, length);
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile()) throw new Error('it is not a file');
    if (stats.size > limit) return stats.size;
    const whole = Buffer.allocUnsafe(stats.size);
    const copied = shared.copy(whole, 0, 0, length);
    return whole.subarray(0, copied + fill(descriptor, whole.subarray(copied)));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The first bytes of a file, valid until the next call. They tell its kind, without reading a whole video. */
export function borrowHead(path: string): Buffer {
  const descriptor = fs.openSync(path, OPEN_FLAGS);
  try {
    return shared.subarray(0, fill(descriptor, shared.subarray(0, HEAD_BYTES)));
  } finally {
    fs.closeSync(descriptor);
  }
}

function fill(descriptor: number, buffer: Buffer): number {
  let length = 0;
  while (length < buffer.length) {
    const read = fs.readSync(descriptor, buffer, length, buffer.length - length, null);
    length += read;
    // A file system that delivers a file in parts delivers whole sectors. A read of any other length has therefore
    // reached the end, and we can save the call that would confirm it.
    if (read === 0 || read % SECTOR_BYTES !== 0) break;
  }
  return length;
}
