import picomatch from 'picomatch/posix';

export type Matcher = (relativePath: string) => boolean;

/** As in `.gitignore`, a glob without a slash matches at any depth, and a folder stands for all that is in it. */
export function matcherOf(globs: readonly string[]): Matcher {
  const patterns = globs.filter(Boolean).flatMap((glob) => {
    const trimmed = glob.normalize().replace(/\/+$/, '');
    const anchored = trimmed.includes('/') ? trimmed.replace(/^\.?\//, '') : `**/${trimmed}`;
    return [anchored, `${anchored}/**`];
  });
  if (patterns.length === 0) return () => false;
  const matches = picomatch(patterns, { dot: true, nonegate: true });
  return (path) => matches(path.normalize());
}
