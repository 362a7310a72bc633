/** Judges whether a reader would ever come to a document. The rules ask this before they warn of a fault in it. */
import { lastNameOf, parentOf, pathInside } from '../../base/paths';
import type { Document, FileName } from '../../index/corpus/document';
import type { Destination, Destinations } from './destinations';
import { hasBuildTool } from './exemptions';
import { fileNamesAround } from './file-names';
import { indexPageOf, isPageName } from './look-up';
import { isAmongTests, openedFolderOf, pathInWorkspaceOf } from './provenance';
import { reachabilityAround, type Reachability } from './reachability';
import { surveyOf } from './survey';

/**
 * - `live`: a reader comes to it
 * - `unlinked`: it seems to belong to the site, but no way to it is known
 * - `aside`: it is a copy, a draft, a part, a record of the past, one that the site has left behind, or no page of this site
 */
export type Standing = 'live' | 'unlinked' | 'aside';

/** Matches the names that people give to a page which they keep only to copy from, or have put aside. */
const SPARE_NAME =
  /(?:^|[^a-z])(?:templates?|blank|starter|sample|test(?:ing)?|te?mp|draft|old|unused|backup|bak|copy|archived?|v\d+)(?![a-z])/i;
/** Matches the path of a page that is included in others, or filled in by a server. */
const PART_NAME = /[-_/](?:nav|navbar|header|footer|sidebar|head|layout|base)\.\w+$|\/views?\//i;
/** Matches folders that are not meant for pages. A page in one was left there by accident, or came with a theme. */
const FOLDER_WITHOUT_PAGES = /\/(?:img|images|css|examples?)\//i;
/** These match what a copy adds to the name of its original, such as `2`, ` (1)` or `-new`. */
const COPY_SUFFIXES = [/[-_ ]?\(?\d\)?(?=\.\w+$)/, /[-_ ][^-_ /]+(?=\.\w+$)/];
/** Matches a change log. Its old entries name pages that have gone since, and nobody corrects them. */
const CHANGE_LOG = /\/(?:change-?_?log|changes|upgrade|release(?:s|[-_]?notes))\.\w+$|\/release[-_]?notes\//i;
/**
 * Matches a folder name such as `old`, `2019` or `v1`. If it has an index page, the folder holds the site as it once
 * was.
 */
const ARCHIVE_FOLDER =
  /(?:^|[^a-z])(?:old|archived?|backup|previous|past)(?![a-z])|(?:^|\D)(?:19|20)\d\d(?!\d)|^v?\d+\.\d|^v\d+$/i;
/**
 * A site with at most this many documents is *small*. Its owner knows every page, so an unlinked one is likelier new
 * than forgotten. The value is an estimate: a higher one brings warnings on abandoned pages, and a lower one misses
 * faults in new ones.
 */
export const MOST_IN_SMALL_SITE = 20;
/**
 * A small site is expected to have at most five files for each document, which allows for a few images on each page.
 */
const MOST_FILES_IN_SMALL_SITE = 5 * MOST_IN_SMALL_SITE;

/**
 * A page that lacks this many files is taken to be unused, since anyone who opened it would notice. Fewer can be an
 * oversight, such as a stylesheet, a script and a logo after a move. The value is an estimate.
 */
const LEAST_ABSENT_FILES_IN_UNUSED_PAGE = 4;

export function standingOf(destinations: Destinations, document: Document): Standing {
  const { file } = document;
  if (isArchived(destinations, file) || isApplication(destinations, document)) return 'aside';
  const reachability = reachabilityAround(destinations, file);
  const { reached, linked, isComplete } = reachability;
  if (reached.has(file.path)) return 'live';
  const isSmall = isSmallSite(destinations, file);
  if (isSpare(destinations, file, reachability)) return 'aside';
  if (!isSmall && !linked.has(file.path) && isInOtherSite(destinations, file, reachability)) return 'aside';
  // Other pages link to this one, so the site's links are written in its HTML and not made by a script. If the front
  // page still does not lead here, these pages have been abandoned.
  if (isPageName(file.path) && reached.size > 0 && !isOrphan(destinations, file)) return 'aside';
  const mayBeReached = !isComplete && (linked.has(file.path) || (isSmall && !isBuildInput(destinations, file)));
  return mayBeReached && !(reached.size > 0 && lacksManyFiles(destinations, document)) ? 'live' : 'unlinked';
}

