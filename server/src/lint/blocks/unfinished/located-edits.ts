/** Locates in the parsed pages an unfinished edit that was found from the index's hashes. */
import { itemsIn, type ParsedPage } from '../../../index/outlines/parsed-page';
import { lettersOf, type Item } from '../../../index/pages/items';
import type { Block } from '../../../index/pages/page-blocks';
import { readAgain } from '../../../syntax/editing/read-again';
import { textOf } from '../../../syntax/formats/content';
import { contains } from '../../../syntax/trees/lineage';
import { itemized, type ItemizedPage } from '../sync/copies';
import type { EarlierVersion, UnfinishedEdit } from './unfinished-edits';

export interface EditedPages {
  readonly page: ParsedPage;
  readonly earlierPage: ItemizedPage;
  /** One of the pages that still have the block as it was. */
  readonly example: ParsedPage;
}

export interface LocatedEdit extends EditedPages, Pick<UnfinishedEdit, 'behind'> {
  readonly block: Block;
  readonly exampleBlock: Block;
  /**
   * The added items that some page still lacks. `lost` are the removed items that some page still has, as items of the
   * earlier page.
   */
  readonly gained: readonly Item[];
  readonly lost: readonly Item[];
  readonly isReordered: boolean;
}

const earlierPages = new WeakMap<EarlierVersion, ItemizedPage | undefined>();

/**
 * Parses the earlier version of a page, once for all later changes of the page. If the edits only added items to
 * landmarks, nothing of the earlier text is needed, and the page itself is returned.
 */
export function earlierPageOf(
  page: ParsedPage,
  version: EarlierVersion,
  edits: readonly UnfinishedEdit[],
): ItemizedPage | undefined {
  const hasOnlyGrown = ({ kind, keys, changes: { before, after } }: UnfinishedEdit): boolean =>
    kind === 'landmark' && keys.before === keys.after && [...before.keys()].every((id) => after.has(id));
  if (edits.every(hasOnlyGrown)) return page;
  if (!earlierPages.has(version)) {
    const earlier = readAgain(page, version.text).page;
    earlierPages.set(version, earlier && itemized(earlier));
  }
  return earlierPages.get(version);
}

/**
 * Finds an edit's block and items in the pages. It returns undefined if the block turns out to be each page's own
 * content.
 */
export function locatedEditOf(
  { keys, kind, changes, lacked, behind }: UnfinishedEdit,
  pages: EditedPages,
): LocatedEdit | undefined {
  const { page, earlierPage, example } = pages;
  const block = page.blocks.find(({ key }) => key === keys.after);
  const [before, exampleBlock] = [earlierPage, example].map(({ blocks }) =>
    blocks.find(({ key }) => key === keys.before),
  );
  if (!block || !before || !exampleBlock) return undefined;
  // Outside landmarks the index knows no text, and two different articles may well have the same links. So the texts
  // are compared here.
  if (kind === 'named' && lettersOf(textOf(earlierPage, before.node)) !== lettersOf(textOf(example, exampleBlock.node)))
    return undefined;
  const [now, then] = [itemsIn(page, block), earlierPage.items.slice(before.first, before.end)];
  const itemsOf = (ids: readonly number[], items: readonly Item[], opposite: readonly Item[]): Item[] => {
    const byId = new Map(items.toReversed().map((item) => [item.id, item]));
    // An entry that leads to the page itself, before or after the edit, is its current item.
    const isOwn = ({ text }: Item): boolean =>
      text !== '' && opposite.some((other) => other.text === text && other.address === page.address);
    return ids.flatMap((id) => (lacked.has(id) ? (byId.get(id) ?? []) : [])).filter((item) => !isOwn(item));
  };
  const [gained, lost] = [itemsOf(changes.gained, now, then), itemsOf(changes.lost, then, now)];
  return { ...pages, block, exampleBlock, behind, gained, lost, isReordered: changes.isReordered && lacked.size === 0 };
}

/**
 * Reports each change once. An edit of a menu is also an edit of the header around it, and goes to the block that
 * leaves the most pages behind.
 */
export function withoutRepeats(edits: readonly LocatedEdit[]): LocatedEdit[] {
  const sizeOf = ({ gained, lost }: LocatedEdit): number => gained.length + lost.length;
  const ranked = edits.toSorted(
    (a, b) => b.behind.length - a.behind.length || sizeOf(b) - sizeOf(a) || a.block.node - b.block.node,
  );
  const told: LocatedEdit[] = [];
  for (const edit of ranked) {
    const { page, block } = edit;
    const nested = told.filter(
      (other) => contains(page, other.block.node, block.node) || contains(page, block.node, other.block.node),
    );
    const isNew = ({ id }: Item): boolean =>
      !nested.some(({ gained, lost }) => [...gained, ...lost].some((item) => item.id === id));
    const rest = { ...edit, gained: edit.gained.filter(isNew), lost: edit.lost.filter(isNew) };
    if (sizeOf(rest) > 0 || (edit.isReordered && nested.length === 0)) told.push(rest);
  }
  return told;
}
