/** Gives a file new content, so that a kill or a full disk loses nothing, and all else about the file stays. */
import fs from 'node:fs';
import { lastNameOf } from '../../base/paths';
import { copyExtendedAttributes } from './extended-attributes';
import { attempt } from './files';
import { childPath, paths } from './paths';

const SCRATCH_NAME = /^\..*\.subtree-lens-(\d+)\.(tmp|bak)$/s;
/** With the suffix, a scratch file's name must still fit in 255 bytes. */
const LONGEST_STEM = 64;

/** Whether a file is one that a write keeps beside its target for a moment. It is never a document. */
export function isScratchName(name: string): boolean {
  return name.startsWith('.') && SCRATCH_NAME.test(name);
}

/** `path` has no links in it. `before` is its content, if it exists. */
export function replaceContent(path: string, before: Uint8Array | undefined, after: Uint8Array): void {
  if (before) fs.accessSync(path, fs.constants.W_OK);
  else fs.mkdirSync(paths.parent(path), { recursive: true });
  const stats = before && fs.statSync(path);
  removeLeftovers(paths.parent(path));
  const isReplaced = (stats?.nlink ?? 1) <= 1 && replaceByRename(path, after, stats);
  if (!isReplaced && before) overwrite(path, before, after);
}

/** Replaces a file atomically. It does nothing and returns false if a new file cannot get the old one's owner, ACL and attributes. */
function replaceByRename(path: string, bytes: Uint8Array, old: fs.Stats | undefined): boolean {
  const temporary = scratchPathOf(path, 'tmp');
  try {
    const isReady = withFile(create(temporary, old ? 0o600 : 0o666), (descriptor) => {
      // The content comes last, so that nobody can read it who could not read the old file.
      if (old && !(copyOwner(old, temporary) && copyExtendedAttributes(path, temporary))) return false;
      writeWhole(descriptor, bytes);
      return true;
    });
    if (!isReady) return false;
    // Changing the owner or the content clears the set-id bits.
    if (old && fs.statSync(temporary).mode !== old.mode) fs.chmodSync(temporary, old.mode & 0o7777);
    fs.renameSync(temporary, path);
    return true;
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function copyOwner({ uid, gid }: fs.Stats, path: string): boolean {
  const now = fs.statSync(path);
  if (now.uid === uid && now.gid === gid) return true;
  try {
    fs.chownSync(path, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/**
 * Writes into the file itself, for when a rename would lose its hard links, its owner or its ACL. No system does that
 * atomically, so a backup stands beside the file until the write is on disk.
 */
function overwrite(path: string, before: Uint8Array, after: Uint8Array): void {
  // On Windows another program may hold the file. That must show now, or a backup would be left behind for nothing.
  fs.closeSync(fs.openSync(path, 'r+'));
  const backup = scratchPathOf(path, 'bak');
  try {
    withFile(create(backup, 0o600), (descriptor) => writeWhole(descriptor, before));
  } catch (error) {
    fs.rmSync(backup, { force: true });
    throw error;
  }
  try {
    writeInPlace(path, after);
  } catch (error) {
    // If this fails too, the backup stays.
    writeInPlace(path, before);
    fs.rmSync(backup);
    throw error;
  }
  fs.rmSync(backup);
}

function writeInPlace(path: string, bytes: Uint8Array): void {
  withFile(fs.openSync(path, 'r+'), (descriptor) => writeWhole(descriptor, bytes));
}

/** Gives the descriptor of an empty file. `wx` never follows a link that someone put in the scratch file's place. */
function create(path: string, mode: number): number {
  fs.rmSync(path, { force: true });
  return fs.openSync(path, 'wx', mode);
}

function writeWhole(descriptor: number, bytes: Uint8Array): void {
  fs.writeFileSync(descriptor, bytes);
  fs.ftruncateSync(descriptor, bytes.length);
  fs.fsyncSync(descriptor);
}

function withFile<Result>(descriptor: number, use: (descriptor: number) => Result): Result {
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function scratchPathOf(path: string, kind: 'tmp' | 'bak'): string {
  const stem = lastNameOf(path).slice(0, LONGEST_STEM);
  return childPath(paths.parent(path), `.${stem}.subtree-lens-${process.pid}.${kind}`);
}

const tidiedFolders = new Set<string>();

/** Removes the temporary files of runs that were killed. Their backups stay, since the user may need them. */
function removeLeftovers(folder: string): void {
  if (tidiedFolders.has(folder)) return;
  tidiedFolders.add(folder);
  for (const name of attempt(() => fs.readdirSync(folder)) ?? []) {
    const [, pid, kind] = SCRATCH_NAME.exec(name) ?? [];
    if (kind === 'tmp' && !isRunning(Number(pid))) attempt(() => fs.rmSync(childPath(folder, name)));
  }
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
