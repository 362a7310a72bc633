/** Addresses within a site: taken apart as a browser and a static host do, and written anew for another file. */
import { percentDecoded, percentEncoded, splitSuffix } from './addresses';

export interface LocalAddress {
  readonly isFromRoot: boolean;
  /** How many leading `..` steps the address has. */
  readonly levelsUp: number;
  /** The decoded names of folders and the file that follow those steps. */
  readonly names: readonly string[];
  /** Whether the address has no path, and so leads to the page that it is on. */
  readonly isSamePage: boolean;
  /** The decoded fragment, or the empty string if the address has none. */
  readonly fragment: string;
}

/**
 * Matches an address with a scheme or a host, or with a placeholder that a build or a server replaces: `${x}`, `%X%`,
 * `__X__`, `[[x]]`, `@x`, `~/` and the like.
 */
const NOT_LOCAL = /^(?:[a-z][a-z\d+.-]*:|[/\\]{2}|[@~[(])|[{}<>$*|"`]|%[A-Z_]{3,}%|__[A-Z]+__|\[\[|'\s*\+|##|&\w+;/i;
/** The characters that have a special meaning in an address, a `srcset` or a `url()`. */
const NEEDS_ESCAPE = /[%#?"'<>(),:\\\s]/g;
const EXTENSION = /\.\d?[a-z][a-z\d]*$/i;
const PROGRAM = /\.(?:php|as[hp]x?|jsp|cfm|cgi|pl|do|action)$/i;
const WEB_PAGE = /\.x?html?$/i;

export function parseLocalAddress(written: string): LocalAddress | undefined {
  // A browser drops tabs and line breaks anywhere in an address (the URL standard, section 4.4).
  const [path, suffix] = splitSuffix(written.trim().replace(/[\t\n\r]/g, ''));
  if (NOT_LOCAL.test(path)) return undefined;
  const isFromRoot = /^[/\\]/.test(path);
  const names: string[] = [];
  let levelsUp = 0;
  for (const name of path.split(/[/\\]/).map(percentDecoded)) {
    if (name !== '..' && name !== '.' && name !== '') names.push(name);
    else if (name === '..' && names.pop() === undefined && !isFromRoot) levelsUp++;
  }
  return {
    isFromRoot,
    levelsUp,
    names,
    isSamePage: path === '',
    fragment: percentDecoded(/#(.*)/.exec(suffix)?.[1] ?? ''),
  };
}

export function withoutQuery(address: string): string {
  return (address.includes('?') ? address.replace(/^([^?#]*)\?[^#]*/, '$1') : address).trim();
}

/** Whether an address leaves it to the server which file answers: it has no extension, or that of a program. */
export function isRoute(address: string): boolean {
  const [path] = splitSuffix(address);
  return path !== '' && (!EXTENSION.test(path) || PROGRAM.test(path));
}

export interface NewTarget {
  readonly path: string;
  /** The folder that the address starts from. For one with a leading slash, that is the site's root. */
  readonly from: string;
}

/**
 * Rewrites an address to lead to another file. The address keeps its style: a leading slash or dot, an omitted
 * extension, its query.
 */
export function withTarget(written: string, { path, from }: NewTarget): string {
  const [old, suffix] = splitSuffix(written.trim());
  const escape = (character: string): string =>
    character !== '%' && character !== '\\' && old.includes(character) ? character : percentEncoded(character);
  let steps = relativePath(from, path).replace(NEEDS_ESCAPE, escape);
  if (/%[89a-f][\da-f]/i.test(old)) steps = steps.replace(/\P{ASCII}+/gu, percentEncoded);
  if (old !== '' && !EXTENSION.test(old)) {
    steps = steps.replace(/(^|\/)index\.html?$/, '$1');
    if (!old.endsWith('/')) steps = steps.replace(WEB_PAGE, '');
  }
  const start = /^[/\\]/.test(old) ? '/' : (old.startsWith('./') && !steps.startsWith('../')) || !steps ? './' : '';
  return start + steps + suffix;
}

/** Replaces the fragment of an address. An empty `fragment` removes it. */
export function withFragment(written: string, fragment: string): string {
  return written.replace(/#.*/s, '') + (fragment && `#${fragment.replace(/[%"<>\s]/g, percentEncoded)}`);
}

/** The relative path from a folder to a file. Both arguments are absolute paths. */
export function relativePath(folder: string, path: string): string {
  const [from, to] = [folder, path].map((one) => one.split('/').filter(Boolean));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}
