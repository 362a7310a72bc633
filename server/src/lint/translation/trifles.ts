/** Blocks whose absence on one side costs a reader nothing. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { addressesUnder, contentOf, textOf } from '../../syntax/formats/content';
import { nodesUnder } from '../../syntax/trees/lineage';
import { attributesStart, childrenOf, localName, rootOf, tagOf } from '../../syntax/trees/tree';
import type { BlockDifference, PagePair } from './differences';
import { leafNodesOf } from './leaves';

/** Without text or pictures, these only make room. */
const SPACER = /^(?:p|para|div|span|a|td|th|tr|li|hr|blockquote|center)$/;
/** A shorter text may be on both pages by chance. */
const TELLING_LENGTH = 20;

export function withoutTrifles(pages: PagePair, differences: readonly BlockDifference[]): BlockDifference[] {
  return differences.flatMap((difference) => {
    const [page, other] = difference.kind === 'missing' ? [pages.theirs, pages.ours] : [pages.ours, pages.theirs];
    const counts = (node: number): boolean =>
      !isBlank(page, node) && !isInlineMarkup(page, node) && !hasTextOf(other, page, node);
    // One among others belongs to their stretch, and is copied with it.
    const [first, last] = [difference.nodes.findIndex(counts), difference.nodes.findLastIndex(counts)];
    return first < 0 ? [] : { ...difference, nodes: difference.nodes.slice(first, last + 1) };
  });
}

function isBlank(page: ParsedPage, node: number): boolean {
  const { tree } = page;
  if (!leafNodesOf(page, node).every((leaf) => SPACER.test(localName(tagOf(tree, leaf))))) return false;
  const hasContent = /[\p{L}\p{N}]/u.test(textOf(page, node, TELLING_LENGTH)) || addressesUnder(page, node).length > 0;
  // In XML, an empty element may stand for a text elsewhere.
  return !hasContent && !nodesUnder(page, node).some((inner) => /ref\b/.test(attributeNamesOf(page, inner)));
}

function attributeNamesOf({ tree }: ParsedPage, node: number): string {
  return tree.attributes?.names.slice(attributesStart(tree, node), tree.attributes.end[node]).join(' ') ?? '';
}

const inlineTags = new WeakMap<ParsedPage, ReadonlySet<number>>();

/** XML does not say what is a block. An element that mostly stands in sentences is none where it stands alone. */
function isInlineMarkup(page: ParsedPage, node: number): boolean {
  const { tree } = page;
  const content = contentOf(page);
  if (content.reference(page, node)) return false;
  let tags = inlineTags.get(page);
  if (!tags) {
    const balances = new Int32Array(tree.tags.length);
    for (let parent = 0; parent <= rootOf(tree); parent++) {
      if (tree.size[parent] === 1) continue;
      const blocks = new Set(content.blocks(page, parent, content.holdsRunningText(page, parent)));
      for (const child of childrenOf(tree, parent)) balances[tree.tag[child]] += blocks.has(child) ? -1 : 1;
    }
    inlineTags.set(page, (tags = new Set([...balances.keys()].filter((tag) => balances[tag] > 0))));
  }
  return tags.has(tree.tag[node]);
}

const pageTexts = new WeakMap<ParsedPage, string>();

/** Whether a page has a block's text as often as the block's own page does, in whatever markup. */
export function hasTextOf(other: ParsedPage, page: ParsedPage, node: number): boolean {
  const withoutSpaces = (text: string): string => text.replaceAll(' ', '');
  const text = withoutSpaces(textOf(page, node));
  const copiesIn = (one: ParsedPage): number => {
    if (!pageTexts.has(one)) pageTexts.set(one, withoutSpaces(textOf(one, rootOf(one.tree))));
    return (pageTexts.get(one) ?? '').split(text).length - 1;
  };
  return text.length >= TELLING_LENGTH && copiesIn(other) >= Math.max(1, copiesIn(page));
}
