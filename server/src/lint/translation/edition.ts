import { extensionOf } from '../../base/paths';

/** One language's version of a set of pages, such as all the files under `de/`. Files are named by absolute paths. */
export interface Edition {
  /** A BCP 47 tag, or the name of a configured folder that has none. */
  readonly language: string;
  /**
   * The evidence that these files are translations. With `weak names`, such as a lone folder `it/`, the pages must also
   * have the structure of their sources before the edition is accepted.
   */
  readonly basis: 'configuration' | 'names' | 'weak names';
  /** Maps the path of each translation to that of its source. */
  readonly pairs: ReadonlyMap<string, string>;
  /** The translations that have no source. */
  readonly orphans: readonly string[];
  /** All the pages that could be translated. */
  readonly sources: readonly string[];
}

/**
 * Returns the sources that have no translation. Only extensions that some pair has count, which leaves out the
 * pictures, feeds and build files that lie beside the pages.
 */
export function untranslatedIn({ pairs, sources }: Edition): string[] {
  const translated = new Set(pairs.values());
  const extensions = new Set([...translated].map(extensionOf));
  return sources.filter((path) => !translated.has(path) && (pairs.size === 0 || extensions.has(extensionOf(path))));
}
