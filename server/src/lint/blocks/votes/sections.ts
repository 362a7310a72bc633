/** Tells a section with a menu of its own from stale copies. Both lack items, but a section has others in their place. */
import { folderOf } from '../../../syntax/addresses/addresses';
import { pagesIn, type VotingGroup, type Version } from './groups';

/** Some pages have an item in common if this share of them has it. Four in five allows for a stale copy among them. */
const COMMON_SHARE = 0.8;
/** A folder needs this many pages to be a section. The items of a single page cannot be told from a mistake. */
const FEWEST_IN_FOLDER = 2;
/**
 * Pages that share no folder need to be one more to count as a section, since nothing but their menu ties them
 * together.
 */
const FEWEST_ELSEWHERE = 3;
/**
 * Such pages must also have replaced this share of the usual items. A stale menu has old versions of a few links, and
 * must stay below it.
 */
const REPLACED_SHARE = 1 / 3;
/**
 * A section likely has its own menu from this many items of its own. A single one may just be the old form of a renamed
 * link.
 */
const FEWEST_OWN_ITEMS = 2;

/** What some pages of a group have in common. */
interface PageSubset {
  readonly pages: number;
  /** How many of them have each item. */
  readonly holders: ReadonlyMap<number, number>;
  /**
   * The number of items that these pages have and the rest do not. `lacked` is the number of usual items that these
   * pages lack.
   */
  readonly own: number;
  readonly lacked: number;
}

const subsets = new WeakMap<VotingGroup, Map<string | number, PageSubset>>();

/**
 * Says how likely the page at `path` is to lack the item `id` because its section has a menu of its own. It is
 * undefined if nothing suggests so.
 */
export function ownMenuOf(group: VotingGroup, path: string, id: number): 'likely' | 'possible' | undefined {
  const lacking = subsetOf(group, id, (version) => (version.items.has(id) ? 0 : version.copies.length));
  const replaced = Math.min(lacking.own, lacking.lacked);
  if (lacking.pages >= FEWEST_ELSEWHERE && replaced >= Math.max(FEWEST_OWN_ITEMS, REPLACED_SHARE * group.usual.length))
    return 'likely';
  if (lacking.pages < FEWEST_IN_FOLDER) return undefined;

  let verdict: 'possible' | undefined;
  for (const { pages, holders, own } of foldersAround(group, path)) {
    if (holders.has(id)) break;
    if (pages >= FEWEST_IN_FOLDER && own >= FEWEST_OWN_ITEMS) return 'likely';
    if (pages >= FEWEST_IN_FOLDER && own > 0) verdict = 'possible';
  }
  return verdict;
}

/**
 * Finds the largest folder around a page in which no page of the group has the item, and returns how many of the
 * group's pages it holds.
 */
export function pagesOfFolderWithout(group: VotingGroup, path: string, id: number): number {
  let most = 0;
  for (const { pages, holders } of foldersAround(group, path)) {
    if (holders.has(id)) break;
    most = pages;
  }
  return most;
}

/** Yields the group's pages in each folder around a path, from the innermost folder outwards. The root is left out. */
function* foldersAround(group: VotingGroup, path: string): Generator<PageSubset> {
  for (let folder = folderOf(path); folder.length > 1; folder = folderOf(folder.slice(0, -1))) {
    yield subsetOf(group, folder, ({ copies }) => copies.filter((copy) => copy.path.startsWith(folder)).length);
  }
}

function subsetOf(group: VotingGroup, name: string | number, pagesOf: (version: Version) => number): PageSubset {
  const known = subsets.get(group) ?? new Map<string | number, PageSubset>();
  subsets.set(group, known);
  const subset = known.get(name) ?? summarizeSubset(group, pagesOf);
  known.set(name, subset);
  return subset;
}

function summarizeSubset({ versions, usual }: VotingGroup, pagesOf: (version: Version) => number): PageSubset {
  const holders = new Map<number, number>();
  let pages = 0;
  for (const version of versions) {
    const count = pagesOf(version);
    pages += count;
    if (count > 0) for (const id of version.items.keys()) holders.set(id, (holders.get(id) ?? 0) + count);
  }
  const isOwn = (id: number, count: number): boolean =>
    count >= COMMON_SHARE * pages && count >= COMMON_SHARE * pagesIn(versions.filter(({ items }) => items.has(id)));
  return {
    pages,
    holders,
    own: pages < FEWEST_IN_FOLDER ? 0 : [...holders].filter(([id, count]) => isOwn(id, count)).length,
    lacked: usual.filter(({ id }) => (holders.get(id) ?? 0) <= (1 - COMMON_SHARE) * pages).length,
  };
}
