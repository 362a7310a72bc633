/** Suggests which file a dead address was meant to name, using only the names of the files. */
import { groupBy } from '../../base/groups';
import { climb, comparablePath, extensionOf, lastNameOf, parentOf, pathInside } from '../../base/paths';
import type { FileName } from '../../index/corpus/document';
import { isRoute, relativePath } from '../../syntax/addresses/local-addresses';
import { Destinations, type DeadEnd } from './destinations';
import { fileNamesAround, stemOf } from './file-names';
import type { FileSystem, Move } from './file-system';
import { indexPageOf, isPageName, lookUp } from './look-up';
import { nearestName, type Similar } from './similar-names';
import { isSpareName } from './standing';
import { surveyOf } from './survey';

/**
 * - `move`: the editor has renamed the file, or the page
 * - `case`: only the letter case differs
 * - `folder`: the address is right for a page in another folder
 * - `name`: a file of that name lies elsewhere
 * - `similar`: a name is near it
 * - `text`: other links with its text lead there
 */
export type Basis = 'move' | 'case' | 'folder' | 'name' | 'similar' | 'text';

export interface Suggestion {
  readonly path: string;
  readonly basis: Basis;
  /** Whether no other file can have been meant. */
  readonly isSure: boolean;
  /** If the basis is `folder`, this is the folder from which the address would work. */
  readonly start?: string;
  /** If the basis is `text`, this is the fragment that the other links have. */
  readonly fragment?: string;
}

/**
 * If this many dead addresses work from the same other folder, they were pasted from there. One or two may fit by
 * chance, as `index.html` and `style.css` fit many folders.
 */
const LEAST_PASTED_TOGETHER = 3;

/** Files that may stand for one another. */
const KINDS_OF_FILE = [/^x?html?$/, /^(?:png|jpe?g|gif|svg|webp|avif|ico|bmp)$/, /^(?:dita|xml)$/];

/**
 * Returns a suggestion for each dead end of one page. They are made together, since several addresses that fit the same
 * other folder confirm each other.
 */
export function suggestionsFor(
  destinations: Destinations,
  file: FileName,
  deadEnds: readonly DeadEnd[],
): (Suggestion | undefined)[] {
  const pasted = deadEnds.map((deadEnd) => fromOtherFolders(destinations, file, deadEnd));
  const byStart = groupBy(pasted.flat(), ({ start }) => start);
  const supportOf = ({ start }: Suggestion): number => new Set(byStart.get(start)?.map(({ path }) => path)).size;
  return deadEnds.map((deadEnd, at) => {
    if (deadEnd.lacks === 'anchor') return undefined;
    const moved = afterMoves(destinations.files, file, deadEnd);
    if (moved !== undefined) return { path: moved, basis: 'move', isSure: true };
    if (deadEnd.lacks === 'case')
      return { path: deadEnd.path, basis: 'case', isSure: isOnlySpelling(destinations.files, deadEnd.path) };
    const [best, second] = pasted[at].sort((a, b) => supportOf(b) - supportOf(a));
    if (pasted[at].length === 0) {
      if (!isWorthSearching(destinations, file, deadEnd)) return undefined;
      return namesakeFor(destinations, file, deadEnd) ?? similarFor(destinations, file, deadEnd);
    }
    const isPasted =
      supportOf(best) >= LEAST_PASTED_TOGETHER && (pasted[at].length === 1 || supportOf(best) > supportOf(second));
    const isOnlyOne = namesakesOf(destinations, file, best.path).length === 1;
    const isUsed = surveyOf(destinations).referrersOf(best.path).count > 0;
    return {
      ...best,
      isSure:
        isPasted ||
        (isOnlyOne && isUsed && (supportOf(best) > 1 || deadEnd.address.names.length > 1 || isPageName(best.path))),
    };
  });
}

/**
 * Whether to search for the file by name. The search is slow, so it is skipped where an exemption would hold whatever
 * it found.
 */
function isWorthSearching(destinations: Destinations, file: FileName, { exemption, path, address }: DeadEnd): boolean {
  const survey = surveyOf(destinations);
  if (exemption === 'build' || exemption === 'redirect' || (exemption === 'root' && address.isFromRoot)) return false;
  if (exemption === 'route') return survey.hasStaticRoutes;
  return isPageName(path) || isRoute(path) || !survey.isPartialCopy(file);
}

/**
 * Follows the editor's renamings of the target, the page, or a folder of either, and returns where the target is now.
 */
function afterMoves(files: FileSystem, file: FileName, { address, from }: DeadEnd): string | undefined {
  let page = file.path;
  for (let undone = files.moves.length - 1; undone >= 0; undone--) {
    const move = files.moves[undone];
    const before = moved(page, { from: move.to, to: move.from });
    const start = from === parentOf(file.path) && !address.isFromRoot ? parentOf(before) : from;
    page = before;
    const named = [climb(start, address.levelsUp), ...address.names].join('/');
    for (const old of [named, `${named}.html`, `${named}/index.html`]) {
      const now = files.moves.slice(undone).reduce(moved, old);
      const hasMoved = now !== old || page !== file.path;
      if (hasMoved && files.list(parentOf(now))?.get(lastNameOf(now)) === 'file') return now;
    }
  }
  return undefined;
}

function moved(path: string, { from, to }: Move): string {
  return path === from || pathInside(from, path) !== undefined ? to + path.slice(from.length) : path;
}

function isOnlySpelling(files: FileSystem, path: string): boolean {
  const name = comparablePath(lastNameOf(path), true);
  return (
    [...(files.list(parentOf(path))?.keys() ?? [])].filter((other) => comparablePath(other, true) === name).length === 1
  );
}

