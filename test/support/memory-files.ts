import type { FileSystem, Listing, Move } from '../../server/src/lint/links/file-system';

/** The names of some files, as a disk on which git ignores nothing. */
export class MemoryFiles implements FileSystem {
  version = 0;
  siteRoots: string[] = [];
  moves: Move[] = [];
  readonly texts = new Map<string, string>();
  private readonly listings = new Map<string, Map<string, 'file' | 'folder'>>();

  constructor(readonly exists: (path: string) => boolean) {}

  add(path: string) {
    const names = path.split('/');
    for (let depth = 1; depth < names.length; depth++) {
      const folder = names.slice(0, depth).join('/');
      const listing = this.listings.get(folder) ?? new Map();
      if (!listing.has(names[depth])) this.version++;
      this.listings.set(folder, listing.set(names[depth], depth === names.length - 1 ? 'file' : 'folder'));
    }
  }

  remove(path: string) {
    const at = path.lastIndexOf('/');
    if (this.listings.get(path.slice(0, at))?.delete(path.slice(at + 1))) this.version++;
  }

  list(folder: string): Listing | undefined {
    return this.listings.get(folder);
  }

  read(path: string) {
    return this.texts.get(path);
  }

  isIgnored() {
    return false;
  }

  repositoryOf(folder: string) {
    return folder;
  }
}
