/** Copies the blocks that a translation lacks from its source, for translating. */
import type { ParsedPage } from '../../index/outlines/parsed-page';
import { destinationOf, isRelativePath } from '../../syntax/addresses/addresses';
import { absoluteBaseOf, addressesUnder, editorOf } from '../../syntax/formats/content';
import {
  allOrObstacle,
  type Anchor,
  type CopyOptions,
  type Editor,
  type Obstacle,
  type PlannedEdit,
} from '../../syntax/formats/editor';
import { NO_NODE, rootOf, tagOf } from '../../syntax/trees/tree';
import type { BlockDifference, Counterparts, PagePair } from './differences';
import { hasTextOf } from './trifles';

/** An address of a page. Its translation stands in the same place among ours, so the address stays as it is. */
const PAGE_ADDRESS = /(\.(x?html?|xml|dita|mdx?)|\/|(^|\/)[^./]*)([?#]|$)/i;

export function insertionOf(pages: PagePair, difference: BlockDifference): PlannedEdit[] | Obstacle {
  const { ours, theirs } = pages;
  const { nodes, parent } = difference;
  const editor = editorOf(ours);
  if (!editor) return 'its format cannot be edited';
  if (ours.document.file.problem || theirs.document.file.problem) return 'one of the two files was only partly read';

  // In these two cases the copy might not be recognised, and would be inserted again and again.
  if (tagOf(ours.tree, parent.ours) !== tagOf(theirs.tree, parent.theirs)) return 'the two files differ around it';
  if (nodes.some((node) => hasTextOf(ours, theirs, node))) return 'the page has its text in another place';

  const [anchor, options] = [anchorOf(editor, pages, difference), { readdress: readdresserOf(pages) }];
  const planned = nodes.map((node) => editor.insert(theirs, [editor.partOf(theirs, node)], ours, anchor, options));
  return allOrObstacle(planned);
}

/** After the block before it, unless the source has text or an entity between the two. */
function anchorOf(
  editor: Editor,
  { ours, theirs }: PagePair,
  { nodes, previous, next, parent }: BlockDifference,
): Anchor {
  const { start, openEnd } = ours.tree.spans;
  const isWritten = (sibling?: Counterparts): sibling is Counterparts =>
    sibling !== undefined && start[sibling.ours] < openEnd[sibling.ours];
  const from = previous ? theirs.tree.spans.end[previous.theirs] : 0;
  const followsText = editor
    .parts(theirs, parent.theirs)
    .some((part) => part.node === NO_NODE && part.start >= from && part.start < theirs.tree.spans.start[nodes[0]]);
  if (isWritten(next) && (followsText || !isWritten(previous)))
    return { part: editor.partOf(ours, next.ours), side: 'before' };
  if (isWritten(previous)) return { part: editor.partOf(ours, previous.ours), side: 'after' };
  return { part: editor.partOf(ours, parent.ours), side: followsText ? 'last' : 'first' };
}

/** A translation either has its own copy of pictures and files, or reaches the source's. Its other addresses tell. */
function readdresserOf({ ours, theirs }: PagePair): CopyOptions['readdress'] {
  const filesOf = (page: ParsedPage): string[] =>
    addressesUnder(page, rootOf(page.tree))
      .filter(({ value }) => isRelativePath(value) && !PAGE_ADDRESS.test(value))
      .map(({ value }) => destinationOf(value, absoluteBaseOf(page)));
  let sharesFiles: boolean | undefined;
  return ({ value }) => {
    if (!isRelativePath(value) || PAGE_ADDRESS.test(value)) return value;
    if (sharesFiles === undefined) {
      const theirFiles = new Set(filesOf(theirs));
      sharesFiles = filesOf(ours).some((file) => theirFiles.has(file));
    }
    return sharesFiles ? undefined : value;
  };
}
