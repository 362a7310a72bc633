/** A page's blocks as the index keeps them: hashes, and none of its text. */
import { hashString, mix } from '../../base/hash';
import { pageOf } from '../../syntax/addresses/addresses';
import { ESSENTIALS } from './essentials';
import type { Item } from './items';
import { BLOCK_KINDS, type BlockKind, type PageBlocks } from './page-blocks';

/**
 * The array starts with a header: a hash of the page's own address, its traits and language, and the number of blocks.
 * A row for each block follows, and then a row for each item. A page without blocks has an empty array.
 */
export type PackedBlocks = Int32Array;

const [ADDRESS, TRAITS, BLOCK_COUNT, HEADER_LENGTH] = [0, 1, 2, 3];
const [KEY, KIND, FIRST, END, CONTENT, BLOCK_LENGTH] = [0, 1, 2, 3, 4, 5];
const [ID, TARGET, ITEM_LENGTH] = [0, 1, 2];

/**
 * A trait is a yes-or-no fact about a page. Each takes one bit of the lowest byte, and the language takes the other
 * bytes.
 */
const TRAIT_NAMES = [...ESSENTIALS, 'web page', 'repeated script'] as const;
type Trait = (typeof TRAIT_NAMES)[number];
const LANGUAGE_SHIFT = 8;

/**
 * An item's target is a hash of the page that it links to. An item that is no link has one of these two values instead.
 */
export const [LABEL, RESOURCE] = [0, 1];

/** One page's copy of a block. */
export interface PackedBlock {
  readonly key: number;
  readonly kind: BlockKind;
  /** A hash of its items. */
  readonly content: number;
  /** Pairs of an item's id and its target: a hash of the page that a link leads to, `LABEL` or `RESOURCE`. */
  readonly items: Int32Array;
}

export function packBlocks(page: PageBlocks): number[] {
  const { blocks, items, address } = page;
  if (blocks.length === 0) return [];
  const packed = [targetOfPage(address), packTraits(page), blocks.length];
  const rows: number[] = [];
  // Items that lie outside every block are not stored, and `skipped` counts them. A block comes before the blocks
  // inside it, so its items are stored once and the inner blocks point into them.
  let [skipped, covered] = [0, 0];
  for (const { key, kind, first, end } of blocks) {
    skipped += Math.max(0, first - covered);
    for (let at = Math.max(first, covered); at < end; at++) rows.push(items[at].id, targetOf(items[at]));
    covered = Math.max(covered, end);
    let content = 0;
    for (let at = first; at < end; at++) content = mix(content + 1, items[at].id);
    packed.push(key, BLOCK_KINDS.indexOf(kind), first - skipped, end - skipped, content);
  }
  return packed.concat(rows);
}

function packTraits({ items, essentials, language, isWebPage }: PageBlocks): number {
  const scripts = items.filter(({ kind }) => kind === 'script');
  const repeatsScript = new Set(scripts.map(({ id }) => id)).size < scripts.length;
  const has = (trait: Trait): boolean =>
    trait === 'web page' ? isWebPage : trait === 'repeated script' ? repeatsScript : essentials[trait] !== undefined;
  return TRAIT_NAMES.reduce((bits, trait, at) => bits | (Number(has(trait)) << at), language << LANGUAGE_SHIFT);
}

/** A page's traits and its language, as one number. */
export function traitsOf(packed: PackedBlocks): number {
  return packed.length === 0 ? 0 : packed[TRAITS];
}

export function hasTrait(packed: PackedBlocks, trait: Trait): boolean {
  return ((traitsOf(packed) >> TRAIT_NAMES.indexOf(trait)) & 1) === 1;
}

/** The hash of the language that a page states. See `PageBlocks.language`. */
export function packedLanguageOf(packed: PackedBlocks): number {
  return traitsOf(packed) >>> LANGUAGE_SHIFT;
}

export function unpackBlocks(packed: PackedBlocks): PackedBlock[] {
  return Array.from({ length: blockCountOf(packed) }, (_, block) => blockAt(packed, block));
}

export function findBlock(packed: PackedBlocks, key: number): PackedBlock | undefined {
  for (let block = 0; block < blockCountOf(packed); block++) {
    if (packed[HEADER_LENGTH + block * BLOCK_LENGTH + KEY] === key) return blockAt(packed, block);
  }
  return undefined;
}

/** The target that a link to this page has. */
export function ownTargetOf(packed: PackedBlocks): number {
  return packed[ADDRESS];
}

/** Maps the id of each of a block's items to the item's target. */
export function targetsById({ items }: PackedBlock): Map<number, number> {
  const targets = new Map<number, number>();
  for (let at = 0; at < items.length; at += ITEM_LENGTH) targets.set(items[at + ID], items[at + TARGET]);
  return targets;
}

function blockCountOf(packed: PackedBlocks): number {
  return packed.length === 0 ? 0 : packed[BLOCK_COUNT];
}

function blockAt(packed: PackedBlocks, block: number): PackedBlock {
  const row = HEADER_LENGTH + block * BLOCK_LENGTH;
  const offsetOf = (item: number): number => HEADER_LENGTH + packed[BLOCK_COUNT] * BLOCK_LENGTH + item * ITEM_LENGTH;
  return {
    key: packed[row + KEY],
    kind: BLOCK_KINDS[packed[row + KIND]],
    content: packed[row + CONTENT],
    items: packed.subarray(offsetOf(packed[row + FIRST]), offsetOf(packed[row + END])),
  };
}

export function targetOf({ kind, address }: Item): number {
  return kind === 'link' ? targetOfPage(pageOf(address)) : kind === 'label' ? LABEL : RESOURCE;
}

/** The target of links to a page. One bit is always set, so that the hash never equals `LABEL` or `RESOURCE`. */
export function targetOfPage(address: string): number {
  return hashString(address) | 2;
}
