/** The one way to change a user's file. */
import fs from 'node:fs';
import { lastNameOf, pathInside } from '../../base/paths';
import { UserError } from '../../base/user-error';
import type { Problem } from '../../syntax/formats/format';
import { attempt, causeOf, readIfPresent, realPathOf } from './files';
import { childPath, paths } from './paths';
import { replaceContent } from './replace-content';

/** Linux also gives up after this many links in a row, and takes them for a cycle. */
const MOST_LINKS = 40;

/**
 * Replaces a file's content and keeps all else about it. `edit` gets no bytes if the file does not exist yet. With its
 * links followed, the file must lie in one of the folders `within`: a repository that was just cloned decides where its
 * links and settings point. A file of more than `megabytes` is refused unread.
 */
export function rewriteUserFile(
  path: string,
  within: readonly string[],
  edit: (bytes: Uint8Array | undefined) => Uint8Array | Problem,
  megabytes?: number,
): void {
  try {
    const refusal = refusalToWrite(path, within);
    if (refusal) throw new Error(refusal);
    const target = targetOf(path);
    const before = readIfPresent(target, megabytes);
    const after = edit(before);
    if ('reason' in after) {
      throw new Error(after.position ? `on line ${after.position.line + 1}, ${after.reason}` : after.reason);
    }
    if (!before?.equals(after)) replaceContent(target, before, after);
  } catch (error) {
    throw new UserError(`${path} was left unchanged: ${causeOf(error)}.`, { cause: error });
  }
}

/** Why `rewriteUserFile` would not touch this path, as a clause, or nothing if it would. */
export function refusalToWrite(path: string, within: readonly string[]): string | undefined {
  const target = targetOf(path);
  const inside = within.flatMap((folder) => pathInside(targetOf(folder), target) ?? []);
  if (inside.length === 0) {
    const isLink = within.some((folder) => pathInside(folder, path) !== undefined);
    return isLink ? `a link leads to ${target}, outside the workspace` : 'it lies outside the workspace';
  }
  if (inside.every((relative) => /(^|\/)\.git\//i.test(relative))) return "it lies among git's own files";
  return attempt(() => fs.statSync(target).isFile()) === false ? 'it is not a file' : undefined;
}

/** Where a write to `path` would land. Unlike `realpath`, it also follows links to what does not exist yet. */
function targetOf(path: string, links = 0): string {
  const real = realPathOf(path);
  if (real !== undefined || paths.parent(path) === path) return real ?? path;
  const folder = targetOf(paths.parent(path), links);
  const own = childPath(folder, lastNameOf(path));
  const link = links < MOST_LINKS ? attempt(() => fs.readlinkSync(own)) : undefined;
  return link === undefined ? own : targetOf(paths.resolve(folder, link), links + 1);
}
