/**
 * Gathers statistics over the addresses of all pages, such as which pages link to a file. This resolves every address,
 * so it is done only on demand.
 */
import { addToGroup } from '../../base/groups';
import { foldersUpTo, lastNameOf, parentOf } from '../../base/paths';
import type { Slice } from '../../base/time-slice';
import { Document, type FileName } from '../../index/corpus/document';
import { isRoute, parseLocalAddress } from '../../syntax/addresses/local-addresses';
import { Destinations, type DeadEnd, type Destination } from './destinations';
import { FileNames, fileNamesAround } from './file-names';
import { isPageName } from './look-up';
import { openedFolderOf } from './provenance';
import { styleOf } from './source-look-up';

export interface Referrers {
  count: number;
  /** The ids of the first few pages that lead to the file. */
  readonly first: string[];
}

/**
 * These pages are parsed to see what text their links have. Two are kept, since it takes two links to suggest a target
 * by its text.
 */
const REFERRERS_KEPT = 2;
/**
 * It takes this many absent images, styles and scripts to conclude that only the documents were copied here. Fewer may
 * belong to a new page or two whose images are still to come. The value is an estimate.
 */
const LEAST_ABSENT_IN_PARTIAL_COPY = 10;
/**
 * A *route* is an address without a file's extension. If this share of them name existing pages, the host merely leaves
 * out `.html`, and routes can be checked. The value is a clear majority that still allows for some broken ones.
 */
const LEAST_SHARE_OF_STATIC_ROUTES = 0.6;

const surveys = new WeakMap<Destinations, Survey>();

export function surveyOf(destinations: Destinations): Survey {
  const survey = partialSurveyOf(destinations);
  while (survey.countNext());
  return survey;
}

/** Does the work of `surveyOf` in slices of time, until a link or a file changes. */
export async function prepareSurvey(destinations: Destinations, slice: Slice): Promise<void> {
  const survey = partialSurveyOf(destinations);
  while (destinations.isCurrentFor(destinations.files) && survey.countNext()) if (slice.isOver()) await slice.next();
}

export function isSurveyed(destinations: Destinations): boolean {
  return surveys.get(destinations)?.isComplete ?? false;
}

function partialSurveyOf(destinations: Destinations): Survey {
  let survey = surveys.get(destinations);
  if (!survey) surveys.set(destinations, (survey = new Survey(destinations)));
  return survey;
}

export class Survey {
  /** The ids of the pages with addresses, by folder. */
  readonly pagesByFolder = new Map<string, string[]>();
  /** The paths of the documents with addresses. */
  readonly paths: string[] = [];
  /** The paths of the files that a document shows as a listing of code. */
  readonly listings = new Set<string>();
  /** Maps the path of a web page to the paths of the pages that it links to, but that do not exist. */
  readonly absentPages = new Map<string, string[]>();
  /**
   * For Markdown and other sources, counts the addresses and how many of them lead to a file. The key is a style of
   * address and a folder.
   */
  readonly styles = new Map<string, { alive: number; all: number }>();
  private readonly referrers = new Map<string, Referrers>();
  private readonly pagesByDeadEnd = new Map<string, number>();
  /** Maps the path of each document to the paths of the documents that it links to. */
  private readonly linked = new Map<string, string[]>();
  private readonly routes = { alive: new Set<string>(), dead: new Set<string>() };
  private readonly partialCopies = new Map<FileNames, boolean>();
  private absentAssets = 0;
  /** The ids of the documents that are still to be counted, in reverse order. */
  private readonly uncounted: string[];

  constructor(private readonly destinations: Destinations) {
    const { documents, links } = destinations.corpus;
    this.uncounted = documents.flatMap((document) => (links.hasAddresses(document) ? document.id : [])).reverse();
  }

  get isComplete(): boolean {
    return this.uncounted.length === 0;
  }

  /** Counts the addresses of one more document. Returns false if no document was left. */
  countNext(): boolean {
    const id = this.uncounted.pop();
    const document = id === undefined ? undefined : this.destinations.corpus.document(id);
    if (document) this.count(document);
    return id !== undefined;
  }

  /** Counts the pages that have a dead end with this `deadEndKeyOf`. */
  pagesWithDeadEnd(key: string): number {
    return this.pagesByDeadEnd.get(key) ?? 0;
  }

