import fs from 'node:fs';
import { comparablePath, pathInside } from '../../base/paths';
import { attempt } from './files';
import { ancestorsOf, childPath, paths } from './paths';

/**
 * Many disks take several spellings for one name: in any letter case, or with accents composed or not. Editors use
 * those freely, while a crawl gives the one that the folder lists. This asks the disk and not the platform, since one
 * machine can have disks of both kinds.
 */
export class DiskSpellings {
  /** For each folder, the names that it lists, grouped by their `comparablePath`. */
  private readonly listings = new Map<string, Map<string, string[]>>();
  /** The results of `fromRoot` for folders, since the many files that a pattern names share them. */
  private readonly folders = new Map<string, string>();

  /** The whole path as the disk spells it. */
  fromRoot(path: string): string {
    const parent = paths.parent(path);
    let folder = this.folders.get(parent);
    if (folder === undefined)
      this.folders.set(parent, (folder = this.below(ancestorsOf(parent).at(-1) ?? parent, parent)));
    const name = pathInside(parent, path);
    return name ? childPath(folder, this.listedName(folder, name)) : path;
  }

  /** The path as a crawl of one of these folders would spell it. A path outside them stays as it is. */
  inFolders(folders: readonly string[], path: string): string {
    const top = folders.find((folder) => pathInside(folder, path) !== undefined);
    if (top !== undefined) return this.below(top, path);
    // The editor may spell the folder itself in one way when it opens it, and in another in the path of a file.
    for (const folder of folders) {
      if (pathInside(comparablePath(folder, true), comparablePath(path, true)) === undefined) continue;
      const inside = pathInside(this.fromRoot(folder), this.fromRoot(path));
      if (inside !== undefined) return childPath(folder, inside);
    }
    return path;
  }

  /** Call when the disk may have changed. */
  forget(): void {
    this.listings.clear();
    this.folders.clear();
  }

  /** The path with each name below `top` as its folder lists it. Names that are not there stay as they are. */
  private below(top: string, path: string): string {
    const names = pathInside(top, path)?.split('/');
    return names?.reduce((folder, name) => childPath(folder, this.listedName(folder, name)), top) ?? path;
  }

  private listedName(folder: string, name: string): string {
    const key = comparablePath(name, true);
    // Asking the disk is slow on Windows, and a switch of branches brings thousands of names in the same folders.
    if (this.listings.get(folder)?.get(key)?.includes(name)) return name;

    const exists = (spelling: string): boolean => fs.existsSync(childPath(folder, spelling));
    // This saves listing a large folder on a disk that takes each name literally.
    const others = new Set([name.toUpperCase(), name.toLowerCase(), name.normalize('NFC'), name.normalize('NFD')]);
    others.delete(name);
    if (![...others].some(exists)) return name;

    const alike = this.listingOf(folder).get(key) ?? [];
    if (alike.includes(name)) return name;
    const inOtherForm = alike.find((listed) => listed.normalize() === name.normalize());
    return inOtherForm ?? (alike.length > 0 && exists(name) ? alike[0] : name);
  }

  private listingOf(folder: string): Map<string, string[]> {
    let listing = this.listings.get(folder);
    if (listing) return listing;
    this.listings.set(folder, (listing = new Map<string, string[]>()));
    for (const name of attempt(() => fs.readdirSync(folder)) ?? []) {
      const key = comparablePath(name, true);
      listing.set(key, [...(listing.get(key) ?? []), name]);
    }
    return listing;
  }
}
