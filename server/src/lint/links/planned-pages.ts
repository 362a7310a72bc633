/** Tells a site whose owner links to pages before writing them. Such links are a plan, and no mistake. */
import type { FileName } from '../../index/corpus/document';
import type { Destinations } from './destinations';
import { fileNamesAround } from './file-names';
import { reachabilityAround, type Reachability } from './reachability';
import { surveyOf } from './survey';

/**
 * A page or two may be deleted and their links forgotten. An owner whose site lacks more pages than this knows of it.
 * The value is an estimate from the sites used in development.
 */
const MOST_FORGOTTEN_PAGES = 4;

const known = new WeakMap<Reachability, boolean>();

/** Whether the pages that readers come to link to many pages that exist nowhere, not even in another folder. */
export function linksToPlannedPages(destinations: Destinations, file: FileName): boolean {
  const reachability = reachabilityAround(destinations, file);
  let answer = known.get(reachability);
  if (answer === undefined) {
    const { reached, linked } = reachability;
    const names = fileNamesAround(destinations.files, file);
    const absent = [...surveyOf(destinations).absentPages].flatMap(([page, targets]) =>
      reached.has(page) || linked.has(page) ? targets : [],
    );
    answer = [...new Set(absent)].filter((path) => names.withStemOf(path).length === 0).length > MOST_FORGOTTEN_PAGES;
    known.set(reachability, answer);
  }
  return answer;
}
