import fs from 'node:fs';
import { UserError } from '../base/user-error';
import type { Problem } from '../formats/format';
import { attempt, causeOf, readIfPresent, writeAtomically } from './files';
import { paths } from './paths';

/** The one way to change a user's file. `edit` gets no bytes if the file does not exist yet. */
export function rewriteUserFile(path: string, edit: (bytes: Uint8Array | undefined) => Uint8Array | Problem): void {
  try {
    const edited = edit(readIfPresent(path));
    if ('reason' in edited) throw new Error(edited.reason);
    // Replacing a file must keep its permissions, and a link must stay a link.
    const target = attempt(() => fs.realpathSync(path));
    if (target) fs.accessSync(target, fs.constants.W_OK);
    else fs.mkdirSync(paths.parent(path), { recursive: true });
    writeAtomically(target ?? path, edited, target ? fs.statSync(target).mode : undefined);
  } catch (error) {
    throw new UserError(`${path} was left unchanged: ${causeOf(error)}.`);
  }
}
