/**
 * Recognizes changes that would make a page worse, however well they are written. They get no fix, not even an unsafe
 * one.
 */
import { describeNode } from '../../../index/outlines/node-names';
import { itemsIn, type ParsedPage } from '../../../index/outlines/parsed-page';
import { isScriptOrStylesheet, lettersOf, type Item } from '../../../index/pages/items';
import { selectorOf } from '../../../index/pages/page-blocks';
import { fileNameOf, folderOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { ownTextOf } from '../../../syntax/formats/content';
import type { Obstacle } from '../../../syntax/formats/editor';
import { childrenOf, localName, tagOf } from '../../../syntax/trees/tree';
import type { FileSystem } from '../../links/file-system';
import { deadAddressesIn } from '../destinations';
import { nameOfItem, shortAddress, writtenAddressOf } from '../item-names';
import { areSameLibrary, libraryOf } from '../libraries';
import { reportedBlockOf, type BlockCopy, type ItemDifference } from '../votes/item-differences';
import { gapAround, type Insertion, type Pairing } from './insert-items';

/** Says why an insertion should not be made. `earlier` are the items that other fixes bring to the same block. */
export function objectionToInserting(
  insertion: Insertion,
  earlier: readonly Item[],
  files: FileSystem,
): Obstacle | undefined {
  const { pairing, node, items } = insertion;
  const { checked, example } = pairing;
  const dead = objectionToDeadAddress(example.page, node, checked.page, files);
  if (dead) return dead;
  for (const item of items) {
    const objection = isScriptOrStylesheet(item)
      ? objectionToSecondRelease(checked, example, item)
      : objectionToTwin(checked, example, item, earlier);
    if (objection) return objection;
  }
  if (hasOwnVersion(insertion)) return `it has its own ${describeNode(example.page, node)} in that place`;
  const reworded = insertion.differences.find(
    ({ usual }) => !isScriptOrStylesheet(usual) && hasOwnInPlace(pairing, usual),
  );
  return reworded && `it has an item of its own in the place of ${nameOfItem(example.page, reworded.usual)}`;
}

export function objectionToReplacing(
  { checked, example, usual }: ItemDifference,
  counterpart: Item,
  files: FileSystem,
): Obstacle | undefined {
  if (usual.address === PLACEHOLDER && counterpart.address !== PLACEHOLDER)
    return 'the other pages have no address there';
  // A library's message files may lie in a folder that only a build creates. If it makes `en.js` there, it makes
  // `de.js` too, so the absent file is no objection.
  const isBuiltAlike =
    isScriptOrStylesheet(usual) &&
    libraryOf(usual.address).isMessages &&
    folderOf(usual.address) === folderOf(counterpart.address) &&
    !files.list(checked.page.root + folderOf(usual.address).slice(0, -1));
  const dead = isBuiltAlike ? undefined : objectionToDeadAddress(example.page, usual.node, checked.page, files);
  if (dead) return dead;
  if (isScriptOrStylesheet(usual) && example.page.items.some(({ id }) => id === counterpart.id))
    return 'the other pages load its release too';
  if (isScriptOrStylesheet(usual)) return objectionToSecondRelease(checked, example, usual, counterpart);
  // If the words stand beside the link, as in `<a></a>Home`, the fix only moves them, and adds no second "Home".
  const isNewText =
    counterpart.text !== usual.text &&
    !ownTextOf(checked.page, checked.page.parents[counterpart.node]).includes(usual.text);
  return isNewText &&
    hasAsManyAsExample(checked, example, [], (item) => item !== counterpart && hasSameText(item, usual))
    ? `it has ${nameOfItem(example.page, usual)} already`
    : undefined;
}

function objectionToDeadAddress(
  source: ParsedPage,
  node: number,
  target: ParsedPage,
  files: FileSystem,
): Obstacle | undefined {
  const dead = deadAddressesIn(source, node, target, files).at(0);
  return dead && `${shortAddress(dead.value)} would lead nowhere`;
}

/**
 * Objects if the checked page loads the same library already. Two local files that share only a name, such as
 * `a/app.js` and `b/app.js`, are different ones if the example loads both.
 */
function objectionToSecondRelease(
  checked: BlockCopy,
  example: BlockCopy,
  usual: Item,
  replaced?: Item,
): Obstacle | undefined {
  const library = libraryOf(usual.address);
  const twin = checked.page.items.find((item) => {
    if (item === replaced || item.kind !== usual.kind) return false;
    const other = libraryOf(item.address);
    const isNamesake =
      other.release === '' &&
      library.release === '' &&
      item.address.startsWith('/') &&
      usual.address.startsWith('/') &&
      fileNameOf(item.address) === fileNameOf(usual.address);
    return areSameLibrary(library, other) && !(isNamesake && example.page.items.some(({ id }) => id === item.id));
  });
  return twin && `it loads that library already, as ${shortAddress(writtenAddressOf(checked.page, twin))}`;
}

/**
 * Objects if the checked page has the item in another form: the same words as a link or as text, or the same address in
 * other words.
 */
function objectionToTwin(
  checked: BlockCopy,
  example: BlockCopy,
  usual: Item,
  earlier: readonly Item[],
): Obstacle | undefined {
  const hasSameAddress = (item: Item): boolean => item.kind === 'link' && item.address === usual.address;
  const isTwinned =
    (usual.text !== '' && hasAsManyAsExample(checked, example, earlier, (item) => hasSameText(item, usual))) ||
    (usual.kind === 'link' &&
      usual.address !== PLACEHOLDER &&
      hasAsManyAsExample(checked, example, earlier, hasSameAddress));
  return isTwinned ? `it has ${nameOfItem(example.page, usual)} in another form` : undefined;
}

function hasSameText(a: Item, b: Item): boolean {
  return a.text !== '' && (a.text === b.text || lettersOf(a.text) === lettersOf(b.text));
}

/**
 * Whether the checked page has as many items of some sort as the example. They are counted in the landmark, or else in
 * the whole page.
 */
function hasAsManyAsExample(
  checked: BlockCopy,
  example: BlockCopy,
  earlier: readonly Item[],
  isOfSort: (item: Item) => boolean,
): boolean {
  const inLandmarks = checked.block.landmark && example.block.landmark;
  const [inChecked, inExample] = [checked, example].map(
    (copy) => (inLandmarks ? itemsIn(copy.page, reportedBlockOf(copy)) : copy.page.items).filter(isOfSort).length,
  );
  return inChecked + earlier.filter(isOfSort).length >= Math.max(1, inExample);
}

/** Whether the element to copy is the only one of its kind in its place, and the page has that one with other content. */
function hasOwnVersion({ pairing: { checked, example }, node, anchor }: Insertion): boolean {
  if (!anchor) return false;
  const tagAt = (at: number): string => localName(tagOf(example.page.tree, at));
  const isList = /^(ul|ol|dl|table)$/.test(tagAt(node));
  const isLinkOfEntry = tagAt(node) === 'a' && tagAt(example.page.parents[node]) === 'li';
  if (!isList && !isLinkOfEntry) return false;
  const selector = selectorOf(example.page.tree, node);
  const countBeside = ({ tree, parents }: ParsedPage, sibling: number): number =>
    childrenOf(tree, parents[sibling]).filter((child) => selectorOf(tree, child) === selector).length;
  return countBeside(checked.page, anchor.node) >= countBeside(example.page, node);
}

/**
 * Whether the checked page has an item of its own where `item` is missing. That may be the same item in other words or
 * another language.
 */
function hasOwnInPlace(pairing: Pairing, item: Item): boolean {
  const { checked, example } = gapAround(pairing, item);
  const own = checked.filter(
    ({ kind, id }) => kind === item.kind && !pairing.exampleItems.some((other) => other.id === id),
  );
  const lacked = example.filter(({ kind }) => kind === item.kind);
  if (item.kind === 'label') return own.length > 0;
  // Links to two different sites are two links, whatever they say.
  return own.length === lacked.length && own.some((other) => siteOf(other) === siteOf(item));
}

/** The host of an item's address, without `www.`. It is empty for an address on this site. */
function siteOf({ address }: Item): string {
  return /^[a-z]*:?\/\/(?:www\.)?([^/]+)/i.exec(address)?.[1] ?? '';
}
