/** Finds the usual items that a page's blocks lack. Only the index is read here. */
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

/**
 * An absent item can be a warning only if this share of the group has it. Four in five lets one page stand out in the
 * smallest group that votes. A smaller majority is often two versions that are both meant.
 */
const STRONG_SHARE = 0.8;
/**
 * Outside a landmark, a page may lack this many usual items and still be taken for a stale copy, as after one or two
 * missed edits.
 */
const FEW_ITEMS = 3;
/**
 * In a long block it may lack more, up to one usual item in this many. Beyond that, it was probably made from another
 * template.
 */
const ONE_ABSENT_IN = 3;
/**
 * If a folder has this many pages and none has the item, the folder differs on purpose. Two pages may just have missed
 * the same edit.
 */
const FEWEST_IN_SECTION = 3;
/**
 * The example is the version most like the page among this many of the most typical ones. The limit bounds the work for
 * each page.
 */
const VERSIONS_TRIED = 12;

/** A usual item that one page's copy of a block lacks. */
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
  /** A sample of the pages that voted. */
  readonly sample: Sample;
  /** A document that has the item. */
  readonly example: Document;
}

/**
 * Lists a document's absences, those of outer blocks first. An item that nested blocks lack is listed once for each
 * block.
 */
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
    // A copy may be in several groups. A later one is what a section adds to the common menu, and is optional, unless
    // it has more usual items than each earlier group.
    const isMain = groups.slice(0, rank).every(({ usual }) => usual.length < group.usual.length);
    if (absent.length === 0 || !isMain) return [];
    const alike = mostAlike(group, present);
    // A menu can fall far behind. A page that lacks much of a `<head>` was made from another template.
    const isOtherTemplate =
      block.kind !== 'landmark' && absent.length > Math.max(FEW_ITEMS, group.usual.length / ONE_ABSENT_IN);
    return absent.flatMap((item) => {
      const example = corpus.document(exampleOf(item, [...alike, ...group.versions]) ?? '');
      if (!example) return [];
      const ownMenu = ownMenuOf(group, path, item.id);
      const folder = pagesOfFolderWithout(group, path, item.id);
      // Outside landmarks, a folder that agrees on lacking an item is not reported: tests or demos load only what they
      // need.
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

/**
 * Whether an item is of a sort that pages often leave out. Among content, a picture often stands for a value, such as a
 * rating, and a label often heads an optional part.
 */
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

/**
 * Picks a document that has the item. The page that the item leads to is passed over, since it may write the link as
 * its current item.
 */
function exampleOf({ id, target }: UsualItem, versions: readonly Version[]): string | undefined {
  for (const { items, copies } of versions) {
    const copy = items.has(id) ? copies.find(({ ownTarget }) => ownTarget !== target) : undefined;
    if (copy) return copy.document;
  }
  return undefined;
}
