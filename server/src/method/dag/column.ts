/**
 * Up to this length a column grows sixteenfold, since memory that is never written costs nothing, while copying takes
 * time. Past it, a column only doubles.
 */
const LARGE = 4 * 1024 * 1024;

/** An array of the index, which may hold millions of integers. Workers can read it without a copy. */
export function newColumn(capacity = 2048): Int32Array {
  return new Int32Array(new SharedArrayBuffer(capacity * Int32Array.BYTES_PER_ELEMENT));
}

/** A copy of `column` with room for `length` entries, or `column` itself if it has that room. */
export function withRoom(column: Int32Array, length: number): Int32Array {
  let capacity = column.length;
  if (length <= capacity) return column;
  while (capacity < length) capacity *= capacity < LARGE ? 16 : 2;
  const grown = newColumn(capacity);
  grown.set(column);
  return grown;
}
