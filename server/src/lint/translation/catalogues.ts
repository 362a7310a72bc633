/** Files of named messages, such as Android's `strings.xml`. Their order is free, and so is what an entry holds. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import type { Aligned } from '../../syntax/alignment/alignment';
import { isWebPage } from '../../syntax/formats/content';
import { attributeOf, childrenOf, rootOf, tagOf } from '../../syntax/trees/tree';

const ANDROID_ROOT = 'resources';
/** In other files, this share of the root's children are named, and hold no more than a value and a comment. */
const ENTRIES_FROM = 0.8;
const LARGEST_ENTRY = 3;

export function isCatalogue(page: ParsedPage): boolean {
  const { tree } = page;
  if (isWebPage(page)) return false;
  const entries = [...entriesOf(page).values()];
  if (entries.length > 0 && tagOf(tree, rootOf(tree)) === ANDROID_ROOT) return true;
  const small = entries.filter((node) => tree.size[node] <= LARGEST_ENTRY);
  return small.length > 0 && small.length >= ENTRIES_FROM * childrenOf(tree, rootOf(tree)).length;
}

export function entryNameOf({ tree }: ParsedPage, node: number): string | undefined {
  return attributeOf(tree, node, 'name') ?? attributeOf(tree, node, 'key');
}

/** The entries that only we have, then those of the source in its order. */
export function matchEntries(ourPage: ParsedPage, theirPage: ParsedPage): Aligned<number>[] {
  const [ours, theirs] = [ourPage, theirPage].map(entriesOf);
  const rows: Aligned<number>[] = [...ours].flatMap(([name, node]) => (theirs.has(name) ? [] : { ours: node }));
  for (const [name, node] of theirs) {
    const isWanted = ours.has(name) || attributeOf(theirPage.tree, node, 'translatable') !== 'false';
    if (isWanted) rows.push({ ours: ours.get(name), theirs: node });
  }
  return rows;
}

/** By tag and name. */
function entriesOf(page: ParsedPage): Map<string, number> {
  const { tree } = page;
  const entries = new Map<string, number>();
  for (const node of childrenOf(tree, rootOf(tree))) {
    const name = entryNameOf(page, node);
    if (name !== undefined) entries.set(`${tagOf(tree, node)} ${name}`, node);
  }
  return entries;
}
