import { execFileSync, spawnSync } from 'node:child_process';
import { folderWith, writeFiles, type Files } from './files';

/** There is none under Wine. */
export const HAS_GIT = spawnSync('git', ['--version']).status === 0;

const SETTINGS = [
  'user.name=site',
  'user.email=site@example.org',
  'commit.gpgSign=false',
  'protocol.file.allow=always',
];

export function git(folder: string, ...args: string[]) {
  const settings = SETTINGS.flatMap((setting) => ['-c', setting]);
  return execFileSync('git', [...settings, ...args], { cwd: folder, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** Writes the files, commits all that has changed, and gives the commit's id. */
export function commit(folder: string, files: Files = {}) {
  writeFiles(folder, files);
  git(folder, 'add', '--all');
  git(folder, 'commit', '--message', 'Change');
  return git(folder, 'rev-parse', 'HEAD');
}

/** A repository on the branch `main`, with a commit for each set of files. It is removed when the test ends. */
export function repositoryWith(...commits: Files[]) {
  const folder = folderWith();
  git(folder, 'init', '--initial-branch=main');
  for (const files of commits) commit(folder, files);
  return folder;
}
