/**
 * Finds the documents that a reader can reach: the pages that a site's front page leads to, and the topics that a
 * manual's map lists.
 */
import { groupBy } from '../../base/groups';
import { lastNameOf, parentOf, pathInside } from '../../base/paths';
import type { FileName } from '../../index/corpus/document';
import type { Destinations } from './destinations';
import { fileNamesAround } from './file-names';
import { indexPageOf, isPageName } from './look-up';
import { openedFolderOf } from './provenance';
import { Survey, surveyOf } from './survey';

export interface Reachability {
  /** The paths of the documents that a front page or a map leads to. */
  readonly reached: ReadonlySet<string>;
  /** Whether enough documents are reached to conclude that readers do not come to the others. */
  readonly isComplete: boolean;
  /** If there is no front page: the site's pages that link to each other, and those that they lead to. */
  readonly linked: ReadonlySet<string>;
  /** The file names of all the paths in `reached` and `linked`. */
  readonly names: ReadonlySet<string>;
  /** The folders in which the repository's own site may have its front page. */
  readonly siteFolders: ReadonlySet<string>;
  /** How many documents of this kind, web pages or others, have addresses. */
  readonly size: number;
}

/**
 * Matches the usual names for the folder of a repository's own site or manual, or of one language of it. A folder with
 * any other name may hold a demo, a copy or an archive.
 */
const SITE_FOLDER =
  /^(?:docs?|documentation|manual|html|htdocs|pages|public(?:_html)?|www(?:root)?|web|(?:web)?site|src|frontend|[a-z]{2}(?:-[a-z]{2})?)$/i;
/**
 * A folder that holds this share of a repository's files is taken for the site, whatever its name. The remaining fifth
 * allows for a licence, a read-me and some tooling.
 */
const NEARLY_ALL = 0.8;
const MAP_NAME = /\.(?:ditamap|bookmap)$/i;
/**
 * A front page that leads to fewer pages than this may get its menu from a script, or the site may be only begun. The
 * value is an estimate of a small menu. A lower one would set aside real pages, and a higher one would warn of
 * forgotten ones.
 */
const LEAST_REACHED = 6;

const known = new WeakMap<Destinations, Map<string, Reachability>>();

/**
 * Returns the reachability within the opened folder that a file lies in. Web pages and other documents are judged
 * separately, and the file's own kind decides which is returned.
 */
export function reachabilityAround(destinations: Destinations, file: FileName): Reachability {
  const byKey = known.get(destinations) ?? new Map<string, Reachability>();
  known.set(destinations, byKey);
  const isWeb = isPageName(file.path);
  const top = openedFolderOf(file);
  const key = `${isWeb} ${top}`;
  let reachability = byKey.get(key);
  if (reachability) return reachability;
  const survey = surveyOf(destinations);
  const paths = survey.paths.filter((path) => isPageName(path) === isWeb && pathInside(top, path));
  const siteFolders = isWeb ? siteFoldersOf(destinations, file, paths) : new Set<string>();
  const fronts = [...siteFolders].flatMap((folder) => indexPageOf(destinations.files, folder) ?? []);
  const reached = isWeb ? survey.reachedFrom(fronts, isPageName) : topicsOfManuals(survey, paths);
  const isComplete = reached.size >= LEAST_REACHED;
  const isLinked = (path: string): boolean => siteFolders.has(parentOf(path)) && survey.referrersOf(path).count > 0;
  const linked = survey.reachedFrom(reached.size > 0 ? [] : paths.filter(isLinked), isPageName);
  const names = new Set([...reached, ...linked].map(lastNameOf));
  byKey.set(key, (reachability = { reached, isComplete, linked, names, siteFolders, size: paths.length }));
  return reachability;
}

function siteFoldersOf({ files }: Destinations, file: FileName, pages: readonly string[]): Set<string> {
  const { paths } = fileNamesAround(files, file);
  const starts = [openedFolderOf(file), ...files.siteRoots];
  // Descend into any folder that holds nearly all the files, until one has an index page.
  for (let folder = starts[0]; indexPageOf(files, folder) === undefined;) {
    const byName = groupBy(paths, (path) => /^[^/]+(?=\/)/.exec(pathInside(folder, path) ?? '')?.[0]);
    const [name] = [...byName].find(([one, inside]) => one && inside.length >= NEARLY_ALL * paths.length) ?? [];
    if (name === undefined) break;
    starts.push((folder = `${folder}/${name}`));
  }
  const isSiteFolder = (folder: string): boolean =>
    starts.some((start) =>
      pathInside(start, folder)
        ?.split('/')
        .every((name) => SITE_FOLDER.test(name)),
    );
  return new Set([...starts, ...[...new Set(pages.map(parentOf))].filter(isSiteFolder)]);
}

/**
 * Returns the topics of the DITA maps that are probably published, which no file states. The largest map is taken to
 * be, and so is any other that adds at least half as many new topics. The rest are taken for drafts and older editions.
 */
function topicsOfManuals(survey: Survey, paths: readonly string[]): Set<string> {
  const isMap = (path: string): boolean => MAP_NAME.test(path);
  const manuals = paths
    .filter((path) => isMap(path) && survey.referrersOf(path).count === 0)
    .sort()
    .map((map) => [...survey.reachedFrom([map], isMap)])
    .sort((a, b) => b.length - a.length);
  const reached = new Set<string>();
  for (const manual of manuals) {
    const own = manual.filter((path) => !reached.has(path));
    if (2 * own.length >= manuals[0].length) for (const path of own) reached.add(path);
  }
  return reached;
}
