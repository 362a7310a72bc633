/** Pages that nobody keeps up, since no reader comes to them. */
import type { FileName } from '../../index/corpus/document';
import type { Destinations } from './destinations';
import { isAmongTests, pathInWorkspaceOf } from './provenance';
import { surveyOf } from './survey';

/** What people call a page that they keep only to copy from, or have put aside. */
const SPARE_NAME =
  /(?:^|[^a-z])(?:templates?|blank|starter|sample|test(?:ing)?|te?mp|draft|old|backup|bak|copy|archived?|v\d+)(?![a-z])/i;
/** What a copy adds to the name of its original, such as `2`, ` (1)` or `-new`. */
const COPY_SUFFIXES = [/[-_ ]?\(?\d\)?(?=\.\w+$)/, /[-_ ][^-_ /]+(?=\.\w+$)/];

/** Whether a page is named as a draft, a blank, a test or a second copy is, and no other page leads to it. */
export function isSpare(destinations: Destinations, file: FileName): boolean {
  const isCopy = COPY_SUFFIXES.map((suffix) => file.path.replace(suffix, '')).some(
    (original) => original !== file.path && destinations.fileAt(original) !== undefined,
  );
  return (isCopy || isAmongTests(file) || SPARE_NAME.test(pathInWorkspaceOf(file))) && isOrphan(destinations, file);
}

/** Whether no other page is known to lead to this one. */
export function isOrphan(destinations: Destinations, file: FileName): boolean {
  return surveyOf(destinations).referrersOf(file.path).count === 0;
}
