/** `path` relative to `folder`, if it lies inside. Both are absolute, with forward slashes. */
export function pathInside(folder: string, path: string): string | undefined {
  const prefix = folder.endsWith('/') ? folder : `${folder}/`;
  return path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
}

/** A key for comparing paths, which is the same for all spellings of one file's path. */
export function comparablePath(path: string, ignoreCase: boolean): string {
  return (ignoreCase ? path.toLowerCase() : path).normalize();
}

/** Spells a relative path as we compare it: with single forward slashes, in composed Unicode, and without `./`. */
export function normalizePath(path: string): string {
  return path
    .normalize('NFC')
    .replaceAll('\\', '/')
    .replace(/(?<=^|\/)(?:\.\/+)+/g, '')
    .replace(/(?<=[^/]\/)\/+/g, '');
}

/** The extension of a file's name, in lower case and without the dot. */
export function extensionOf(fileName: string): string {
  const dot = fileName.lastIndexOf('.');
  return dot < 0 ? '' : fileName.slice(dot + 1).toLowerCase();
}

/** Whether a path is one of `folders`, or lies inside one of them. */
export function isAtOrUnder(path: string, folders: ReadonlySet<string>): boolean {
  for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
    if (folders.has(path.slice(0, end))) return true;
  }
  return false;
}

/**
 * The folder that a file or folder lies in. The parent of `/a` is the empty string, so that a slash and a name can
 * always be appended.
 */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function lastNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function climb(folder: string, levels: number): string {
  let above = folder;
  for (let level = 0; level < levels; level++) above = parentOf(above);
  return above;
}

/** Lists a folder and each one above it, up to `top`. A folder outside `top` is listed alone. */
export function foldersUpTo(folder: string, top: string): string[] {
  const folders = [folder];
  for (let at = folder; pathInside(top, at) !== undefined;) folders.push((at = parentOf(at)));
  return folders;
}
