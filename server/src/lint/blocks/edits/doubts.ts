/** Signs that an insertion, though possible, is not all that the page needs. Such a fix is never applied unseen. */
import { contains, type ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import { fileNameOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { textBetween } from '../../../syntax/formats/markup/text';
import { childrenOf } from '../../../syntax/trees/tree';
import { endOf } from './extent';

/** Whether the page has one item of its own just where this one belongs. `matches` leads from their items to ours. */
export function hasOwnInPlace(
  theirs: readonly Item[],
  ours: readonly Item[],
  matches: ReadonlyMap<Item, Item>,
  item: Item,
): boolean {
  const at = theirs.indexOf(item);
  const [before, after] = [theirs[at - 1], theirs[at + 1]].map((neighbour) => matches.get(neighbour));
  if ((at > 0 && !before) || (at < theirs.length - 1 && !after)) return false;
  const between = ours.slice(before ? ours.indexOf(before) + 1 : 0, after && ours.indexOf(after));
  return between.length === 1 && between[0].kind === item.kind && !theirs.some(({ id }) => id === between[0].id);
}

export function isCommentedOut({ text }: ParsedPage, { address }: Item): boolean {
  if (address === '' || address === PLACEHOLDER || address === '/') return false;
  const name = fileNameOf(address);
  return [...text.matchAll(/<!--[^]*?(?:-->|$)/g)].some(([comment]) =>
    [...comment.matchAll(/(?:href|src)\s*=\s*["']?([^"'\s>]+)/g)].some(
      ([, written]) => fileNameOf(written).replace(/\.html?$/, '') === name,
    ),
  );
}

/** Whether words, a bracket or an icon lead up to an element on its line, and would not come with it. */
export function hasLeadIn(page: ParsedPage, node: number): boolean {
  const { tree, text, items } = page;
  const previous = childrenOf(tree, page.parents[node]).findLast((sibling) => sibling < node);
  const from = previous === undefined ? tree.spans.openEnd[page.parents[node]] : endOf(page, previous);
  const gap = text.slice(from, tree.spans.start[node]);
  if (/[\p{L}\p{N}[(]/u.test(textBetween(gap, 0, gap.length).replace(/\{\{.*?\}\}/g, ''))) return true;
  if (
    previous === undefined ||
    /[\r\n]/.test(gap) ||
    !/^<(i|img|svg)\b/i.test(text.slice(tree.spans.start[previous], from))
  )
    return false;
  return !items.some((item) => item.kind === 'link' && contains(page, previous, item.node));
}
