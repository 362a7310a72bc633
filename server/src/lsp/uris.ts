import { URI } from 'vscode-uri';
import { lastNameOf, pathInside } from '../base/paths';
import { paths, type Paths } from '../host/disk/paths';

/** None for an untitled or virtual document. */
export function pathOfUri(uri: string, { resolve }: Paths = paths): string | undefined {
  const { scheme, authority, path } = URI.parse(uri);
  if (scheme !== 'file') return undefined;
  return resolve(authority && authority !== 'localhost' ? `//${authority}${path}` : path.replace(/^\/(?=[a-z]:)/i, ''));
}

export function uriOfPath(path: string): string {
  return URI.file(path).toString();
}

/** Ids are relative to the workspace. With several folders they begin with the folder's name, as the editor's do. */
export function idsIn(folders: readonly string[]): (path: string) => string {
  const taken = new Set<string>();
  const prefixes = folders.map((folder) => {
    let name = lastNameOf(folder);
    for (let copy = 2; taken.has(name); copy++) name = `${lastNameOf(folder)} (${copy})`;
    taken.add(name);
    return folders.length > 1 ? `${name}/` : '';
  });
  return (path) => {
    for (const [at, folder] of folders.entries()) {
      const inside = pathInside(folder, path);
      if (inside !== undefined) return prefixes[at] + inside;
    }
    return path;
  };
}
