/** The addresses in links and resources: where they lead, and how another page would write them. */
import { pathInside } from '../../base/paths';

/** The resolved address of a link that has no target yet, or that only runs a script. */
export const PLACEHOLDER = '#';

const PLACEHOLDERS = /^(#[!0]?$|javascript:|$)/i;
/** Matches the start of an address that has a scheme or a host, or that a template computes. */
const OPAQUE_START = /^([a-z][a-z\d+.-]*:|\/\/|[@$~{]|<[?%])/i;
const OPAQUE = new RegExp(String.raw`${OPAQUE_START.source}|\{[{%]|<[?%]`, 'i');
const PAGE_ENDING = /(\/index)?(\.x?html?)?\/?$/i;

/**
 * Gives one spelling to all addresses that lead to the same page. `base` is the page's path from the site's root, with
 * a leading slash. `about`, `about.html` and `about/index.html` count as one page, as they do on most servers.
 */
export function resolveAddress(written: string, base: string): string {
  const address = written.trim();
  if (PLACEHOLDERS.test(address)) return PLACEHOLDER;
  if (OPAQUE.test(address)) return address.replace(/\/(index\.html?)?$/, '');
  const [path, suffix] = splitSuffix(address);
  const resolved = path === '' ? base : `/${segmentsOf(percentDecoded(path), base).join('/')}`;
  return (resolved.replace(PAGE_ENDING, '') || '/') + (suffix === '#' ? '' : suffix);
}

/** A resolved address without its fragment. */
export function pageOf(address: string): string {
  const fragment = address.indexOf('#', 1);
  return fragment < 0 ? address : address.slice(0, fragment);
}

/** Whether an address has a scheme or a host, or is made by a template. */
export function isAbsoluteOrComputed(address: string): boolean {
  return OPAQUE.test(address);
}

/** Whether the place that an address leads to depends on the folder of its page. */
export function isRelativePath(written: string): boolean {
  return !/^([/\\?#]|$)/.test(written.trim()) && !OPAQUE_START.test(written.trim());
}

/**
 * Rewrites an address that stands in the file `from`, so that it leads to the same target from the file `to`. Both are
 * absolute paths.
 */
export function rebaseAddress(written: string, from: string, to: string): string {
  if (!isRelativePath(written) || folderOf(from) === folderOf(to)) return written;
  const [fromFolders, toFolders] = [from, to].map((file) => folderOf(file).split('/').slice(1, -1));
  // Only the leading `./` and `../` change. What follows them may be anything, such as another address in a query.
  const [steps] = /^(?:\.\.?(?:[/\\]|(?=[?#]|$)))*/.exec(written.trim()) ?? [''];
  let rest = written.trim().slice(steps.length);
  fromFolders.length = Math.max(0, fromFolders.length - (steps.match(/\.\./g)?.length ?? 0));
  let shared = 0;
  while (shared < fromFolders.length && fromFolders[shared] === toFolders[shared]) shared++;
  const down = fromFolders.slice(shared).map((name) => name.replace(/[%#?&"'<>(),:{}\\\s]/g, percentEncoded));
  for (
    let name;
    down.length === 0 && (name = /^([^/?#]+)\/(?!\/)/.exec(rest)?.[1]) && percentDecoded(name) === toFolders[shared];
    shared++
  ) {
    rest = rest.slice(name.length + 1);
  }
  const path = [...toFolders.slice(shared).map(() => '..'), ...down, rest].join('/');
  const keepsDot = steps.startsWith('./') && !path.startsWith('../');
  return keepsDot || !isRelativePath(path) ? `./${path}` : path;
}

/** The exact place that an address leads to, by the URL standard. `base` is an absolute path. */
export function destinationOf(address: string, base: string): string {
  if (!isRelativePath(address)) return address.trim();
  // On Windows the path starts with a drive, which must not get a slash before it, and which `..` cannot leave.
  const drive = /^[a-z]:(?=\/)/i.exec(base)?.[0] ?? '';
  const names = base.slice(drive.length).replace(/^\//, '').split('/');
  const url = new URL(address, `https://site.invalid/${names.map(encodeURIComponent).join('/')}`);
  return drive + url.pathname.split('/').map(percentDecoded).join('/') + url.search + url.hash;
}

/** The last name in an address, such as `site.css`. For an address without a path, this is the host. */
export function fileNameOf(address: string): string {
  return splitSuffix(address)[0].split('/').findLast(Boolean) ?? address;
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export function splitSuffix(address: string): [path: string, queryAndFragment: string] {
  const at = address.search(/[?#]/);
  return at < 0 ? [address, ''] : [address.slice(0, at), address.slice(at)];
}

/** The names of the path that an address leads to from `base`. As in a browser, `..` stops at the root. */
function segmentsOf(path: string, base: string): string[] {
  const segments: string[] = [];
  for (const segment of (path.startsWith('/') ? path : folderOf(base) + path).split(/[/\\]/)) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments;
}

/** Escapes a character. `encodeURIComponent` leaves `'`, `(` and `)`, which would end an attribute or a `url()`. */
export function percentEncoded(character: string): string {
  return /['()]/.test(character) ? `%${character.charCodeAt(0).toString(16)}` : encodeURIComponent(character);
}

export function percentDecoded(path: string): string {
  try {
    return path.includes('%') ? decodeURIComponent(path) : path;
  } catch {
    // A stray `%` stands for itself.
    return path;
  }
}

/** A file's path from the site's root, which is taken to be the folder that was opened. */
export function sitePathOf({ path, folder }: { readonly path: string; readonly folder?: string }): string {
  const inside = folder === undefined ? undefined : pathInside(folder, path);
  return inside === undefined ? path : `/${inside}`;
}
