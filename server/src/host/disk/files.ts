import fs from 'node:fs';
import { threadId } from 'node:worker_threads';
import { readLimited } from './limited-read';
import { paths } from './paths';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'there is no such file or folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EISDIR', 'it is a folder'],
  ['ELOOP', 'its links form a cycle'],
  ['EBUSY', 'another program has locked it'],
  ['ENOSPC', 'the disk is full'],
  ['EROFS', 'the disk is read-only'],
]);

/** Why an operation failed, in words that can follow a colon in a message. */
export function causeOf(error: unknown): string {
  return CAUSES.get(codeOf(error)) ?? (error instanceof Error ? error.message : String(error));
}

export function isMissing(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR'].includes(codeOf(error));
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

/** For I/O whose failure, whatever its cause, only means that there is nothing to use. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The path with all links followed, or nothing if it does not exist. */
export function realPathOf(path: string): string | undefined {
  return attempt(() => paths.resolve(fs.realpathSync.native(path)));
}

export function readIfPresent(path: string, megabytes?: number): Buffer | undefined {
  try {
    return megabytes === undefined ? fs.readFileSync(path) : readLimited(path, megabytes);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** Readers see the old file or the new one, never a part, also if the process is killed. */
export function writeAtomically(path: string, bytes: Uint8Array, mode?: number): void {
  const temporary = `${path}.${process.pid}-${threadId}.tmp`;
  try {
    fs.writeFileSync(temporary, bytes, { mode });
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}
