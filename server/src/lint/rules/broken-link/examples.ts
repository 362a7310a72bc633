/**
 * Chooses the other pages to parse for a page's broken links, in order to see their anchors and where their links lead.
 */
import { Document } from '../../../index/corpus/document';
import { isRoute } from '../../../syntax/addresses/local-addresses';
import { Destinations } from '../../links/destinations';
import { isPageName } from '../../links/look-up';
import { surveyOf } from '../../links/survey';
import type { DeadAddress } from '../../links/dead-addresses';

/**
 * Each chosen page has to be parsed, so these limits keep a check quick. A menu is on every page, so three neighbours
 * are enough to show it. They are picked from the nearest 30 pages, and `pages` caps the total. The values are
 * estimates.
 */
const MOST = { neighbours: 3, neighboursTried: 30, pages: 24 };

export function examplesFor(
  destinations: Destinations,
  document: Document,
  deadAddresses: readonly DeadAddress[],
): Document[] {
  const { corpus, roots } = destinations;
  const survey = surveyOf(destinations);
  const targets = deadAddresses.flatMap(({ deadEnd }) =>
    deadEnd.lacks === 'anchor' ? (destinations.documentAt(deadEnd.path) ?? []) : [],
  );
  const toPages = deadAddresses.filter(
    ({ deadEnd: { lacks, path } }) => lacks === 'file' && (isPageName(path) || isRoute(path)),
  );
  const referrers = toPages.flatMap(({ suggestion }) => (suggestion ? survey.referrersOf(suggestion.path).first : []));

  const deadPaths = new Set(toPages.map(({ deadEnd }) => deadEnd.path));
  const hasOtherLinks = (other: Document): boolean =>
    [...destinations.allOf(other).values()].filter((one) => one.state === 'dead' && deadPaths.has(one.path)).length <
    deadPaths.size;
  const documentsOf = (ids: readonly string[]): Document[] => ids.flatMap((id) => corpus.document(id) ?? []);
  const near =
    toPages.length === 0
      ? []
      : roots
          .foldersAbove(document.file)
          .flatMap((folder) => survey.pagesByFolder.get(folder)?.slice(0, MOST.neighboursTried) ?? []);
  const neighbours = documentsOf(near.slice(0, MOST.neighboursTried)).filter(hasOtherLinks).slice(0, MOST.neighbours);
  return [...new Set([...targets, ...neighbours, ...documentsOf(referrers)])]
    .filter((other) => other !== document)
    .slice(0, MOST.pages);
}
