/** A host can be told to answer an address whose file is gone. */
import { lastNameOf } from '../../base/paths';
import type { FileSystem } from './file-system';

/** Those of Apache, Netlify and Cloudflare Pages, Vercel, Firebase, Azure and IIS. */
const HOST_CONFIGURATIONS = [
  '.htaccess',
  '_redirects',
  'netlify.toml',
  'vercel.json',
  'firebase.json',
  'staticwebapp.config.json',
  'web.config',
];
/** A line that names a page to show on an error or for a folder, and so needs the file. */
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
