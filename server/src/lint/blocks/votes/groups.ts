/**
 * The vote on a block's items. Copies are seldom identical, so each item is voted on by itself, and only among the
 * copies that are alike: one selector may stand for the menus of several sections or sites.
 */
import { addToGroup } from '../../../base/groups';
import type { Holders } from '../../../index/corpus/block-copies';
import type { Corpus } from '../../../index/corpus/corpus';
import { compareDocuments } from '../../../index/corpus/document';
import { findBlock, LABEL, ownTargetOf, targetsById } from '../../../index/pages/packed-blocks';
import type { BlockKind } from '../../../index/pages/page-blocks';
import { sitePathOf } from '../../../syntax/addresses/addresses';
import { sampleOf, type Sample } from './like-pages';

/**
 * An item is usual only if this many pages have it, so a site of five pages is the smallest that is checked. Two or
 * three pages often share an item just because they were copied from one another.
 */
export const FEWEST_HOLDERS = 4;
/**
 * A usual item must also be in this share of its group. That is a clear majority, so that two halves of a site do not
 * report each other. It is still low enough to find a link that a third of the pages have missed.
 */
const USUAL_SHARE = 0.6;
/** A group needs this many usual items. Unrelated blocks often share two by chance, such as a logo and "Home". */
const FEWEST_USUAL = 3;
/**
 * Two usual items are enough where the copies hold little else, as in a footer with two links. A single item never
 * makes a group.
 */
const FEWEST_USUAL_IF_TIGHT = 2;
/**
 * A copy holds little else if this share of its items is usual. The value lets a menu with three usual items have one
 * of its own.
 */
const TIGHT_SHARE = 0.75;

/**
 * One page's copy of a block. It names its document by id, since an edit elsewhere in the page replaces the document
 * but not the vote.
 */
export interface Copy {
  readonly document: string;
  readonly path: string;
  /** The target of a link to the page. */
  readonly ownTarget: number;
}

/** The copies that have the same items in the same order. */
export interface Version {
  readonly content: number;
  /** Maps each item's id to its target. */
  readonly items: ReadonlyMap<number, number>;
  readonly copies: readonly Copy[];
}

export interface UsualItem {
  readonly id: number;
  readonly target: number;
  readonly holders: number;
  /** The number of the group's pages. The page that the item links to is not counted if it lacks the item. */
  readonly voters: number;
}

/** A set of items that occur together, such as one section's menu, and the copies that have at least half of them. */
export interface VotingGroup {
  readonly usual: readonly UsualItem[];
  /** The versions in the group, the most typical first. */
  readonly versions: readonly Version[];
  /** Whether the median copy holds little but these items. */
  readonly isTight: boolean;
  readonly sample: Sample;
}

export interface Vote {
  /** Maps a version's `content` to the groups that it is in, the largest group first. */
  readonly groups: ReadonlyMap<number, readonly VotingGroup[]>;
  /** The ids of all items that are usual in some group. */
  readonly usual: ReadonlySet<number>;
}

const knownVersions = new WeakMap<Holders, { checksum: number; versions: readonly Version[] }>();
const votes = new WeakMap<readonly Version[], Vote>();

/**
 * The vote on a block, or undefined if too few pages have the block. The result is cached until some copy's items
 * change.
 */
export function voteOn(corpus: Corpus, key: number, kind: BlockKind): Vote | undefined {
  const holders = corpus.blocks.holdersOf(key);
  if (!holders || holders.documents.size <= FEWEST_HOLDERS) return undefined;
  const versions = versionsOf(holders, key);
  const vote = votes.get(versions) ?? countVotes(versions, kind);
  votes.set(versions, vote);
  return vote;
}

export function pagesIn(versions: readonly Version[]): number {
  return versions.reduce((sum, { copies }) => sum + copies.length, 0);
}

/**
 * The versions of a block. The same array is returned until a copy changes, so callers can use it as the key of a
 * cache.
 */
export function versionsOf(holders: Holders, key: number): readonly Version[] {
  let known = knownVersions.get(holders);
  if (known?.checksum !== holders.checksum) {
    knownVersions.set(holders, (known = { checksum: holders.checksum, versions: collectVersions(holders, key) }));
  }
  return known.versions;
}

function collectVersions({ documents }: Holders, key: number): Version[] {
  const versions = new Map<number, Version & { copies: Copy[] }>();
  for (const { id, file, blocks } of [...documents].sort(compareDocuments)) {
    const block = findBlock(blocks, key);
    if (!block) continue;
    const { content } = block;
    const copy = { document: id, path: sitePathOf(file), ownTarget: ownTargetOf(blocks) };
    if (!versions.get(content)?.copies.push(copy)) {
      versions.set(content, { content, items: targetsById(block), copies: [copy] });
    }
  }
  return [...versions.values()];
}

