/**
 * Whether the file that a fix would link to is there. This is stricter than `broken-link`, which excuses what a build or
 * a server may supply: a warning needs evidence that an address is dead, and a fix needs evidence that it is not.
 */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { destinationOf, isAbsoluteOrComputed, isRelativePath, splitSuffix } from '../../syntax/addresses/addresses';
import { absoluteBaseOf, addressesUnder } from '../../syntax/formats/content';
import type { Address, WrittenPage } from '../../syntax/formats/content-model';
import { countOfId, nodesUnder } from '../../syntax/trees/lineage';
import { attributeOf } from '../../syntax/trees/tree';
import type { FileSystem } from '../links/file-system';
import { indexPageOf } from '../links/look-up';

/** An address is `unknown` if it is on another host, or if a template, a script or a server decides where it leads. */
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

/**
 * The addresses in an element of `source` that would lead nowhere if the element were copied into `target`: those whose
 * file is absent, and links such as `#team` to a part of `source` that `target` does not have.
 */
export function deadAddressesIn(source: ParsedPage, node: number, target: ParsedPage, files: FileSystem): Address[] {
  const ownIds = nodesUnder(source, node).map((at) => attributeOf(source.tree, at, 'id'));
  const leadsToAbsentPart = ({ value }: Address): boolean => {
    const id = /^#(.+)/.exec(value)?.[1];
    return id !== undefined && countOfId(source, id) > 0 && countOfId(target, id) === 0 && !ownIds.includes(id);
  };
  return addressesUnder(source, node).filter(
    (address) => presenceOf(source, address, files) === 'absent' || leadsToAbsentPart(address),
  );
}
