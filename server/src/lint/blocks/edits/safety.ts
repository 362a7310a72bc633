/**
 * A safe fix is one that the owner would merge unread: one more link in a list of links, built like its neighbours, in
 * a block that is otherwise a true copy. A script, a style sheet, a picture or prose changes what a page does or says.
 */
import { itemsIn, type ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import { pageOf } from '../../../syntax/addresses/addresses';
import { addressesUnder, contentOf, editorOf, hasOwnText, hasRole } from '../../../syntax/formats/content';
import type { Address } from '../../../syntax/formats/content-model';
import type { Part } from '../../../syntax/formats/editor';
import { contains, nodesUnder } from '../../../syntax/trees/lineage';
import { attributeOf, childrenOf, localName, NO_NODE, nodesNamed, tagOf } from '../../../syntax/trees/tree';
import type { FileSystem } from '../../links/file-system';
import { presenceOf } from '../destinations';
import { hasCommentedOut } from '../votes/intent';
import { reportedBlockOf } from '../votes/item-differences';
import { gapAround, isAllMissing, type Insertion } from './insert-items';

export function isSafeInsertion(insertion: Insertion, files: FileSystem): boolean {
  const { pairing, node, differences } = insertion;
  const { checked, example } = pairing;
  const { start, end } = checked.page.tree.spans;
  const content = contentOf(checked.page);
  return (
    differences.every(({ isStrong, usual }) => isStrong && !hasCommentedOut(checked.page, example.page, usual)) &&
    editorOf(checked.page)?.doubtAboutExtent(checked.page, checked.block.node) === undefined &&
    isAllMissing(pairing, node) &&
    holdsOnlyLinks(insertion) &&
    leadsSomewhereNew(insertion) &&
    addressesUnder(example.page, node).every((address) => isKnownToWork(example.page, address, files)) &&
    isBuiltLikeNeighbour(insertion) &&
    hasNothingAttached(example.page, node) &&
    isOtherwiseSame(insertion) &&
    !content.hasTemplateMarks(checked.page, { start: start[checked.block.node], end: end[checked.block.node] }) &&
    !content.hasTemplateMarks(example.page, {
      start: example.page.tree.spans.start[node],
      end: example.page.tree.spans.end[node],
    })
  );
}

function holdsOnlyLinks({ pairing: { example }, node, items }: Insertion): boolean {
  const { page } = example;
  const links = items.filter(({ kind }) => kind === 'link');
  const isInLink = (at: number): boolean => links.some((link) => contains(page, link.node, at));
  const hasScripts = nodesNamed(page.tree, 'script').length > 0;
  // A script may show or hide an entry by its id, as it does "Log in", and the other page need not have that script.
  const involvesCode = (at: number): boolean =>
    hasRole(page, at, 'code') ||
    (hasScripts && attributeOf(page.tree, at, 'id') !== undefined) ||
    [...(editorOf(page)?.attributes(page, at).keys() ?? [])].some((name) => name.startsWith('on'));
  return (
    links.length > 0 &&
    items.every((item) => isInLink(item.node)) &&
    nodesUnder(page, node).every((at) => !involvesCode(at) && (isInLink(at) || !hasOwnText(page, at)))
  );
}

/**
 * Whether the block has no link to these addresses yet. If an icon or another list leads there already, the link may
 * not be wanted.
 */
function leadsSomewhereNew({ pairing: { checked }, items }: Insertion): boolean {
  const present = itemsIn(checked.page, reportedBlockOf(checked)).filter(({ kind }) => kind === 'link');
  return items.every((item) => item.kind !== 'link' || present.every(({ address }) => address !== item.address));
}

/** Nothing is fetched, so an address on another host counts as working. */
function isKnownToWork(page: ParsedPage, address: Address, files: FileSystem): boolean {
  return /^(https?:|mailto:|tel:|\/\/)/i.test(address.value) || presenceOf(page, address, files) === 'present';
}

/**
 * Whether the new entry's neighbour has the same tags and classes in both pages. If not, a restyled page would get an
 * entry in the old style.
 */
function isBuiltLikeNeighbour({ pairing, node, anchor }: Insertion): boolean {
  const { checked, example, matches, itemsByNode } = pairing;
  if (!anchor || tagOf(checked.page.tree, anchor.node) !== tagOf(example.page.tree, node)) return false;
  const exampleNeighbour = childrenOf(example.page.tree, example.page.parents[node]).find((sibling) =>
    itemsByNode.get(sibling)?.some((item) => contains(checked.page, anchor.node, matches.get(item)?.node ?? NO_NODE)),
  );
  if (exampleNeighbour === undefined) return false;
  // The entry of the current page may be built in a way of its own.
  const isOwnEntry = itemsByNode
    .get(exampleNeighbour)
    ?.some(({ address }) => [checked, example].some(({ page }) => page.address === address));
  return isOwnEntry === true || buildOf(checked.page, anchor.node) === buildOf(example.page, exampleNeighbour);
}

/** The tags and classes of an entry and of its children. */
function buildOf(page: ParsedPage, entry: number): string {
  const classesOf = (node: number): string[] =>
    [...(editorOf(page)?.attributes(page, node).keys() ?? [])].filter((name) => name.startsWith('.')).sort();
  return [entry, ...childrenOf(page.tree, entry)]
    .map((node) => tagOf(page.tree, node) + classesOf(node).join(''))
    .join();
}

/**
 * Whether no text or icon stands directly beside an element. Those may belong to it, and would not be copied with it.
 */
function hasNothingAttached(page: ParsedPage, node: number): boolean {
  const parts = editorOf(page)?.parts(page, page.parents[node]) ?? [];
  const at = parts.findIndex((part) => part.node === node);
  const isIcon = (part: Part): boolean => /^(i|img|svg)$/.test(localName(tagOf(page.tree, part.node)));
  return [parts[at - 1], parts[at + 1]].every((part?: Part) => !part || (part.node !== NO_NODE && !isIcon(part)));
}

/**
 * Whether the list equals the example's apart from the missing items. One that differs in more was changed on purpose,
 * or is of another age.
 */
function isOtherwiseSame({ pairing, items, anchor }: Insertion): boolean {
  const { checked, example, missing, checkedItems } = pairing;
  const list = anchor ? checked.page.parents[anchor.node] : checked.block.node;
  const [exampleIds, exampleTexts] = [
    new Set(pairing.exampleItems.map(({ id }) => id)),
    new Set(pairing.exampleItems.map(({ text }) => text)),
  ];
  const isOwnEntry = (item: Item): boolean =>
    [checked, example].some(({ page }) => pageOf(item.address) === page.address) ||
    (item.kind === 'label' && exampleTexts.has(item.text));
  const gap = gapAround(pairing, items[0]);
  return (
    checkedItems.every(
      (item) => exampleIds.has(item.id) || isOwnEntry(item) || !contains(checked.page, list, item.node),
    ) &&
    gap.checked.length === 0 &&
    gap.example.every((item) => missing.has(item) || item.kind === 'image' || item.address === checked.page.address)
  );
}
