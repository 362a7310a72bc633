import nodePath, { type PlatformPath } from 'node:path';

export interface Paths {
  /** The one spelling of a path that the server uses: absolute, with forward slashes and a lower-case drive letter. */
  readonly resolve: (...parts: string[]) => string;
  readonly relative: (from: string, to: string) => string;
  readonly parent: (path: string) => string;
}

export function pathsOn(platform: PlatformPath): Paths {
  const slashed = (path: string): string => (platform.sep === '/' ? path : path.replaceAll('\\', '/'));
  return {
    resolve: (...parts) => slashed(platform.resolve(...parts)).replace(/^[A-Z]:/, (drive) => drive.toLowerCase()),
    relative: (from, to) => slashed(platform.relative(from, to)),
    parent: (path) => platform.dirname(path),
  };
}

export const paths = pathsOn(nodePath);

export const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

export function childPath(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** The folder itself, then each one above it. */
export function ancestorsOf(folder: string, { parent }: Paths = paths): string[] {
  const ancestors = [folder];
  for (let above = parent(folder); above !== ancestors.at(-1); above = parent(above)) ancestors.push(above);
  return ancestors;
}