  /** The other pages that lead to a file. */
  referrersOf(target: string): Readonly<Referrers> {
    return this.referrers.get(target) ?? { count: 0, first: [] };
  }

  /**
   * Returns the documents that can be reached from `starts`, following the links of only those documents that `leadsOn`
   * accepts.
   */
  reachedFrom(starts: readonly string[], leadsOn: (path: string) => boolean): ReadonlySet<string> {
    const reached = new Set(starts);
    for (const path of reached) if (leadsOn(path)) for (const next of this.linked.get(path) ?? []) reached.add(next);
    return reached;
  }

  /** Whether the site's addresses without an extension are those of its files. */
  get hasStaticRoutes(): boolean {
    const { alive, dead } = this.routes;
    return alive.size > 1 && alive.size >= LEAST_SHARE_OF_STATIC_ROUTES * (alive.size + dead.size);
  }

  /** Whether only a site's documents were copied or checked out here, without its images, styles and scripts. */
  isPartialCopy(file: FileName): boolean {
    if (this.absentAssets < LEAST_ABSENT_IN_PARTIAL_COPY) return false;
    const names = fileNamesAround(this.destinations.files, file);
    let isPartial = this.partialCopies.get(names);
    isPartial ??= names.paths.every((path) => lastNameOf(path).startsWith('.') || this.destinations.fileAt(path));
    this.partialCopies.set(names, isPartial);
    return isPartial;
  }

  private count(document: Document): void {
    const all = this.destinations.allOf(document);
    if (all.size > 0) addToGroup(this.pagesByFolder, parentOf(document.file.path), document.id);
    const { listings = [] } = this.destinations.corpus.links.of(document);
    const isSource = this.destinations.corpus.links.kindOf(document) === 'source';
    if (isSource) this.countStyles(document.file, all);
    const isWeb = isPageName(document.file.path);
    const linked = new Set<string>();
    const targets = new Set<string>();
    const faults = new Set<string>();
    for (const [address, destination] of all) {
      if (destination.state === 'unknown') continue;
      const { state, path } = destination;
      if (listings.includes(address)) this.listings.add(path);
      if (state === 'dead') faults.add(deadEndKeyOf(destination));
      const isAbsent = state === 'dead' && destination.lacks === 'file';
      if (!isAbsent && path !== document.file.path) targets.add(path);
      // With a leading slash, a name in another letter case may be a different thing, such as the site's own name on
      // its host.
      const leadsThere =
        !isAbsent && !(state === 'dead' && destination.lacks === 'case' && destination.address.isFromRoot);
      if (leadsThere && (isWeb ? isPageName(path) : this.destinations.fileAt(path))) linked.add(path);
      if (isSource) continue;
      if (isRoute(address)) this.routes[isAbsent ? 'dead' : 'alive'].add(path);
      else if (isAbsent && !isPageName(path)) this.absentAssets++;
      else if (isAbsent && !destination.exemption) addToGroup(this.absentPages, document.file.path, path);
    }
    if (all.size > 0 && !isSource) this.paths.push(document.file.path);
    this.linked.set(document.file.path, [...linked]);
    for (const target of targets) this.addReferrer(target, document);
    for (const fault of faults) this.pagesByDeadEnd.set(fault, this.pagesWithDeadEnd(fault) + 1);
  }

  private countStyles(file: FileName, all: ReadonlyMap<string, Destination>): void {
    const folders = foldersUpTo(parentOf(file.path), openedFolderOf(file));
    for (const [written, destination] of all) {
      const address = destination.state === 'unknown' ? undefined : parseLocalAddress(written);
      for (const key of address ? folders.map((folder) => `${styleOf(address)} ${folder}`) : []) {
        const tally = this.styles.get(key) ?? { alive: 0, all: 0 };
        this.styles.set(key, tally);
        tally.all++;
        if (destination.state !== 'dead' || destination.lacks !== 'file') tally.alive++;
      }
    }
  }

  private addReferrer(target: string, { id }: Document): void {
    const referrers = this.referrers.get(target) ?? { count: 0, first: [] };
    this.referrers.set(target, referrers);
    if (++referrers.count <= REFERRERS_KEPT) referrers.first.push(id);
  }
}

/** Returns a key that is equal for all addresses with the same missing target, however their pages spell them. */
export function deadEndKeyOf({ lacks, path, address }: DeadEnd): string {
  return `${lacks} ${path}${lacks === 'anchor' ? `#${address.fragment}` : ''}`;
}
