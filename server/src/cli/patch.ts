/** Changes as a unified diff that both `git apply` and `patch -p1` take. */
import { createTwoFilesPatch, FILE_HEADERS_ONLY, OMIT_HEADERS } from 'diff';
import { pathInside } from '../base/paths';
import { UserError } from '../base/user-error';
import { realPathOf } from '../host/disk/files';
import { repositoryFoldersOf } from '../host/disk/git-repository';
import { ancestorsOf, paths } from '../host/disk/paths';
import type { Change } from '../host/workspace/pending-changes';
import { asBuffer, decodeText } from '../syntax/formats/encoding';
import { clearProgress, inform, print } from './output';

/** Prints the patch, and tells the user where to apply it if that is not the working folder. */
export function printPatch(changes: readonly Change[]): void {
  const workingFolder = realOrGiven('.');
  // Neither `git apply` nor `patch` writes through a symbolic link.
  const files = changes.map(({ file }) => realOrGiven(file.path));
  const base = baseFolderOf(workingFolder, files, changes);
  for (const [at, change] of changes.entries()) printChange(paths.relative(base, files[at]), change);
  if (base !== workingFolder) {
    inform(`Apply the patch in ${paths.relative(workingFolder, base)}, with "git apply" or "patch -p1"`);
  }
}

/** The folder that the patch's paths start from. Neither tool takes a path that is absolute or has `..` in it. */
function baseFolderOf(workingFolder: string, files: readonly string[], changes: readonly Change[]): string {
  const holdsAll = (folder: string): boolean => files.every((file) => pathInside(folder, file) !== undefined);
  const folder = holdsAll(workingFolder)
    ? workingFolder
    : ancestorsOf(realOrGiven(changes[0].file.folder ?? paths.parent(files[0]))).find(holdsAll);
  if (folder === undefined) throw new UserError('One patch cannot hold files of several drives. Give one at a time.');
  const root = repositoryFoldersOf(folder).at(-1) ?? folder;
  // In a repository's folder `docs`, git takes `docs/a.html` for a path from the root, and so patches another file.
  const isAmbiguous = files.some((file) => paths.relative(folder, file).startsWith(`${paths.relative(root, folder)}/`));
  return folder === workingFolder && !isAmbiguous ? folder : root;
}

function printChange(name: string, { before, after }: Change): void {
  if (process.stdout.isTTY) {
    const patch = headerOf(name) + hunksOf(decodeText(before), decodeText(after));
    for (const line of patch.trimEnd().split(/\r?\n/)) print(line.replaceAll('\t', '    '));
  } else {
    // Latin-1 maps bytes to characters one to one, so the hunks are in the file's own encoding.
    const [old, now] = [before, after].map((bytes) => asBuffer(bytes).toString('latin1'));
    clearProgress();
    process.stdout.write(Buffer.concat([Buffer.from(headerOf(name)), Buffer.from(hunksOf(old, now), 'latin1')]));
  }
}

/** The header has no `diff --git` line, with which git would silently skip the files when it runs in a subfolder. */
function headerOf(name: string): string {
  // Not every `patch` reads a quoted name, so only a control character gets the quotes that `diff` writes.
  if (/\p{Cc}/u.test(name)) {
    return createTwoFilesPatch(`a/${name}`, `b/${name}`, '', '', '', '', { headerOptions: FILE_HEADERS_ONLY });
  }
  // Without a tab after it, `patch` ends a name at its first space.
  const end = name.includes(' ') ? '\t\n' : '\n';
  return `--- a/${name}${end}+++ b/${name}${end}`;
}

function hunksOf(before: string, after: string): string {
  return createTwoFilesPatch('', '', before, after, '', '', { context: 3, headerOptions: OMIT_HEADERS });
}

function realOrGiven(path: string): string {
  return realPathOf(path) ?? paths.resolve(path);
}
