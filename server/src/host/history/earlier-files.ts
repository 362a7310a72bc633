import { lastNameOf, parentOf } from '../../base/paths';
import type { FileSystem } from '../../lint/links/file-system';

/**
 * Returns a view of the disk in which the `deleted` files exist again. Files that were added since stay, as they break
 * no link.
 */
export function withDeletedFiles(now: FileSystem, deleted: Iterable<string>): FileSystem {
  const restored = new Map<string, Map<string, 'file' | 'folder'>>();
  const paths = new Set<string>();
  for (const file of deleted) {
    for (let path = file; path.includes('/') && !paths.has(path); path = parentOf(path)) {
      paths.add(path);
      const folder = parentOf(path);
      const listing = restored.get(folder) ?? new Map(now.list(folder));
      restored.set(folder, listing.set(lastNameOf(path), path === file ? 'file' : 'folder'));
    }
  }
  return {
    version: now.version,
    siteRoots: now.siteRoots,
    moves: [],
    exists: (path) => paths.has(path) || now.exists(path),
    list: (folder) => restored.get(folder) ?? now.list(folder),
    read: (path) => now.read(path),
    isIgnored: (path) => now.isIgnored(path),
    repositoryOf: (folder) => now.repositoryOf(folder),
  };
}
