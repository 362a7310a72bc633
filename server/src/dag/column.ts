/** Pages that were never written cost nothing, and copying does: so a column grows in long strides, up to this one. */
const LARGE = 8 * 1024 * 1024;
const SMALL = 512 * 1024;

/** An array of the index, which may hold millions of integers. Workers can read it without a copy. */
export function newColumn(capacity = 1024): Int32Array {
  return new Int32Array(new SharedArrayBuffer(capacity * Int32Array.BYTES_PER_ELEMENT));
}

/** A copy of `column` with room for `length` entries, or `column` itself if it has that room. */
export function withRoom(column: Int32Array, length: number): Int32Array {
  let capacity = column.length;
  if (length <= capacity) return column;
  while (capacity < length) capacity = capacity < SMALL ? 8 * capacity : Math.max(LARGE, 2 * capacity);
  const grown = newColumn(capacity);
  grown.set(column);
  return grown;
}
