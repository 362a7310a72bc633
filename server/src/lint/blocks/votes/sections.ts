/** Tells a section with a menu of its own from stale copies. Both lack items, but a section has others in their place. */
import { folderOf } from '../../../syntax/addresses/addresses';
import { pagesIn, type VotingGroup, type Version } from './groups';

/** Pages have something in common if this share of them agrees. */
const COMMON_SHARE = 0.8;
const FEWEST_IN_FOLDER = 2;
const FEWEST_ELSEWHERE = 3;
/** Pages that lie among the others have a menu of their own only if they replace this share of the usual one. */
const REPLACED_SHARE = 1 / 3;

/** What some pages of a group have in common. */
interface PageSubset {
  readonly pages: number;
  /** How many of them have each item. */
  readonly holders: ReadonlyMap<number, number>;
  /** The number of items that they have and the rest do not, and the other way round. */
  readonly own: number;
  readonly lacked: number;
}

const subsets = new WeakMap<VotingGroup, Map<string | number, PageSubset>>();

/** How likely a page is to lack an item on purpose. */
export function ownMenuOf(group: VotingGroup, path: string, id: number): 'likely' | 'possible' | undefined {
  const lacking = subsetOf(group, id, (version) => (version.items.has(id) ? 0 : version.copies.length));
  const replaced = Math.min(lacking.own, lacking.lacked);
  if (lacking.pages >= FEWEST_ELSEWHERE && replaced >= Math.max(2, REPLACED_SHARE * group.usual.length))
    return 'likely';
  if (lacking.pages < FEWEST_IN_FOLDER) return undefined;

  let verdict: 'possible' | undefined;
  for (const { pages, holders, own } of foldersAround(group, path)) {
    if (holders.has(id)) break;
    if (pages >= FEWEST_IN_FOLDER && own > 1) return 'likely';
    if (pages >= FEWEST_IN_FOLDER && own > 0) verdict = 'possible';
  }
  return verdict;
}

/** The number of a group's pages in the largest folder around a page in which none has an item. */
export function pagesOfFolderWithout(group: VotingGroup, path: string, id: number): number {
  let most = 0;
  for (const { pages, holders } of foldersAround(group, path)) {
    if (holders.has(id)) break;
    most = pages;
  }
  return most;
}

/** The innermost first, and without the root. */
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