/** Returns the files that the address would name with another number of `../`, the nearest first. */
function fromOtherFolders({ files, roots }: Destinations, file: FileName, { lacks, address }: DeadEnd): Suggestion[] {
  if (lacks !== 'file' || address.isFromRoot) return [];
  return roots.foldersAbove(file).flatMap((start) => {
    const lookup = lookUp(files, start, address.names);
    const isFile =
      lookup.state === 'found' && files.list(parentOf(lookup.path))?.get(lastNameOf(lookup.path)) === 'file';
    return isFile && !files.isIgnored(lookup.path) ? { path: lookup.path, basis: 'folder', isSure: false, start } : [];
  });
}

function namesakesOf({ files }: Destinations, file: FileName, path: string): string[] {
  return fileNamesAround(files, file)
    .withStemOf(path)
    .filter((other) => comparablePath(lastNameOf(other), true) === comparablePath(lastNameOf(path), true));
}

function namesakeFor(destinations: Destinations, file: FileName, deadEnd: DeadEnd): Suggestion | undefined {
  const namesakes = namesakesOf(destinations, file, deadEnd.path).filter((path) => path !== file.path);
  const path = likeliest(destinations, deadEnd, namesakes);
  if (path === undefined || isNumberedApart(path, deadEnd.path)) return undefined;
  // A name alone proves little: `logo.png` may be any logo. Its folder must have the right name too.
  const isSure = namesakes.length === 1 && deadEnd.address.names.length > 1 && sharedEndOf(path, deadEnd.path) > 1;
  return { path, basis: 'name', isSure: isSure && !deadEnd.exemption && !isPutAside(path, deadEnd.path) };
}

/** Whether a file has moved into a folder such as `old/`. Its owner may then want the link gone, and not mended. */
function isPutAside(path: string, formerPath: string): boolean {
  const formerNames = formerPath.split('/');
  return path.split('/').some((name) => !formerNames.includes(name) && isSpareName(name));
}

function similarFor(destinations: Destinations, file: FileName, deadEnd: DeadEnd): Suggestion | undefined {
  const { files } = destinations;
  const wanted = extensionOf(lastNameOf(deadEnd.path)) || 'html';
  const isOfKind = (path: string): boolean => {
    const extension = extensionOf(lastNameOf(path));
    return (
      path !== file.path &&
      (extension === wanted || KINDS_OF_FILE.some((kind) => kind.test(wanted) && kind.test(extension)))
    );
  };
  const folder = parentOf(deadEnd.path);
  const beside = [...(files.list(folder) ?? [])]
    .flatMap(([name, type]) =>
      type === 'file' ? `${folder}/${name}` : (indexPageOf(files, `${folder}/${name}`) ?? []),
    )
    .filter(isOfKind);
  const similar = nearestName(deadEnd.path, beside, stemOf);
  const nearest = similar && isAnotherOfSeries(destinations, file, similar) ? undefined : similar;
  const respelt = likeliest(
    destinations,
    deadEnd,
    fileNamesAround(files, file).withStemOf(deadEnd.path).filter(isOfKind),
  );
  const isHome = /^(?:home|homepage|main|default)$/.test(stemOf(deadEnd.path)) && isOfKind('index.html');
  const path =
    respelt ??
    (nearest?.isSlip ? nearest.name : undefined) ??
    (isHome ? indexPageOf(files, folder) : undefined) ??
    nearest?.name;
  if (path === undefined || files.isIgnored(path) || isNumberedApart(path, deadEnd.path)) return undefined;
  return { path, basis: 'similar', isSure: false };
}

/**
 * Whether the page already has a working address of the file with the near name. That file is then another of a series,
 * as `day-II.jpg` is for `day-III.jpg`, since a page seldom has the same picture or download twice. It may well link to
 * another page twice, but then the two addresses differ only by a slip.
 */
function isAnotherOfSeries(destinations: Destinations, file: FileName, { name: path, isSlip }: Similar): boolean {
  if (isSlip && destinations.documentAt(path)) return false;
  const document = destinations.documentAt(file.path);
  const all = document ? [...destinations.allOf(document).values()] : [];
  return all.some((one) => one.state === 'alive' && one.path === path);
}

/**
 * Whether two numbered files lie in different folders. A name such as `5.jpg` only numbers the files of a folder, so
 * `shop/5.jpg` has nothing to do with `team/5.jpg`.
 */
function isNumberedApart(a: string, b: string): boolean {
  const [folderOfA, folderOfB] = [a, b].map((path) => comparablePath(lastNameOf(parentOf(path)), true));
  return /^\d{1,2}\.\w+$/.test(lastNameOf(a)) && folderOfA !== folderOfB;
}

/**
 * Picks the file whose path ends most like the dead one. Ties go to the file that most pages use, and then to the
 * nearest.
 */
function likeliest(destinations: Destinations, { path: dead }: DeadEnd, paths: readonly string[]): string | undefined {
  const survey = surveyOf(destinations);
  const stepsTo = (path: string): number => relativePath(parentOf(dead), path).split('/').length;
  return paths
    .toSorted(
      (a, b) =>
        sharedEndOf(b, dead) - sharedEndOf(a, dead) ||
        survey.referrersOf(b).count - survey.referrersOf(a).count ||
        stepsTo(a) - stepsTo(b),
    )
    .at(0);
}

/** Counts the names that two paths share at their ends. `a/img/x.png` and `b/img/x.png` share two. */
function sharedEndOf(a: string, b: string): number {
  const [namesOfA, namesOfB] = [a, b].map((path) => comparablePath(path, true).split('/').reverse());
  const differing = namesOfA.findIndex((name, at) => name !== namesOfB[at]);
  return differing < 0 ? namesOfA.length : differing;
}
