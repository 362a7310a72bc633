/** From the index alone: the usual items that a page's blocks do not have. */
import type { Corpus } from '../../../index/corpus/corpus';
import type { Document } from '../../../index/corpus/document';
import {
  LABEL,
  ownTargetOf,
  RESOURCE,
  targetsById,
  unpackBlocks,
  type PackedBlock,
} from '../../../index/pages/packed-blocks';
import { sitePathOf } from '../../../syntax/addresses/addresses';
import { voteOn, type VotingGroup, type UsualItem, type Version, type Vote } from './groups';
import type { Sample } from './like-pages';
import { ownMenuOf, pagesOfFolderWithout } from './sections';

/** From this share of its group on, an item that is absent may be a mistake. */
const STRONG_SHARE = 0.8;
const FEW_ITEMS = 3;
/** Two pages of a folder may have missed the same edit. Where more all agree, the folder has its own ways. */
const FEWEST_IN_SECTION = 3;
/** A good copy is the one most like the page among this many of the most typical. */
const VERSIONS_TRIED = 12;

export interface Absence extends UsualItem {
  /** The block's key. */
  readonly block: number;
  readonly vote: Vote;
  /** Whether the majority is strong, and nothing suggests that the difference is meant. */
  readonly isStrong: boolean;
  /** Whether the page seems to be of a section with a menu of its own. */
  readonly isOwnMenu: boolean;
  /** Whether some page in or below the page's own folder has the item. */
  readonly isInFolder: boolean;
  /** Of the pages that voted. */
  readonly sample: Sample;
  /** A document that has the item. */
  readonly example: Document;
}

/** Those of outer blocks first. An item that nested blocks lack is listed for each. */
export function absencesIn(corpus: Corpus, document: Document): Absence[] {
  if (!document.hasBlocks) return [];
  const absences = unpackBlocks(document.blocks).flatMap((block) => absencesFrom(corpus, document, block));
  const meant = new Set(absences.filter(({ isOwnMenu }) => isOwnMenu).map(({ id }) => id));
  return absences.filter(({ id }) => !meant.has(id));
}

function absencesFrom(corpus: Corpus, document: Document, block: PackedBlock): Absence[] {
  const vote = voteOn(corpus, block.key, block.kind);
  const groups = vote?.groups.get(block.content);
  if (!vote || !groups) return [];
  const present = targetsById(block);
  const [path, ownTarget] = [sitePathOf(document.file), ownTargetOf(document.blocks)];
  return groups.flatMap((group, rank) => {
    const absent = group.usual.filter(({ id, target }) => !present.has(id) && target !== ownTarget);
    // A further group is a section's addition to the common core, unless it is the larger part.
    const isMain = groups.slice(0, rank).every(({ usual }) => usual.length < group.usual.length);
    if (absent.length === 0 || !isMain) return [];
    const alike = mostAlike(group, present);
    // A menu can fall far behind. A page that lacks much of a `<head>` was made from another template.
    const isOtherTemplate = block.kind !== 'landmark' && absent.length > Math.max(FEW_ITEMS, group.usual.length / 3);
    return absent.flatMap((item) => {
      const example = corpus.document(exampleOf(item, [...alike, ...group.versions]) ?? '');
      if (!example) return [];
      const ownMenu = ownMenuOf(group, path, item.id);
      const folder = pagesOfFolderWithout(group, path, item.id);
      // A folder of tests or demos loads what it needs.
      if (block.kind !== 'landmark' && folder >= FEWEST_IN_SECTION) return [];
      const isStrong =
        !ownMenu &&
        folder < FEWEST_IN_SECTION &&
        !isOtherTemplate &&
        !isOftenOptional(block, group, item) &&
        item.holders >= STRONG_SHARE * item.voters;
      return {
        ...item,
        block: block.key,
        vote,
        sample: group.sample,
        isInFolder: folder === 0,
        isStrong,
        isOwnMenu: ownMenu === 'likely',
        example,
      };
    });
  });
}

/** Among content, a picture often stands for a value, such as a rating, and a label heads a part that may be absent. */
function isOftenOptional({ kind }: PackedBlock, { isTight }: VotingGroup, { target }: UsualItem): boolean {
  return (kind === 'named' && target === RESOURCE) || (!isTight && target === LABEL);
}

function mostAlike({ versions, usual }: VotingGroup, present: ReadonlyMap<number, number>): Version[] {
  const wanted = new Set([...present.keys(), ...usual.map(({ id }) => id)]);
  const distanceOf = ({ items }: Version): number =>
    [...items.keys()].reduce((distance, id) => distance + (wanted.has(id) ? -1 : 1), wanted.size);
  return versions
    .slice(0, VERSIONS_TRIED)
    .map((version) => ({ version, distance: distanceOf(version) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ version }) => version);
}

/** Not the page that the item leads to, which may write it as its current item. */
function exampleOf({ id, target }: UsualItem, versions: readonly Version[]): string | undefined {
  for (const { items, copies } of versions) {
    const copy = items.has(id) ? copies.find(({ ownTarget }) => ownTarget !== target) : undefined;
    if (copy) return copy.document;
  }
  return undefined;
}
