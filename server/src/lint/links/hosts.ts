/** Tells from a host's configuration which addresses work without a file of just that name. */
import { lastNameOf } from '../../base/paths';
import type { FileSystem } from './file-system';

/** The configuration files of Apache, Netlify and Cloudflare Pages, Vercel, Firebase, Azure and IIS. */
const HOST_CONFIGURATIONS = [
  '.htaccess',
  '_redirects',
  'netlify.toml',
  'vercel.json',
  'firebase.json',
  'staticwebapp.config.json',
  'web.config',
];
/** The configuration files of Netlify and IIS, which both ignore the letter case of an address. */
const CASE_INSENSITIVE_HOSTS = ['_redirects', 'netlify.toml', 'web.config'];
/**
 * Matches a line that is no redirect: a comment, or one that names an error page or an index page, which must exist.
 */
const OTHER_LINE = /^\s*(?:#|ErrorDocument|DirectoryIndex)/i;

/** Whether a host's configuration in one of `folders` names a file. Each has its own syntax, so its rules are not run. */
export function isRedirected(files: FileSystem, folders: readonly string[], path: string): boolean {
  const name = lastNameOf(path);
  const namesFile = (line: string): boolean =>
    !OTHER_LINE.test(line) &&
    line
      .replaceAll('\\.', '.')
      .split(/[\s/^$"'()|=]/)
      .includes(name);
  return folders.some((folder) =>
    HOST_CONFIGURATIONS.some(
      (file) => files.list(folder)?.has(file) && files.read(`${folder}/${file}`)?.split('\n').some(namesFile),
    ),
  );
}

export function mayIgnoreCase(files: FileSystem, folders: readonly string[]): boolean {
  return folders.some((folder) => CASE_INSENSITIVE_HOSTS.some((file) => files.list(folder)?.has(file)));
}