/** Grows a group from each item in turn, the most common first. An item belongs to the first group that takes it. */
function countVotes(versions: readonly Version[], kind: BlockKind): Vote {
  const holders = new Map<number, Version[]>();
  for (const version of versions.length > 1 ? versions : []) {
    for (const id of version.items.keys()) addToGroup(holders, id, version);
  }
  const seeds = [...holders]
    .map(([id, having]) => ({ id, pages: pagesIn(having) }))
    .filter(({ pages }) => pages >= FEWEST_HOLDERS)
    .sort((a, b) => b.pages - a.pages || a.id - b.id);
  const free = new Set(seeds.map(({ id }) => id));
  const vote = { groups: new Map<number, VotingGroup[]>(), usual: new Set<number>() };
  for (const { id } of seeds) {
    if (!free.has(id)) continue;
    const group = groupAround(holders.get(id) ?? [], free, holders);
    if (group && isShared(group, kind)) {
      for (const item of group.usual) free.delete(item.id);
      for (const item of group.usual) vote.usual.add(item.id);
      for (const { content } of group.versions) {
        addToGroup(vote.groups, content, group);
      }
    }
    free.delete(id);
  }
  return vote;
}

function groupAround(
  seed: readonly Version[],
  free: ReadonlySet<number>,
  holders: ReadonlyMap<number, readonly Version[]>,
): VotingGroup | undefined {
  const core = usualAmong(seed, free);
  if (core.length < FEWEST_USUAL_IF_TIGHT) return undefined;
  const members = withHalfOf(core, holders);
  const usual = usualAmong(members, free);
  const held = ({ items }: Version): number => usual.filter(({ id }) => items.has(id)).length;
  const ranked = members
    .map((version) => ({ version, held: held(version) }))
    .filter(({ held }) => 2 * held >= usual.length)
    .map(({ version, held }) => ({ version, held, distance: usual.length + version.items.size - 2 * held }))
    .sort((a, b) => a.distance - b.distance || byFirstCopy(a.version, b.version));
  const versions = ranked.map(({ version }) => version);
  const tight = ranked.filter(({ version, held }) => held >= TIGHT_SHARE * version.items.size);
  const sample = sampleOf(versions.flatMap(({ copies }) => copies.map(({ document }) => document)));
  return { usual, versions, sample, isTight: 2 * pagesIn(tight.map(({ version }) => version)) >= pagesIn(versions) };
}

function byFirstCopy({ copies: a }: Version, { copies: b }: Version): number {
  return b.length - a.length || (a[0].document < b[0].document ? -1 : 1);
}

function usualAmong(versions: readonly Version[], free: ReadonlySet<number>): UsualItem[] {
  const pages = pagesIn(versions);
  const tallies = new Map<number, { target: number; holders: number }>();
  const byOwnTarget = new Map<number, Version>();
  for (const version of versions) {
    for (const { ownTarget } of version.copies) byOwnTarget.set(ownTarget, version);
    for (const [id, target] of version.items) {
      if (!free.has(id)) continue;
      const tally = tallies.get(id);
      if (tally) tally.holders += version.copies.length;
      else tallies.set(id, { target, holders: version.copies.length });
    }
  }
  return [...tallies]
    .map(([id, { target, holders }]) => {
      const voters = pages - Number(byOwnTarget.get(target)?.items.has(id) === false);
      return { id, target, holders, voters };
    })
    .filter(({ holders, voters }) => holders >= FEWEST_HOLDERS && holders >= USUAL_SHARE * voters);
}

function withHalfOf(core: readonly UsualItem[], holders: ReadonlyMap<number, readonly Version[]>): Version[] {
  const held = new Map<Version, number>();
  for (const { id } of core)
    for (const version of holders.get(id) ?? []) held.set(version, (held.get(version) ?? 0) + 1);
  return [...held].filter(([, count]) => 2 * count >= core.length).map(([version]) => version);
}

/**
 * Whether a group has enough usual items to be a shared block. Pages may add any number of their own to a landmark, the
 * head or the scripts. A named element must consist almost wholly of usual items, or it is taken for content.
 */
function isShared({ usual, isTight }: VotingGroup, kind: BlockKind): boolean {
  if (kind === 'named') return isTight && usual.filter(({ target }) => target !== LABEL).length >= FEWEST_USUAL;
  return usual.length >= (isTight ? FEWEST_USUAL_IF_TIGHT : FEWEST_USUAL);
}
