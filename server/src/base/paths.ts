/** `path` relative to `folder`, if it lies inside. Both are absolute, with forward slashes. */
export function pathInside(folder: string, path: string): string | undefined {
  const prefix = folder.endsWith('/') ? folder : `${folder}/`;
  return path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
}

/** The same text for all spellings of one file's path. */
export function comparablePath(path: string, ignoreCase: boolean): string {
  return (ignoreCase ? path.toLowerCase() : path).normalize();
}

/** A relative path as we compare it: with forward slashes, composed, and without `./`. */
export function normalizePath(path: string): string {
  return path
    .normalize('NFC')
    .replaceAll('\\', '/')
    .replace(/(?<=^|\/)(?:\.\/+)+/g, '')
    .replace(/(?<=[^/]\/)\/+/g, '');
}

/** In lower case, without the dot. */
export function extensionOf(fileName: string): string {
  const dot = fileName.lastIndexOf('.');
  return dot < 0 ? '' : fileName.slice(dot + 1).toLowerCase();
}

/** Whether a path is one of some others, or lies in one. */
export function isAtOrUnder(path: string, folders: ReadonlySet<string>): boolean {
  for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
    if (folders.has(path.slice(0, end))) return true;
  }
  return false;
}

/** The folder that a file or folder lies in. That of `/a` is empty, so that a slash and a name can always follow. */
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

/** A folder, then each one above it up to `top`. Only the folder itself if it lies elsewhere. */
export function foldersUpTo(folder: string, top: string): string[] {
  const folders = [folder];
  for (let at = folder; pathInside(top, at) !== undefined;) folders.push((at = parentOf(at)));
  return folders;
}
