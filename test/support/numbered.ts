// Apart from files.ts, which needs Vitest, so that the benchmarks can load it.
import type { Files } from './files';

/** `count` files, each made from its number. */
export function numbered(count: number, make: (n: number) => [name: string, content: string]): Files {
  return Object.fromEntries(Array.from({ length: count }, (_, n) => make(n)));
}
