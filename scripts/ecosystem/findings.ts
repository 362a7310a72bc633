/** Runs `check` on repositories. It only reads them. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { FindingRecord } from '../../server/src/api/check';
import { Failure } from '../project';

export interface Repository {
  readonly name: string;
  readonly folder: string;
}

export interface Found extends FindingRecord {
  readonly repository: Repository;
}

/** The folder itself if it is a git repository, else each folder in it. */
export function repositoriesIn(given: string): Repository[] {
  const top = path.resolve(given);
  if (!isFolder(top)) throw new Failure(`${given} is no folder.`);
  const folders = fs.existsSync(path.join(top, '.git'))
    ? [top]
    : fs.readdirSync(top).map((name) => path.join(top, name));
  return folders
    .filter(isFolder)
    .sort()
    .map((folder) => ({ name: path.basename(folder), folder }));
}

/** A repository that cannot be checked is named, fails the run, and has no findings. */
export function findingsOf(commandLine: string, repository: Repository, rules?: readonly string[]): Found[] {
  const { stdout, stderr } = spawnSync(process.execPath, [commandLine, 'check', '.', '--json', '--no-cache'], {
    cwd: repository.folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (!stdout) {
    console.error(`${repository.name} was not checked by ${commandLine}: ${stderr.trim()}`);
    process.exitCode = 1;
    return [];
  }
  return (JSON.parse(stdout) as FindingRecord[])
    .filter(({ code }) => rules?.includes(code) ?? true)
    .map((finding) => ({ ...finding, repository }));
}

function isFolder(file: string): boolean {
  return fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
