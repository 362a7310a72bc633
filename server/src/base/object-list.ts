/**
 * An empty array that V8 knows will hold objects. A plain `[]` changes its kind at the first push, and where one is
 * made for each file, that throws away the reader's optimised code several times in a short run.
 */
export function objectList<T>(): T[] {
  const list: unknown[] = [null];
  list.pop();
  return list as T[];
}
