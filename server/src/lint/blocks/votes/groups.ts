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

/** An item is usual when this many pages have it... */
export const FEWEST_HOLDERS = 4;
/** ...and this share of its group. */
const USUAL_SHARE = 0.6;
/** Fewer usual items than this go together by chance, unless the copies hold little else. */
const FEWEST_USUAL = 3;
/** A copy holds little else if this share of its items is usual. */
const TIGHT_SHARE = 0.75;

/** One page's copy. It names its document by id, since the vote outlives edits elsewhere in the page. */
export interface Copy {
  readonly document: string;
  readonly path: string;
  /** The target of a link to the page. */
  readonly ownTarget: number;
}

/** The copies that have the same items in the same order. */
export interface Version {
  readonly content: number;
  /** Each item's target, by its id. */
  readonly items: ReadonlyMap<number, number>;
  readonly copies: readonly Copy[];
}

export interface UsualItem {
  readonly id: number;
  readonly target: number;
  readonly holders: number;
  /** The group's pages, without one that lacks only a link to itself. */
  readonly voters: number;
}

/** Items that go together, and the copies that have at least half of them. */
export interface VotingGroup {
  readonly usual: readonly UsualItem[];
  /** The most typical first. */
  readonly versions: readonly Version[];
  /** Whether the median copy holds little but these items. */
  readonly isTight: boolean;
  readonly sample: Sample;
}

export interface Vote {
  /** By a version's content, its groups, the largest first. */
  readonly groups: ReadonlyMap<number, readonly VotingGroup[]>;
  /** All that some group finds usual. */
  readonly usual: ReadonlySet<number>;
}

const knownVersions = new WeakMap<Holders, { checksum: number; versions: readonly Version[] }>();
const votes = new WeakMap<readonly Version[], Vote>();

/** None for a block that too few pages have. It is counted again only when a copy's items change. */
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

/** The same array until a copy changes, so it can key what is worked out from it. */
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
  if (core.length < 2) return undefined;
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

/** A landmark's common core counts however much pages add to it. Any other element must be nearly all core. */
function isShared({ usual, isTight }: VotingGroup, kind: BlockKind): boolean {
  if (kind === 'named') return isTight && usual.filter(({ target }) => target !== LABEL).length >= FEWEST_USUAL;
  return usual.length >= (isTight ? FEWEST_USUAL - 1 : FEWEST_USUAL);
}
