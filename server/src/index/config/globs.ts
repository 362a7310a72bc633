import picomatch from 'picomatch/posix';

export type Matcher = (relativePath: string) => boolean;

/**
 * Makes a matcher for some globs. As in `.gitignore`, a glob without a slash matches at any depth, and a folder stands
 * for all that is in it.
 */
export function matcherOf(globs: readonly string[]): Matcher {
  const patterns = globs.filter(Boolean).map(anchored);
  return matcherOfPatterns(patterns.flatMap((pattern) => [pattern, `${pattern}/**`]));
}

/** Matches the folders and files that a glob names, and not what is in them. */
export function exactMatcherOf(glob: string): Matcher {
  return matcherOfPatterns([anchored(glob)]);
}

/** The folders before a glob's first wildcard, or before the name of its file. */
export function fixedFolderOf(glob: string): string {
  const { base, isGlob } = picomatch.scan(anchored(glob));
  return isGlob ? base : base.slice(0, Math.max(0, base.lastIndexOf('/')));
}

function anchored(glob: string): string {
  const trimmed = glob.normalize().replace(/\/+$/, '');
  return trimmed.includes('/') ? trimmed.replace(/^\.?\//, '') : `**/${trimmed}`;
}

function matcherOfPatterns(patterns: string[]): Matcher {
  if (patterns.length === 0) return () => false;
  const matches = picomatch(patterns, { dot: true, nonegate: true });
  return (path) => matches(path.normalize());
}
