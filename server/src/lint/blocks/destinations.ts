/**
 * Whether the file that a fix would link to is there. This is stricter than `broken-link`, which excuses what a build or
 * a server may supply: a warning needs evidence that an address is dead, and a fix needs evidence that it is not.
 */
import { destinationOf, isAbsoluteOrComputed, isRelativePath, splitSuffix } from '../../syntax/addresses/addresses';
import { absoluteBaseOf } from '../../syntax/formats/content';
import type { Address, WrittenPage } from '../../syntax/formats/content-model';
import type { FileSystem } from '../links/file-system';
import { indexPageOf } from '../links/look-up';

/** `unknown` is an address on another host, or one that a template, a script or a server decides on. */
export type Presence = 'present' | 'absent' | 'unknown';

export function presenceOf(page: WrittenPage, { value, isUnsure }: Address, files: FileSystem): Presence {
  if (isUnsure || isAbsoluteOrComputed(value) || splitSuffix(value)[0] === '') return 'unknown';
  const isServed = (path: string): boolean => {
    const file = path.replace(/\/$/, '');
    // A static host answers for a folder only with its index page.
    return (
      files.exists(`${file}.html`) || (files.list(file) ? indexPageOf(files, file) !== undefined : files.exists(file))
    );
  };
  if (isRelativePath(value))
    return isServed(destinationOf(splitSuffix(value)[0], absoluteBaseOf(page))) ? 'present' : 'absent';
  // The site's root may be any folder above the page.
  const folders = page.path.split('/').map((_, depth, names) => `${page.root}${names.slice(0, depth).join('/')}/`);
  return folders.some((folder) => isServed(destinationOf(`.${splitSuffix(value)[0]}`, folder))) ? 'present' : 'unknown';
}
