/** Changes that would make a page worse, however well they are written. They get no fix, not even an unsafe one. */
import { describeNode } from '../../../index/outlines/node-names';
import { itemsIn, type ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import { selectorOf } from '../../../index/pages/page-blocks';
import { fileNameOf, folderOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { addressesUnder, ownTextOf } from '../../../syntax/formats/content';
import type { Address } from '../../../syntax/formats/content-model';
import type { Obstacle } from '../../../syntax/formats/editor';
import { countOfId, nodesUnder } from '../../../syntax/trees/lineage';
import { attributeOf, childrenOf, localName, tagOf } from '../../../syntax/trees/tree';
import type { FileSystem } from '../../links/file-system';
import { existenceOf } from '../destinations';
import { nameOfItem, shortAddress, writtenAddressOf } from '../item-names';
import { areSameLibrary, libraryOf } from '../libraries';
import { lettersOf } from '../votes/counterparts';
import { reportedBlockOf, type BlockCopy, type ItemDifference } from '../votes/item-differences';
import { gapAround, type Insertion, type Pairing } from './insert-items';

/** `earlier` are the items that other fixes bring to the same block. */
export function objectionToInserting(
  insertion: Insertion,
  earlier: readonly Item[],
  files: FileSystem,
): Obstacle | undefined {
  const { pairing, node, items } = insertion;
  const { ours, theirs } = pairing;
  const dead = deadAddressIn(theirs.page, node, ours.page, files);
  if (dead) return dead;
  for (const item of items) {
    const objection = isLoaded(item) ? otherRelease(ours, theirs, item) : twinOf(ours, theirs, item, earlier);
    if (objection) return objection;
  }
  if (hasOwnVersion(insertion)) return `it has its own ${describeNode(theirs.page, node)} in that place`;
  const reworded = insertion.differences.find(({ usual }) => !isLoaded(usual) && hasOwnInPlace(pairing, usual));
  return reworded && `it has an item of its own in the place of ${nameOfItem(theirs.page, reworded.usual)}`;
}

export function objectionToReplacing(
  { ours, theirs, usual }: ItemDifference,
  counterpart: Item,
  files: FileSystem,
): Obstacle | undefined {
  if (usual.address === PLACEHOLDER && counterpart.address !== PLACEHOLDER)
    return 'the other pages have no address there';
  // A build that makes the messages of one language makes those of the others beside them.
  const isBuiltAlike =
    isLoaded(usual) &&
    libraryOf(usual.address).isMessages &&
    folderOf(usual.address) === folderOf(counterpart.address) &&
    !files.list(ours.page.root + folderOf(usual.address).slice(0, -1));
  const dead = isBuiltAlike ? undefined : deadAddressIn(theirs.page, usual.node, ours.page, files);
  if (dead) return dead;
  if (isLoaded(usual) && theirs.page.items.some(({ id }) => id === counterpart.id))
    return 'the other pages load its release too';
  if (isLoaded(usual)) return otherRelease(ours, theirs, usual, counterpart);
  // An empty link takes its words back from beside it.
  const isNewText =
    counterpart.text !== usual.text && !ownTextOf(ours.page, ours.page.parents[counterpart.node]).includes(usual.text);
  return isNewText && hasEnough(ours, theirs, [], (item) => item !== counterpart && hasSameText(item, usual))
    ? `it has ${nameOfItem(theirs.page, usual)} already`
    : undefined;
}

function isLoaded({ kind }: Item): boolean {
  return kind === 'script' || kind === 'stylesheet';
}

function deadAddressIn(source: ParsedPage, node: number, target: ParsedPage, files: FileSystem): Obstacle | undefined {
  const ownIds = nodesUnder(source, node).map((at) => attributeOf(source.tree, at, 'id'));
  const leadsToAbsentPart = ({ value }: Address): boolean => {
    const id = /^#(.+)/.exec(value)?.[1];
    return id !== undefined && countOfId(source, id) > 0 && countOfId(target, id) === 0 && !ownIds.includes(id);
  };
  const dead = addressesUnder(source, node).find(
    (address) => existenceOf(source, address, files) === 'absent' || leadsToAbsentPart(address),
  );
  return dead && `${shortAddress(dead.value)} would lead nowhere`;
}

/** The good copy may load two releases itself. Files that it has side by side without any release are no twins. */
function otherRelease(ours: BlockCopy, theirs: BlockCopy, usual: Item, replaced?: Item): Obstacle | undefined {
  const library = libraryOf(usual.address);
  const twin = ours.page.items.find((item) => {
    if (item === replaced || item.kind !== usual.kind) return false;
    const other = libraryOf(item.address);
    const isNamesake =
      other.release === '' &&
      library.release === '' &&
      item.address.startsWith('/') &&
      usual.address.startsWith('/') &&
      fileNameOf(item.address) === fileNameOf(usual.address);
    return areSameLibrary(library, other) && !(isNamesake && theirs.page.items.some(({ id }) => id === item.id));
  });
  return twin && `it loads that library already, as ${shortAddress(writtenAddressOf(ours.page, twin))}`;
}

/** The same words as a link or as plain text, or the same address in other words. */
function twinOf(ours: BlockCopy, theirs: BlockCopy, usual: Item, earlier: readonly Item[]): Obstacle | undefined {
  const hasSameAddress = (item: Item): boolean => item.kind === 'link' && item.address === usual.address;
  const isTwinned =
    (usual.text !== '' && hasEnough(ours, theirs, earlier, (item) => hasSameText(item, usual))) ||
    (usual.kind === 'link' && usual.address !== PLACEHOLDER && hasEnough(ours, theirs, earlier, hasSameAddress));
  return isTwinned ? `it has ${nameOfItem(theirs.page, usual)} in another form` : undefined;
}

function hasSameText(a: Item, b: Item): boolean {
  return a.text !== '' && (a.text === b.text || lettersOf(a.text) === lettersOf(b.text));
}

/** Whether the page has as many items of some sort as the good copy, in the block or else in the whole page. */
function hasEnough(
  ours: BlockCopy,
  theirs: BlockCopy,
  earlier: readonly Item[],
  isOfSort: (item: Item) => boolean,
): boolean {
  const inLandmarks = ours.block.landmark && theirs.block.landmark;
  const [our, their] = [ours, theirs].map(
    (copy) => (inLandmarks ? itemsIn(copy.page, reportedBlockOf(copy)) : copy.page.items).filter(isOfSort).length,
  );
  return our + earlier.filter(isOfSort).length >= Math.max(1, their);
}

/** Whether the element to copy is the only one of its kind in its place, and the page has that one with other content. */
function hasOwnVersion({ pairing: { ours, theirs }, node, anchor }: Insertion): boolean {
  if (!anchor) return false;
  const tagAt = (at: number): string => localName(tagOf(theirs.page.tree, at));
  const isList = /^(ul|ol|dl|table)$/.test(tagAt(node));
  const isLinkOfEntry = tagAt(node) === 'a' && tagAt(theirs.page.parents[node]) === 'li';
  if (!isList && !isLinkOfEntry) return false;
  const selector = selectorOf(theirs.page.tree, node);
  const countBeside = ({ tree, parents }: ParsedPage, sibling: number): number =>
    childrenOf(tree, parents[sibling]).filter((child) => selectorOf(tree, child) === selector).length;
  return countBeside(ours.page, anchor.node) >= countBeside(theirs.page, node);
}

/** What stands where an item is missing, and is of its kind, may well be that item in other words or another language. */
function hasOwnInPlace(pairing: Pairing, item: Item): boolean {
  const { ours, theirs } = gapAround(pairing, item);
  const own = ours.filter(({ kind, id }) => kind === item.kind && !pairing.items.some((other) => other.id === id));
  const lacked = theirs.filter(({ kind }) => kind === item.kind);
  if (item.kind === 'label') return own.length > 0;
  // Links to two different sites are two links, whatever they say.
  return own.length === lacked.length && own.some((other) => siteOf(other) === siteOf(item));
}

/** Empty for an address on this site. */
function siteOf({ address }: Item): string {
  return /^[a-z]*:?\/\/(?:www\.)?([^/]+)/i.exec(address)?.[1] ?? '';
}
