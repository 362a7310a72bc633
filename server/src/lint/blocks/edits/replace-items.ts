/** Gives an item the address or the text that the other pages have. */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import { contentOf, editorOf, ownTextOf } from '../../../syntax/formats/content';
import { allOrObstacle, type Editor, type Obstacle, type Part, type PlannedEdit } from '../../../syntax/formats/editor';
import { contains, nodesUnder } from '../../../syntax/trees/lineage';
import { NO_NODE } from '../../../syntax/trees/tree';
import type { ItemDifference } from '../votes/item-differences';

/** These attributes are valid for one file only, so they are copied together with a resource's address. */
const ATTRIBUTES_OF_ADDRESS = ['integrity', 'crossorigin'];

export function replacementFor(difference: ItemDifference, counterpart: Item): PlannedEdit[] | Obstacle {
  const { checked, example, usual } = difference;
  const [source, target] = [example.page, checked.page];
  const editor = editorOf(target);
  if (!editor) return 'its format cannot be edited';
  const holdsOthers = (page: ParsedPage, { node }: Item): boolean =>
    page.items.some((item) => item.node !== node && contains(page, node, item.node));
  if (usual.kind === 'label' && (holdsOthers(target, counterpart) || holdsOthers(source, usual)))
    return 'the text has links in it';
  if (contentOf(target).hasTemplateMarks(target, editor.partOf(target, counterpart.node)))
    return 'the item has template marks';

  const planned: (PlannedEdit | Obstacle)[] = [];
  if (counterpart.address !== usual.address) {
    const names = new Set([usual.attribute ?? [], counterpart.attribute ?? [], ATTRIBUTES_OF_ADDRESS].flat());
    planned.push(editor.copyAttributes(source, usual.node, target, counterpart.node, [...names]));
  }
  if (counterpart.text !== usual.text)
    planned.push(textReplacement(editor, source, usual.node, target, counterpart.node));
  if (
    counterpart.text === '' &&
    usual.text !== '' &&
    ownTextOf(target, target.parents[counterpart.node]).includes(usual.text)
  ) {
    planned.push(removalOfStrayText(editor, target, counterpart.node, usual.text));
  }
  return allOrObstacle(planned);
}

/**
 * Replaces an item's text. If both items have their words in one run of text, only that run changes, so the page keeps
 * its icons.
 */
function textReplacement(
  editor: Editor,
  source: ParsedPage,
  from: number,
  target: ParsedPage,
  into: number,
): PlannedEdit | Obstacle {
  const runsIn = (page: ParsedPage, top: number): Part[] =>
    nodesUnder(page, top).flatMap((node) => editor.parts(page, node).filter((part) => part.node === NO_NODE));
  const [sourceRuns, targetRuns] = [runsIn(source, from), runsIn(target, into)];
  if (sourceRuns.length === 1 && targetRuns.length === 1) return editor.replace(source, sourceRuns, target, targetRuns);
  const [sourceParts, targetParts] = [editor.parts(source, from), editor.parts(target, into)];
  if (sourceParts.length === 0) return 'the other pages have no text there';
  return targetParts.length === 0
    ? editor.insert(source, sourceParts, target, { part: editor.partOf(target, into), side: 'first' })
    : editor.replace(source, sourceParts, target, targetParts);
}

/**
 * Removes the words that an early end tag has left beside a link, as in `<a></a>Home`. The fix puts them back inside
 * the link.
 */
function removalOfStrayText(editor: Editor, page: ParsedPage, link: number, text: string): PlannedEdit | Obstacle {
  const [first, stray, ...others] = editor.parts(page, page.parents[link]);
  const isOnlyText = first.node === link && others.length === 0 && ownTextOf(page, first.parent) === text;
  return isOnlyText ? editor.remove(page, [stray]) : 'the text stands outside the link';
}
