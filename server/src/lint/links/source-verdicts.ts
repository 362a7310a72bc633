/** Decides which dead addresses to report in a page's source, such as Markdown. */
import { languageOfPath } from '../../base/languages';
import { foldersUpTo, parentOf } from '../../base/paths';
import type { FileName } from '../../index/corpus/document';
import type { LocalAddress } from '../../syntax/addresses/local-addresses';
import type { DeadEnd, Destinations } from './destinations';
import { isAmongTests, openedFolderOf, pathInWorkspaceOf } from './provenance';
import { mayBeRewritten } from './source-destinations';
import { formOf, styleOf } from './source-look-up';
import type { Suggestion } from './suggestions';
import { surveyOf } from './survey';

/** A `mistake` can be a warning, a `doubtful` address is only information, and an `exempt` one is not reported. */
export type Verdict = 'mistake' | 'doubtful' | 'exempt';

/**
 * It takes this many addresses of one style to judge how the site's generator treats that style. With fewer, two or
 * three real mistakes would pull the share below `LEAST_SHARE_ALIVE`.
 */
const LEAST_IN_SAMPLE = 10;
/**
 * If less than this share of the addresses of one style work, it is likelier that we misread the style than that the
 * author broke them all. The value is an estimate.
 */
const LEAST_SHARE_ALIVE = 0.8;

/**
 * Matches the paths of historical records, such as change logs and old versions, which nobody corrects. It also matches
 * templates and included parts, whose addresses are meant for another place.
 */
const PAST_OR_PART =
  /\/[^/]*(?:change-?_?log|changes|history|release[-_]?notes)[^/]*(?:\/|$)|\/_?(?:[^/]*archived?|old|deprecated|drafts?|posts|blog|versioned_docs|version-[^/]+|v?\d+\.[\dx][^/]*|(?:19|20)\d\d|common|shared|reusables?|includes?|partials?|snippets?|[^/]*templates?|archetypes)\/|\/(?:_(?!index|sidebar|navbar)[^/]*|[^/]*template\.\w+)$/i;

export function isSourceAside(file: FileName): boolean {
  return PAST_OR_PART.test(pathInWorkspaceOf(file)) || isAmongTests(file);
}

export function verdictInSource(
  destinations: Destinations,
  file: FileName,
  deadEnd: DeadEnd,
  suggestion?: Suggestion,
): Verdict {
  const { lacks, exemption, address } = deadEnd;
  if (suggestion?.basis === 'move' || lacks === 'case') return 'mistake';
  if (lacks === 'anchor') {
    if (exemption) return 'exempt';
    // A leading slash may lead to the page in another language or version than the one that lies nearest.
    return address.isFromRoot && languageOfPath(pathInWorkspaceOf(file)) ? 'doubtful' : 'mistake';
  }
  if ((exemption && exemption !== 'folder') || mayBeRewritten(destinations, file, deadEnd)) return 'exempt';
  const share = shareAliveAround(destinations, file, address);
  const isRewritable = address.isFromRoot || formOf(address) === 'route';
  if (share === undefined ? isRewritable : share < LEAST_SHARE_ALIVE) return isRewritable ? 'exempt' : 'doubtful';
  return exemption === 'folder' && !suggestion ? 'doubtful' : 'mistake';
}

/**
 * Returns the share of working addresses among those of the same style, in the nearest folder that has enough of them
 * to tell.
 */
function shareAliveAround(destinations: Destinations, file: FileName, address: LocalAddress): number | undefined {
  const survey = surveyOf(destinations);
  const tallies = foldersUpTo(parentOf(file.path), openedFolderOf(file)).map((folder) =>
    survey.styles.get(`${styleOf(address)} ${folder}`),
  );
  const tally = tallies.find((one) => one && one.all >= LEAST_IN_SAMPLE);
  return tally && tally.alive / tally.all;
}
