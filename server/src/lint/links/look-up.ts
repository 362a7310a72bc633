/** Finds the file that a static host would answer an address with. */
import { comparablePath } from '../../base/paths';
import type { FileSystem, Listing } from './file-system';

export type Lookup =
  /** `path` is a folder only if that has no index page. */
  | { readonly state: 'found'; readonly path: string }
  /** The file exists in another letter case, which works on some disks but on few hosts. */
  | { readonly state: 'other case'; readonly path: string }
  /** `absentFolder` is the name of the first folder on the way that is not there. */
  | { readonly state: 'absent'; readonly path: string; readonly absentFolder?: string }
  | { readonly state: 'unknown' };

export type Absence = Extract<Lookup, { state: 'absent' }>;

const PAGE_EXTENSIONS = ['.html', '.htm', '.xhtml'];

export function lookUp(files: FileSystem, start: string, names: readonly string[]): Lookup {
  let path = start;
  let isExact = true;
  for (const [at, wanted] of names.entries()) {
    const listing = files.list(path);
    // A file in the middle of a path may be a server's program, or a symbolic link that git has checked out as text. An
    // empty folder may be a submodule that is not checked out. In each case the target cannot be known.
    if (!listing || (listing.size === 0 && at > 0 && isSubmodule(files, path))) return { state: 'unknown' };
    const isLast = at === names.length - 1;
    const spellings = isLast ? [wanted, ...PAGE_EXTENSIONS.map((extension) => wanted + extension)] : [wanted];
    const exact = spellings.filter((spelling) => listing.has(spelling));
    const name = exact.find((one) => listing.get(one) === 'file') ?? exact.at(0) ?? inOtherSpelling(listing, spellings);
    if (name === undefined) {
      return { state: 'absent', path: [path, ...names.slice(at)].join('/'), absentFolder: isLast ? undefined : wanted };
    }
    isExact &&= exact.length > 0 || spellings.some((spelling) => spelling.normalize() === name.normalize());
    path = `${path}/${name}`;
    if (isLast && listing.get(name) === 'file') return { state: isExact ? 'found' : 'other case', path };
  }
  return { state: isExact ? 'found' : 'other case', path: indexPageOf(files, path) ?? path };
}

export function indexPageOf(files: FileSystem, folder: string): string | undefined {
  const extension = PAGE_EXTENSIONS.find((one) => files.list(folder)?.has(`index${one}`));
  return extension && `${folder}/index${extension}`;
}

export function isPageName(path: string): boolean {
  return PAGE_EXTENSIONS.some((extension) => path.toLowerCase().endsWith(extension));
}

/**
 * Whether an empty folder may be a submodule. Git keeps no other empty folders, but a user may just have deleted a
 * folder's last file, so the repository must also have `.gitmodules`.
 */
function isSubmodule(files: FileSystem, folder: string): boolean {
  return files.list(files.repositoryOf(folder))?.has('.gitmodules') ?? false;
}

const foldedNames = new WeakMap<Listing, Map<string, string>>();

function inOtherSpelling(listing: Listing, spellings: readonly string[]): string | undefined {
  let names = foldedNames.get(listing);
  if (!names) {
    names = new Map([...listing.keys()].sort().map((name) => [comparablePath(name, true), name]));
    foldedNames.set(listing, names);
  }
  return spellings.map((spelling) => names.get(comparablePath(spelling, true))).find(Boolean);
}
