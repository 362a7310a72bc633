/** Copies the segments that a translation lacks from its source, for translating. */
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
import type { Counterparts, PagePair } from './counterparts';
import type { SegmentDifference } from './differences';
import { hasTextOf } from './minor-differences';

/**
 * Matches the address of a page. It is copied unchanged, since the translated pages lie relative to each other as their
 * sources do.
 */
const PAGE_ADDRESS = /(\.(x?html?|xml|dita|mdx?)|\/|(^|\/)[^./]*)([?#]|$)/i;

export function insertionOf(pages: PagePair, difference: SegmentDifference): PlannedEdit[] | Obstacle {
  const { translation, source } = pages;
  const { nodes, parent } = difference;
  const editor = editorOf(translation);
  if (!editor) return 'its format cannot be edited';
  if (translation.document.file.problem || source.document.file.problem)
    return 'one of the two files was only partly read';

  // In these two cases the next check might not recognise the copy, and `--fix` would insert it again and again.
  if (tagOf(translation.tree, parent.translation) !== tagOf(source.tree, parent.source))
    return 'the two files differ around it';
  if (nodes.some((node) => hasTextOf(translation, source, node))) return 'the page has its text in another place';

  const [anchor, options] = [anchorOf(editor, pages, difference), { readdress: readdresserOf(pages) }];
  const planned = nodes.map((node) =>
    editor.insert(source, [editor.partOf(source, node)], translation, anchor, options),
  );
  return allOrObstacle(planned);
}

/**
 * Chooses where to insert: after the previous segment, or before the next if the source has text or an entity after the
 * previous one.
 */
function anchorOf(
  editor: Editor,
  { translation, source }: PagePair,
  { nodes, previous, next, parent }: SegmentDifference,
): Anchor {
  const { start, openEnd } = translation.tree.spans;
  const isWritten = (sibling?: Counterparts): sibling is Counterparts =>
    sibling !== undefined && start[sibling.translation] < openEnd[sibling.translation];
  const from = previous ? source.tree.spans.end[previous.source] : 0;
  const followsText = editor
    .parts(source, parent.source)
    .some((part) => part.node === NO_NODE && part.start >= from && part.start < source.tree.spans.start[nodes[0]]);
  if (isWritten(next) && (followsText || !isWritten(previous)))
    return { part: editor.partOf(translation, next.translation), side: 'before' };
  if (isWritten(previous)) return { part: editor.partOf(translation, previous.translation), side: 'after' };
  return { part: editor.partOf(translation, parent.translation), side: followsText ? 'last' : 'first' };
}

/**
 * Decides how to copy the addresses of pictures and files. If the translation already uses some of the source's files,
 * the addresses are adjusted to reach those. Otherwise it is taken to have its own copies, and they stay as written.
 */
function readdresserOf({ translation, source }: PagePair): CopyOptions['readdress'] {
  const filesOf = (page: ParsedPage): string[] =>
    addressesUnder(page, rootOf(page.tree))
      .filter(({ value }) => isRelativePath(value) && !PAGE_ADDRESS.test(value))
      .map(({ value }) => destinationOf(value, absoluteBaseOf(page)));
  let sharesFiles: boolean | undefined;
  return ({ value }) => {
    if (!isRelativePath(value) || PAGE_ADDRESS.test(value)) return value;
    if (sharesFiles === undefined) {
      const sourceFiles = new Set(filesOf(source));
      sharesFiles = filesOf(translation).some((file) => sourceFiles.has(file));
    }
    return sharesFiles ? undefined : value;
  };
}
