/** Decides which of a page's dead addresses to report, using only the index and the names of the files. */
import { climb, parentOf, pathInside } from '../../base/paths';
import { Document, type FileName } from '../../index/corpus/document';
import { isRoute } from '../../syntax/addresses/local-addresses';
import { Destinations, type DeadEnd } from './destinations';
import { hasBuildTool } from './exemptions';
import { mayIgnoreCase } from './hosts';
import { isPageName } from './look-up';
import { isSourceAside, verdictInSource, type Verdict } from './source-verdicts';
import { isSmallSite, standingOf } from './standing';
import { suggestionsFor, type Suggestion } from './suggestions';
import { surveyOf } from './survey';

/** A dead address that is worth reporting, with what is known of its remedy. */
export interface DeadAddress {
  readonly deadEnd: DeadEnd;
  readonly suggestion?: Suggestion;
  /** The scheme that the address has lost, such as `https://` for `www.example.org`. */
  readonly scheme?: string;
  /** Whether the address may work after all, or be intended. The finding is then information rather than a warning. */
  readonly isTentative: boolean;
  /** Whether it is tentative because readers are not known to come to its page. */
  readonly isPageUnreached: boolean;
}

const HOST = /^(?:www\.[\w-]+\.[a-z]|[\w.-]+\.(?:com|org|net|edu|gov|io)$)/i;
const MAILBOX = /^[\w.+-]+@[a-z][\w-]*(?:\.[\w-]+)*\.(?!png|jpe?g|svg|webp|gif|html?|css|js)[a-z]{2,}$/i;

/** Caches the results by document id. Most edits change no link, and the editor asks again after each. */
const known = new WeakMap<Destinations, Map<string, ReadonlyMap<string, DeadAddress>>>();
const NO_DEAD_ADDRESSES: ReadonlyMap<string, DeadAddress> = new Map();

/** Returns the dead addresses that are worth reporting, keyed by the address as the index has it. */
export function reportableAddressesIn(
  destinations: Destinations,
  document: Document,
): ReadonlyMap<string, DeadAddress> {
  let byId = known.get(destinations);
  if (!byId) known.set(destinations, (byId = new Map<string, ReadonlyMap<string, DeadAddress>>()));
  let deadAddresses = byId.get(document.id);
  if (!deadAddresses) byId.set(document.id, (deadAddresses = findReportableAddresses(destinations, document)));
  return deadAddresses;
}

function findReportableAddresses(destinations: Destinations, document: Document): ReadonlyMap<string, DeadAddress> {
  const { file } = document;
  const all = destinations.allOf(document);
  const dead = [...all].flatMap(([address, deadEnd]) => (deadEnd.state === 'dead' ? { address, deadEnd } : []));
  // A file that another document shows as a code listing is an example, and its addresses are made up.
  if (dead.length === 0 || surveyOf(destinations).listings.has(file.path)) return NO_DEAD_ADDRESSES;
  const suggestions = suggestionsFor(
    destinations,
    file,
    dead.map(({ deadEnd }) => deadEnd),
  );
  const isSource = destinations.corpus.links.kindOf(document) === 'source';
  const standing = isSource ? (isSourceAside(file) ? 'aside' : 'live') : standingOf(destinations, document);
  // In a small site, an unlinked page that was pasted from another folder is probably new, and its owner will want it
  // right.
  const mayBeNew = standing === 'unlinked' && isSmallSite(destinations, file);
  const deadAddresses = new Map<string, DeadAddress>();
  dead.forEach(({ address, deadEnd }, at) => {
    const scheme = lostSchemeOf(deadEnd);
    const suggestion = scheme ? undefined : suggestions[at];
    const verdict = scheme
      ? 'mistake'
      : (isSource ? verdictInSource : verdictOn)(destinations, file, deadEnd, suggestion);
    if (verdict === 'exempt') return;
    const isPasted = mayBeNew && suggestion?.basis === 'folder' && suggestion.isSure;
    const isPageUnreached = standing !== 'live' && suggestion?.basis !== 'move' && !isPasted;
    const isTentative = verdict === 'doubtful' || isPageUnreached;
    deadAddresses.set(address, { deadEnd, suggestion, scheme, isTentative, isPageUnreached });
  });
  return deadAddresses;
}

function lostSchemeOf({ lacks, address: { names, isFromRoot } }: DeadEnd): string | undefined {
  if (lacks !== 'file' || isFromRoot || names.length === 0) return undefined;
  if (names.length === 1 && MAILBOX.test(names[0])) return 'mailto:';
  return HOST.test(names[0]) ? 'https://' : undefined;
}

/** Judges a dead end in a web page or an XML document. An exemption holds unless the files show what was meant. */
function verdictOn(destinations: Destinations, file: FileName, deadEnd: DeadEnd, suggestion?: Suggestion): Verdict {
  const { exemption, lacks, path, address } = deadEnd;
  const survey = surveyOf(destinations);
  if (suggestion?.basis === 'move') return 'mistake';
  if (lacks === 'case')
    return mayIgnoreCase(destinations.files, destinations.roots.foldersAbove(file)) ? 'doubtful' : 'mistake';
  if (exemption === 'redirect') return 'exempt';
  if (suggestion?.basis === 'folder') {
    const { folder: root } = destinations.roots.of(file);
    const isAboveRoot = (folder: string): boolean => pathInside(folder, root) !== undefined;
    // A browser stops at the root, so too many `../` work where the site has a host to itself.
    const stopsAtRoot = suggestion.start === root && isAboveRoot(climb(deadEnd.from, address.levelsUp));
    // A folder may be copied into place when the site is published, especially one that lies beside the site.
    const mayBeCopied =
      exemption !== undefined &&
      ((!suggestion.isSure && (exemption !== 'folder' || hasBuildTool(destinations, file))) ||
        isAboveRoot(suggestion.start ?? root));
    return stopsAtRoot || mayBeCopied ? 'doubtful' : 'mistake';
  }
  if (lacks === 'file' && !isPageName(path) && !isRoute(path) && survey.isPartialCopy(file)) return 'exempt';
  switch (exemption) {
    case undefined:
      // A bundler can serve any folder at the root, so a file of that name elsewhere may be the one that is served.
      return address.isFromRoot && !isPageName(path) && suggestion?.basis === 'name' && hasBuildTool(destinations, file)
        ? 'doubtful'
        : 'mistake';
    case 'script':
      return 'doubtful';
    case 'build':
      return 'exempt';
    case 'root':
      return suggestion && !address.isFromRoot ? 'doubtful' : 'exempt';
    case 'folder':
      return suggestion ? 'doubtful' : 'exempt';
    case 'route':
      if (!survey.hasStaticRoutes || !destinations.files.list(parentOf(path))) return 'exempt';
      return suggestion && parentOf(suggestion.path).startsWith(parentOf(path)) ? 'mistake' : 'doubtful';
  }
}
