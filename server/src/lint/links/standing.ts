/** Whether anybody would meet a fault in a document. The rules ask this before they warn. */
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

/** What people call a page that they keep only to copy from, or have put aside. */
const SPARE_NAME =
  /(?:^|[^a-z])(?:templates?|blank|starter|sample|test(?:ing)?|te?mp|draft|old|backup|bak|copy|archived?|v\d+)(?![a-z])/i;
/** A page of such a name is put into others, or filled in by a server. */
const PART_NAME = /[-_/](?:nav|navbar|header|footer|sidebar|head|layout|base)\.\w+$|\/views?\//i;
/** A page in such a folder was dropped there, or came with a theme. */
const FOLDER_WITHOUT_PAGES = /\/(?:img|images|css|examples?)\//i;
/** What a copy adds to the name of its original, such as `2`, ` (1)` or `-new`. */
const COPY_SUFFIXES = [/[-_ ]?\(?\d\)?(?=\.\w+$)/, /[-_ ][^-_ /]+(?=\.\w+$)/];
/** Its old entries name pages that have gone since, and nobody rewrites them. */
const CHANGE_LOG = /\/(?:change-?_?log|changes|upgrade|release(?:s|[-_]?notes))\.\w+$|\/release[-_]?notes\//i;
/** With a front page of its own, such a folder holds the site as it once was. */
const ARCHIVE_FOLDER =
  /(?:^|[^a-z])(?:old|archived?|backup|previous|past)(?![a-z])|(?:^|\D)(?:19|20)\d\d(?!\d)|^v?\d+\.\d|^v\d+$/i;
/** The owner of so few documents knows each, so one that is not linked yet is no forgotten one. */
export const MOST_IN_SMALL_SITE = 20;
/** That leaves each of those documents a few images. */
const MOST_FILES_IN_SMALL_SITE = 5 * MOST_IN_SMALL_SITE;

/** Nobody could use a page that lacks so many files without seeing it. */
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
  // Pages that link to each other get no menu from a script, so a front page that leads to none of them has left them behind.
  if (isPageName(file.path) && reached.size > 0 && !isOrphan(destinations, file)) return 'aside';
  const mayBeReached = !isComplete && (linked.has(file.path) || (isSmall && !isBuildInput(destinations, file)));
  return mayBeReached && !(reached.size > 0 && lacksManyFiles(destinations, document)) ? 'live' : 'unlinked';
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

/** Whether a document that no reader comes to is named as a draft, a test, or a second copy of one that they do come to. */
function isSpare(destinations: Destinations, file: FileName, { names, isComplete }: Reachability): boolean {
  if (!isComplete && !isOrphan(destinations, file)) return isAmongTests(file);
  const isCopy = COPY_SUFFIXES.map((suffix) => file.path.replace(suffix, '')).some(
    (original) => original !== file.path && destinations.fileAt(original) !== undefined,
  );
  // A small site has few names, and each of its folders may have an `index.html`.
  const hasNamesake = names.has(lastNameOf(file.path)) && !isSmallSite(destinations, file);
  const isNamedSo = [SPARE_NAME, PART_NAME, FOLDER_WITHOUT_PAGES].some((name) => name.test(pathInWorkspaceOf(file)));
  return isCopy || hasNamesake || isNamedSo || isAmongTests(file);
}

/** A folder with a front page of its own, to which the repository's site does not lead, is a bundled manual or a demo. */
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

/** In a repository of many other files, a page that nothing leads to is one of a build's inputs. */
function isBuildInput({ files }: Destinations, file: FileName): boolean {
  return fileNamesAround(files, file).paths.length > MOST_FILES_IN_SMALL_SITE;
}

function lacksManyFiles(destinations: Destinations, document: Document): boolean {
  const all = [...destinations.allOf(document).values()];
  return all.filter((one) => one.state === 'dead' && one.lacks === 'file').length >= LEAST_ABSENT_FILES_IN_UNUSED_PAGE;
}

/** The lone page of a program is served with files that only its build knows. */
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
