/** Pages that may not be served from where they lie, or that nobody expects to work. */
import { lastNameOf } from '../../../base/paths';
import type { FileName } from '../../../index/corpus/document';
import { Destinations, type DeadEnd, type Destination } from '../../links/destinations';
import { indexPageOf, isPageName } from '../../links/look-up';
import { isAmongTests, pathInWorkspaceOf } from '../../links/provenance';
import { isOrphan, isSpare, isUnreachable } from '../../links/spare-pages';
import type { Suggestion } from '../../links/suggestions';

const VIEW_FOLDER = /\/(?:templates?|views?)\//i;
const PART_NAME = /(?:^|[-_])(?:nav|navbar|header|footer|sidebar|head|template|layout|base)\.\w+$/i;
/** Its old entries name pages that have gone since, and nobody rewrites them. */
const CHANGE_LOG = /^(?:change-?_?log|changes|release(?:s|[-_]?notes))\.\w+$/i;
/** Each is the manifest of a tool that builds an application around a page. */
const MANIFESTS = [
  'package.json',
  'pubspec.yaml',
  'Cargo.toml',
  'go.mod',
  'pom.xml',
  'build.gradle',
  'build.gradle.kts',
  'CMakeLists.txt',
  'Makefile',
];
/** One or two addresses may all be dead by mistake. */
const LEAST_DEAD_WHEN_OUT_OF_PLACE = 3;

/** Gives the test of whether a dead end of this page may be no mistake. `all` are the page's destinations. */
export function doubtsAbout(
  destinations: Destinations,
  file: FileName,
  all: readonly Destination[],
): (deadEnd: DeadEnd, suggestion?: Suggestion) => boolean {
  const { files, roots } = destinations;
  const reached = all.flatMap((one) => (one.state === 'alive' && one.path !== file.path ? one.path : []));
  const dead = all.filter((one) => one.state === 'dead' && one.lacks === 'file');
  const isLinkedTo = !isOrphan(destinations, file);
  const standsAlone = !isLinkedTo && !reached.some(isPageName) && isPageName(file.path);

  const isFrontPage = file.path === indexPageOf(files, roots.of(file).folder);
  const isLeftBehind = isUnreachable(destinations, file);
  const isPutAside = isSpare(destinations, file);
  const isRecord = CHANGE_LOG.test(lastNameOf(file.path));
  // The menu of a lone demo only has to look like one.
  const isDemo =
    !isFrontPage &&
    isPageName(file.path) &&
    all.every((one) => one.state !== 'alive' || !isPageName(one.path)) &&
    all.filter((one) => one.state === 'dead' && one.address.isSamePage).length > 1;
  const isIncluded = !isLinkedTo && PART_NAME.test(lastNameOf(file.path));
  const isView = VIEW_FOLDER.test(pathInWorkspaceOf(file)) && !isLinkedTo;
  const isApplication =
    standsAlone && roots.foldersAbove(file).some((folder) => MANIFESTS.some((name) => files.list(folder)?.has(name)));
  const isOutOfPlace = !isLinkedTo && reached.length === 0 && dead.length >= LEAST_DEAD_WHEN_OUT_OF_PLACE;

  return ({ lacks, path }, suggestion) => {
    if (suggestion?.basis === 'move' || lacks === 'case') return false;
    if (isPutAside) return true;
    if ((isAmongTests(file) || isLeftBehind || (isRecord && lacks === 'file')) && !suggestion?.isSure) return true;
    if (lacks === 'anchor') return isIncluded || isDemo;
    return isIncluded || isView || (isApplication && !isPageName(path)) || (isOutOfPlace && !suggestion);
  };
}
