/**
 * Finds the file that an address in a page's source stands for. Which generator builds the site is not known, so the
 * address is read in each way that one of them would, and any that finds a file counts.
 */
import { groupBy } from '../../base/groups';
import { climb, extensionOf } from '../../base/paths';
import type { LocalAddress } from '../../syntax/addresses/local-addresses';
import { loosePageNameOf } from '../../syntax/addresses/loose-names';
import type { FileSystem, Listing } from './file-system';
import { isPageName, lookUp, type Lookup } from './look-up';

/** A `source` names a page by its file, a `route` by the address that it will get, and an `asset` is any other file. */
export type Form = 'source' | 'route' | 'asset';

export interface Reading {
  /** The folder that the address starts from. */
  readonly from: string;
  readonly lookup: Lookup;
}

const SOURCE = /\.(?:mdx?|markdown|mdoc|[qr]md)$/i;
/** Matches all the files that a generator may turn into a page. */
const PAGE = /\.(?:mdx?|markdown|mdoc|[qr]md|html?|rst|adoc|ipynb|astro|vue|[jt]sx?|njk|liquid)$/i;
const INDEX_NAMES = ['index', 'readme'];
/** Generators serve the contents of these folders at the site's root. */
const SERVED_FOLDERS = [
  'static',
  'public',
  'assets',
  'content',
  'docs',
  'src/pages',
  '.vuepress/public',
  'website/static',
];
/**
 * Up to this many leading names of an address may exist only on the published site. Two allow for a project's name
 * followed by a language or a version, as in `/project/v2/guide`.
 */
const MOST_PREFIXES = 2;

/** A name is a route if it has no extension or `.html`, or if its dot starts none, as in `v1.2` or `api.reference`. */
export function formOf({ names }: LocalAddress): Form {
  const name = names.at(-1) ?? '';
  if (SOURCE.test(name)) return 'source';
  return /^(?:html?|\d.*|.{6,}|)$/.test(extensionOf(name)) ? 'route' : 'asset';
}

/**
 * Returns a key that is equal for addresses which a generator would treat alike: their form, and whether they start
 * with a slash.
 */
export function styleOf(address: LocalAddress): string {
  return address.isSamePage ? 'anchor' : `${formOf(address)} ${address.isFromRoot}`;
}

/**
 * Looks up an address in each way that some generator would, the likeliest first. `above` is the page's folder,
 * followed by each folder above it in its repository.
 */
export function readingsOf(
  files: FileSystem,
  page: string,
  above: readonly string[],
  address: LocalAddress,
): Reading[] {
  const { names, levelsUp, isFromRoot } = address;
  const form = formOf(address);
  const read = (from: string, wanted = names): Reading => {
    const start = climb(from, levelsUp);
    return { from, lookup: form === 'route' ? lookUpRoute(files, start, wanted) : lookUp(files, start, wanted) };
  };
  if (!isFromRoot) {
    // Most generators publish `guide.md` as `guide/`, which takes one more `../` to leave.
    const isDeeper =
      form !== 'source' && !isPageName(names.at(-1) ?? '') && !INDEX_NAMES.includes(loosePageNameOf(page));
    const deeper = isDeeper && (levelsUp > 0 || files.list(page.replace(SOURCE, '')));
    return [read(above[0]), ...(deeper ? [read(page.replace(SOURCE, ''))] : [])];
  }
  const roots = above.flatMap((folder) => [
    folder,
    ...SERVED_FOLDERS.flatMap((name) => (hasFolder(files, folder, name) ? `${folder}/${name}` : [])),
  ]);
  const prefixes = Array.from({ length: Math.max(1, Math.min(MOST_PREFIXES + 1, names.length)) }, (_, count) => count);
  // Once all its folders are dropped as prefixes, an address fits any root. Such a reading counts only if it finds the
  // file.
  const tells = (count: number, { lookup }: Reading): boolean =>
    count === 0 || count < names.length - 1 || lookup.state === 'found';
  return prefixes.flatMap((count) =>
    roots.map((root) => read(root, names.slice(count))).filter((one) => tells(count, one)),
  );
}

/**
 * Checks one name at a time, so that it never lists a folder that does not exist. Each listing is cached and watched.
 */
function hasFolder(files: FileSystem, top: string, path: string): boolean {
  const names = path.split('/');
  return names.every((name, at) => files.list([top, ...names.slice(0, at)].join('/'))?.get(name) === 'folder');
}

function lookUpRoute(files: FileSystem, start: string, names: readonly string[]): Lookup {
  let path = start;
  for (const [at, wanted] of names.entries()) {
    const listing = files.list(path);
    if (!listing) return { state: 'unknown' };
    const isLast = at === names.length - 1;
    const namesakes = listing.has(wanted) && !isLast ? [wanted] : namesakesIn(listing, wanted);
    const file = isLast
      ? namesakes.find((name) => listing.get(name) === 'file' && (name === wanted || PAGE.test(name)))
      : undefined;
    if (file !== undefined) return { state: 'found', path: `${path}/${file}` };
    const folder = namesakes.find((name) => listing.get(name) === 'folder');
    if (folder === undefined && isLast && INDEX_NAMES.includes(loosePageNameOf(wanted))) break;
    if (folder === undefined) {
      return { state: 'absent', path: [path, ...names.slice(at)].join('/'), absentFolder: isLast ? undefined : wanted };
    }
    path = `${path}/${folder}`;
  }
  const listing = files.list(path);
  const index = listing && INDEX_NAMES.flatMap((name) => namesakesIn(listing, name)).find((name) => PAGE.test(name));
  return { state: 'found', path: index ? `${path}/${index}` : path };
}

const byLooseName = new WeakMap<Listing, Map<string, string[]>>();

/**
 * Returns the entries that may be published under a name. The shortest comes first, so `guide.md` is preferred to
 * `guide.de.md`.
 */
function namesakesIn(listing: Listing, wanted: string): string[] {
  let names = byLooseName.get(listing);
  names ??= groupBy(
    [...listing.keys()].sort((a, b) => a.length - b.length || (a < b ? -1 : 1)),
    loosePageNameOf,
  );
  byLooseName.set(listing, names);
  return names.get(loosePageNameOf(wanted)) ?? [];
}
