import fs from 'node:fs';
import { comparablePath, pathInside } from '../../base/paths';
import { attempt } from './files';
import { childPath } from './paths';

/**
 * Many disks take several spellings for one name: in any letter case, or with accents composed or not. Editors use
 * those freely, while a crawl gives the one that the folder lists. This asks the disk and not the platform, since one
 * machine can have disks of both kinds.
 */
export class DiskSpellings {
  /** By folder, then by folded name. */
  private readonly listings = new Map<string, Map<string, string[]>>();

  /** The path with each name below `top` as its folder lists it. Names that are not there stay as they are. */
  of(path: string, top: string): string {
    const names = pathInside(top, path)?.split('/');
    return names?.reduce((folder, name) => childPath(folder, this.listedName(folder, name)), top) ?? path;
  }

  /** Call when the disk may have changed. */
  forget(): void {
    this.listings.clear();
  }

  private listedName(folder: string, name: string): string {
    const exists = (spelling: string): boolean => fs.existsSync(childPath(folder, spelling));
    // This saves listing a large folder on a disk that takes each name literally.
    const others = new Set([name.toUpperCase(), name.toLowerCase(), name.normalize('NFC'), name.normalize('NFD')]);
    others.delete(name);
    if (![...others].some(exists)) return name;

    const alike = this.listingOf(folder).get(comparablePath(name, true)) ?? [];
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