export function isSpareName(name: string): boolean {
  return SPARE_NAME.test(name);
}

export function isSmallSite(destinations: Destinations, file: FileName): boolean {
  return reachabilityAround(destinations, file).size <= MOST_IN_SMALL_SITE;
}

/** Whether no other page is known to lead to this one. */
export function isOrphan(destinations: Destinations, file: FileName): boolean {
  return surveyOf(destinations).referrersOf(file.path).count === 0;
}

function isArchived({ files, roots }: Destinations, file: FileName): boolean {
  const isArchive = (folder: string): boolean =>
    folder.length > roots.of(file).folder.length &&
    folder.length > openedFolderOf(file).length &&
    ARCHIVE_FOLDER.test(lastNameOf(folder)) &&
    indexPageOf(files, folder) !== undefined;
  return CHANGE_LOG.test(pathInWorkspaceOf(file)) || roots.foldersAbove(file).some(isArchive);
}

/** Whether an unreached document is named like a draft, a test, or a second copy of another document. */
function isSpare(destinations: Destinations, file: FileName, { names, isComplete }: Reachability): boolean {
  if (!isComplete && !isOrphan(destinations, file)) return isAmongTests(file);
  const isCopy = COPY_SUFFIXES.map((suffix) => file.path.replace(suffix, '')).some(
    (original) => original !== file.path && destinations.fileAt(original) !== undefined,
  );
  // In a small site, a shared name is no sign of a copy, since each of its folders may have an `index.html`.
  const hasNamesake = names.has(lastNameOf(file.path)) && !isSmallSite(destinations, file);
  const isNamedSo = [SPARE_NAME, PART_NAME, FOLDER_WITHOUT_PAGES].some((name) => name.test(pathInWorkspaceOf(file)));
  return isCopy || hasNamesake || isNamedSo || isAmongTests(file);
}

/**
 * Whether a page lies under an index page that the repository's site does not lead to. It then belongs to a bundled
 * manual or a demo.
 */
function isInOtherSite(
  { files, roots }: Destinations,
  file: FileName,
  { reached, siteFolders }: Reachability,
): boolean {
  const folders = isPageName(file.path) ? roots.foldersAbove(file) : [];
  const isInside = (folder: string): boolean => pathInside(openedFolderOf(file), folder) !== undefined;
  const front = folders.flatMap((folder) => (isInside(folder) && indexPageOf(files, folder)) || []).at(0);
  return front !== undefined && !reached.has(front) && !siteFolders.has(parentOf(front));
}

/**
 * Whether the repository has too many files to be just a small site. An unlinked page in it is likely an input of some
 * build.
 */
function isBuildInput({ files }: Destinations, file: FileName): boolean {
  return fileNamesAround(files, file).paths.length > MOST_FILES_IN_SMALL_SITE;
}

function lacksManyFiles(destinations: Destinations, document: Document): boolean {
  const all = [...destinations.allOf(document).values()];
  return all.filter((one) => one.state === 'dead' && one.lacks === 'file').length >= LEAST_ABSENT_FILES_IN_UNUSED_PAGE;
}

/**
 * Whether a page is the single page of an application. It is served with files that only the application's build knows.
 */
function isApplication(destinations: Destinations, document: Document): boolean {
  const { file } = document;
  const isOtherPage = (one: Destination): boolean =>
    one.state !== 'unknown' && one.path !== file.path && isPageName(one.path);
  return (
    isPageName(file.path) &&
    isOrphan(destinations, file) &&
    hasBuildTool(destinations, file) &&
    ![...destinations.allOf(document).values()].some(isOtherPage)
  );
}
