/** Pages that nobody keeps up, since no reader comes to them. */
import type { FileName } from '../../index/corpus/document';
import type { Destinations } from './destinations';
import { indexPageOf, isPageName } from './look-up';
import { isAmongTests, openedFolderOf, pathInWorkspaceOf } from './provenance';
import { surveyOf } from './survey';

/** What people call a page that they keep only to copy from, or have put aside. */
const SPARE_NAME =
  /(?:^|[^a-z])(?:templates?|blank|starter|sample|test(?:ing)?|te?mp|draft|old|backup|bak|copy|archived?|v\d+)(?![a-z])/i;
/** What a copy adds to the name of its original, such as `2`, ` (1)` or `-new`. */
const COPY_SUFFIXES = [/[-_ ]?\(?\d\)?(?=\.\w+$)/, /[-_ ][^-_ /]+(?=\.\w+$)/];
/** A front page that leads to fewer pages may have its menu from a script, or the site may be only begun. */
const LEAST_REACHED = 6;

/** Whether a page is named as a draft, a blank, a test or a second copy is, and no reader comes to it. */
export function isSpare(destinations: Destinations, file: FileName): boolean {
  const reached = pagesReachedAround(destinations, file);
  if (reached ? reached.has(file.path) : !isOrphan(destinations, file)) return false;
  const isCopy = COPY_SUFFIXES.map((suffix) => file.path.replace(suffix, '')).some(
    (original) => original !== file.path && destinations.fileAt(original) !== undefined,
  );
  return isCopy || isAmongTests(file) || SPARE_NAME.test(pathInWorkspaceOf(file));
}

/** Whether the site's front page leads to many pages, and by no chain of links to this one. */
export function isUnreachable(destinations: Destinations, file: FileName): boolean {
  return pagesReachedAround(destinations, file)?.has(file.path) === false;
}

/** Whether no other page is known to lead to this one. */
export function isOrphan(destinations: Destinations, file: FileName): boolean {
  return surveyOf(destinations).referrersOf(file.path).count === 0;
}

/** The front page is the outermost index page above the file that leads to enough others. */
function pagesReachedAround(destinations: Destinations, file: FileName): ReadonlySet<string> | undefined {
  if (!isPageName(file.path)) return undefined;
  return destinations.roots
    .foldersAbove(file)
    .filter((folder) => folder.length >= openedFolderOf(file).length)
    .toSorted((a, b) => a.length - b.length)
    .flatMap((folder) => indexPageOf(destinations.files, folder) ?? [])
    .map((front) => surveyOf(destinations).pagesReachedFrom(front))
    .find((reached) => reached.size >= LEAST_REACHED);
}
