/** The addresses in links and resources: where they lead, and how another page would write them. */
import { pathInside } from '../../base/paths';

/** Where a link leads that has no target yet, or that only runs a script. */
export const PLACEHOLDER = '#';

const PLACEHOLDERS = /^(#[!0]?$|javascript:|$)/i;
/** With a scheme or a host, or made by a template. */
const OPAQUE = /^([a-z][a-z\d+.-]*:|\/\/|[@$~])|\{[{%]|<[?%]|^\{/i;
const PAGE_ENDING = /(\/index)?(\.x?html?)?\/?$/i;

/**
 * One spelling for all addresses that lead to the same place. `base` is the page's path from the site's root, with a
 * leading slash. `about`, `about.html` and `about/index.html` are one page, as most servers have it.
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

/** An address of the file `from`, as the file `to` must write it. Both are absolute paths. */
export function rebaseAddress(written: string, from: string, to: string): string {
  const address = written.trim();
  const [path, suffix] = splitSuffix(address);
  if (path === '' || path.startsWith('/') || OPAQUE.test(address) || folderOf(from) === folderOf(to)) return written;
  const encoded = (file: string): string => file.replace(/[%#?&"'<>\s]/g, percentEncoded);
  const [target, folder] = [segmentsOf(path, encoded(from)), segmentsOf('.', encoded(to))];
  const isFolder = /(^|\/)\.{0,2}$/.test(path);
  let shared = 0;
  while (shared < target.length - Number(!isFolder) && target[shared] === folder[shared]) shared++;
  const steps = [...folder.slice(shared).map(() => '..'), ...target.slice(shared)];
  return (steps.join('/') || '.') + (isFolder ? '/' : '') + suffix;
}

/** The last part of an address that says something: `site.css`, or the host. */
export function fileNameOf(address: string): string {
  return splitSuffix(address)[0].split('/').findLast(Boolean) ?? address;
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

function splitSuffix(address: string): [path: string, queryAndFragment: string] {
  const at = address.search(/[?#]/);
  return at < 0 ? [address, ''] : [address.slice(0, at), address.slice(at)];
}

/** As in a browser, `..` stops at the root. */
function segmentsOf(path: string, base: string): string[] {
  const segments: string[] = [];
  for (const segment of (path.startsWith('/') ? path : folderOf(base) + path).split(/[/\\]/)) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments;
}

function percentEncoded(character: string): string {
  return character === "'" ? '%27' : encodeURIComponent(character);
}

function percentDecoded(path: string): string {
  try {
    return path.includes('%') ? decodeURI(path) : path;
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
