import { extensionOf } from '../../base/paths';

/** One language's version of a set of pages. Files go by their absolute paths. */
export interface Edition {
  /** A BCP 47 tag, or the name of a configured folder that has none. */
  readonly language: string;
  /** What makes it an edition. With `weak names`, such as a lone `it/`, the pages must also be built alike. */
  readonly basis: 'configuration' | 'names' | 'weak names';
  /** From each translation to its source. */
  readonly pairs: ReadonlyMap<string, string>;
  /** The translations that have no source. */
  readonly orphans: readonly string[];
  /** All the pages that could be translated. */
  readonly sources: readonly string[];
}

/** Beside the pages lie pictures, feeds and build files, which are told by an extension that no pair has. */
export function untranslatedIn({ pairs, sources }: Edition): string[] {
  const translated = new Set(pairs.values());
  const extensions = new Set([...translated].map(extensionOf));
  return sources.filter((path) => !translated.has(path) && (pairs.size === 0 || extensions.has(extensionOf(path))));
}
