/** Finds a repository's root, its ignore files and its HEAD on the disk. Git is not run: it may be absent or untrusted. */
import fs from 'node:fs';
import os from 'node:os';
import { attempt } from './files';
import { LARGEST_SETTINGS_MB, readLimited } from './limited-read';
import { ancestorsOf, childPath, paths } from './paths';

export function isRepositoryRoot(folder: string): boolean {
  return fs.existsSync(childPath(folder, '.git'));
}

/** The folder and those above it up to its repository's root; none if it is in no repository. */
export function repositoryFoldersOf(folder: string): string[] {
  const ancestors = ancestorsOf(folder);
  return ancestors.slice(0, ancestors.findIndex(isRepositoryRoot) + 1);
}

export function isBelowRepositoryRoot(folder: string): boolean {
  return repositoryFoldersOf(folder).length > 1;
}

/** The files of patterns that hold for a whole repository besides `.gitignore`, the stronger first. */
export function excludeFilesOf(root: string): string[] {
  const gitFolder = commonFolderOf(root);
  const userFolder = paths.resolve(process.env.XDG_CONFIG_HOME || paths.resolve(os.homedir(), '.config'), 'git');
  const configs = [childPath(gitFolder, 'config'), paths.resolve(os.homedir(), '.gitconfig'), `${userFolder}/config`];
  const named = configs.flatMap((config) => excludesFileIn(readGitFile(config)) ?? []).at(0);
  const userFile = named?.replace(/^~(?=\/)/, () => os.homedir()) ?? `${userFolder}/ignore`;
  return [childPath(gitFolder, 'info/exclude'), paths.resolve(root, userFile)];
}

/** The files of patterns that bear on a folder, other than the `.gitignore` files in it. They need not exist. */
export function ignoreFilesAbove(folder: string): string[] {
  const folders = repositoryFoldersOf(folder);
  const root = folders.at(-1);
  if (root === undefined) return [];
  return [...folders.slice(1).map((above) => childPath(above, '.gitignore')), ...excludeFilesOf(root)];
}

/** The text of one of git's files. It is empty if the file is missing, huge or no plain file. */
export function readGitFile(path: string): string {
  return (
    attempt(
      () => fs.statSync(path, { throwIfNoEntry: false })?.isFile() && readLimited(path, LARGEST_SETTINGS_MB).toString(),
    ) || ''
  );
}

/** Files of which one changes whenever another commit becomes HEAD. They need not exist. */
export function headFilesOf(root: string): string[] {
  return ['HEAD', 'logs/HEAD', 'reftable/tables.list'].map((name) => childPath(ownFolderOf(root), name));
}

/** In a submodule or a linked work tree, `.git` is a file that points to the folder. */
function ownFolderOf(root: string): string {
  const pointer = /^gitdir: (.+)/.exec(readGitFile(childPath(root, '.git')))?.[1];
  return paths.resolve(root, pointer ?? '.git');
}

/** The folder that all work trees of a repository share. It holds `config` and `info/exclude`. */
function commonFolderOf(root: string): string {
  const own = ownFolderOf(root);
  return paths.resolve(own, readGitFile(childPath(own, 'commondir')).trim());
}

/** The last `core.excludesFile` of a git configuration. */
function excludesFileIn(config: string): string | undefined {
  const core = config.split(/^[ \t]*(?=\[)/m).filter((section) => /^\[core\]/i.test(section));
  const match = [...core.join('\n').matchAll(/^[ \t]*excludesfile[ \t]*=[ \t]*(?:"(.*?)"|([^#;\r\n]*))/gim)].at(-1);
  return match && (match[1] ?? match[2].trim()).replaceAll('\\\\', '\\');
}
