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
