import { addToGroup } from '../../base/groups';
import type { Progress } from '../../base/progress';
import type { Dataset } from '../../method/kernel/dataset';
import { range } from '../../method/kernel/sparse';
import { findClusters, MOST_CLUSTERS, SMALLEST_CLUSTER, type Cluster } from '../../method/learn/clustering/clusters';
import { FamilyNamer, kindOf } from './family-names';

/** Documents that are alike in structure. */
export interface Family {
  /** Unique in the whole result, whatever the case, and fit to be the name of a class. */
  readonly name: string;
  /** In the order of their ids. */
  readonly members: string[];
  /** The families within it, the largest first. A member may be in none of them. */
  readonly finer: Family[];
  /** Set if this is no real family, and only gathers the small families that the list had no room for. */
  readonly mixed?: true;
}

/** A cluster, with a name if it is all the documents of one kind. */
interface FamilyCluster extends Cluster {
  readonly name?: string;
  readonly finer: readonly FamilyCluster[];
  readonly mixed?: true;
}

/**
 * If one kind has this share of the documents, listing it would tell the user nothing, so its clusters are listed in
 * its place. The rest allows for a few stray files.
 */
const NEARLY_ALL = 0.95;
/**
 * A kind with fewer documents than this is read at a glance, and is not divided unless it is nearly the whole
 * workspace.
 */
const SMALLEST_DIVIDED = 12;
/**
 * How many documents are clustered to find the top families. A family of one document in a hundred still shows in such
 * a sample, and a smaller one makes no useful class.
 */
const TOP_SAMPLE = 400;

/**
 * Gives the families, the largest first. Documents are told apart by their kind (root element or format), and then by
 * clustering. Classes play no part, and a document unlike every family is in none.
 */
export function findFamilies(dataset: Dataset, progress?: Progress): Family[] {
  const kinds = kindsOf(dataset);
  const total = kinds.reduce((sum, { members }) => sum + members.length, 0);
  const listed = kinds.length > MOST_CLUSTERS ? kinds.slice(0, MOST_CLUSTERS - 1) : kinds;
  const rest = kinds.slice(listed.length);

  let done = 0;
  const groups = listed.flatMap((kind): FamilyCluster[] => {
    const { members } = kind;
    const share = members.length / total;
    if (members.length < SMALLEST_DIVIDED && share < NEARLY_ALL) return [kind];
    const clustering = findClusters(dataset, members, (part) => progress?.(done + part * share, 'Comparing documents'));
    done += share;
    const finer = clustering.coarsest(MOST_CLUSTERS);
    const room = MOST_CLUSTERS - (kinds.length - 1);
    const isXml = dataset.formats[members[0]] === 'xml';
    // An author chose the root element, so it outranks clusters that run into each other.
    const givesWay = share >= NEARLY_ALL || (share > 0.5 && (!isXml || (clustering.isClear && finer.length <= room)));
    if (givesWay && room > 1 && finer.length > 1) return clustering.coarsest(room);
    return [{ ...kind, finer: finer.length > 1 ? finer : [] }];
  });

  groups.sort(bySize);
  if (rest.length > 0) {
    const members = rest.flatMap((kind) => kind.members).sort((a, b) => a - b);
    groups.push({ name: 'other kinds', members, finer: rest, mixed: true });
  }
  return named(dataset, groups);
}

/** The top families, as far as they make good classes. Members are numbers in the dataset. */
export interface TopFamilies {
  /** The kinds that are one family each. */
  readonly wholeKinds: string[];
  /** The families into which the largest kind is divided. */
  readonly clusters: { readonly name: string; readonly members: readonly number[] }[];
}

/**
 * As `findFamilies` without the finer ones, which spares most of its work. A class needs a name that its users know,
 * so a root element is divided only if nearly all documents have it and they fall into clear groups.
 */
export function findTopFamilies(dataset: Dataset, progress?: Progress): TopFamilies {
  const all = kindsOf(dataset);
  const kinds = all.slice(0, MOST_CLUSTERS);
  const names = kinds.flatMap(({ name }) => name ?? []);
  const undivided = { wholeKinds: names, clusters: [] };
  if (kinds.length === 0) return undivided;
  const { members } = kinds[0];
  const share = members.length / all.reduce((sum, kind) => sum + kind.members.length, 0);
  const isXml = dataset.formats[members[0]] === 'xml';
  const room = MOST_CLUSTERS - (kinds.length - 1);
  if (room < 2 || (isXml ? share < NEARLY_ALL : share <= 0.5)) return undivided;

  const clustering = findClusters(dataset, members, (done) => progress?.(done, 'Comparing documents'), TOP_SAMPLE);
  const clusters = clustering.coarsest(room).sort(bySize);
  if (clusters.length < 2 || (isXml && !clustering.isClear)) return undivided;
  const namer = new FamilyNamer(dataset);
  const wholeKinds = names.slice(1);
  for (const name of wholeKinds) namer.claim(name);
  const around = range(dataset.ids.length);
  return {
    wholeKinds,
    clusters: clusters.map((one) => ({ name: namer.nameOf(one.members, around), members: one.members })),
  };
}

/** Replaces the entry that gathers small families by those families, so that each entry could be a class. */
export function unmixed(families: readonly Family[]): Family[] {
  return families.flatMap((family) => (family.mixed ? family.finer : family));
}

function kindsOf(dataset: Dataset): FamilyCluster[] {
  const kinds = new Map<string, number[]>();
  dataset.ids.forEach((_, document) => {
    const kind = kindOf(dataset, document);
    addToGroup(kinds, kind, document);
  });
  return [...kinds]
    .map(([name, members]) => ({ name, members, finer: [] }))
    .filter(({ members }) => members.length >= SMALLEST_CLUSTER)
    .sort(bySize);
}

function bySize(a: FamilyCluster, b: FamilyCluster): number {
  return b.members.length - a.members.length || a.members[0] - b.members[0];
}

/** Names the families level by level, so that those at the top get the first choice of names. */
function named(dataset: Dataset, groups: readonly FamilyCluster[]): Family[] {
  const namer = new FamilyNamer(dataset);
  const top: Family[] = [];
  const pending = [{ groups, around: range(dataset.ids.length), into: top }];
  for (const { groups: siblings, around, into } of pending) {
    for (const { name, members, finer, mixed } of siblings) {
      const family: Family = {
        name: name === undefined ? namer.nameOf(members, around) : namer.claim(name),
        members: members.map((document) => dataset.ids[document]),
        finer: [],
        ...(mixed && { mixed }),
      };
      into.push(family);
      pending.push({ groups: finer.toSorted(bySize), around: members, into: family.finer });
    }
  }
  return top;
}
