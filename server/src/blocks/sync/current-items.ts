/** The edits to a block's markup that take away the source's current item, and keep the target's. */
import { pageOf, PLACEHOLDER } from '../../content/addresses';
import { currentMarksOf, isMarkedCurrent, NO_MARKS, withCurrentMarks } from '../../content/current-marks';
import type { Item } from '../../content/items';
import type { Edit } from '../../editing/text-file';
import { contains, lineageOf, nodesUnder } from '../../source/parsed-page';
import { tagOf } from '../../trees/tree';
import { endOf } from '../edits/extent';
import type { Part, TargetCopy } from './copies';

/** What some menus add for screen readers, such as `Home (current)`. */
const CURRENT_NOTE = /^\s*\(.*\)$/;

export function currentItemEdits(source: Part, target: TargetCopy): Edit[] {
  return [...formEdits(source, target), ...markEdits(source, target)];
}

/** Where either page writes an item in another form because it is current there, the target's markup stays. */
function formEdits(source: Part, target: TargetCopy): Edit[] {
  return [...target.counterparts].flatMap(([theirs, ours]) => {
    if (!isCurrentFormOf(source, theirs, ours) && !isCurrentFormOf(target, ours, theirs)) return [];
    const [from, kept] = [entryOf(source, theirs), entryOf(target, ours)];
    if (from === undefined || kept === undefined) return [];
    const text = target.page.text.slice(target.page.tree.spans.start[kept], endOf(target.page, kept));
    return { start: source.page.tree.spans.start[from], end: endOf(source.page, from), text };
  });
}

function isCurrentFormOf(part: Part, item: Item, link: Item): boolean {
  if (link.kind !== 'link' || link.address === PLACEHOLDER) return false;
  const isCurrent = pageOf(link.address) === part.page.address || isMarked(part, item);
  const hasNote = item.text.startsWith(link.text) && CURRENT_NOTE.test(item.text.slice(link.text.length));
  return isCurrent && (item.kind === 'label' || item.address === PLACEHOLDER || hasNote);
}

export function isMarked({ page }: Part, { node }: Item): boolean {
  return [node, page.parents[node]].some((at) => isMarkedCurrent(page.tree, at));
}

/** The largest element that holds an item and no other, such as its `<li>`. */
function entryOf({ page, node, items }: Part, item: Item): number | undefined {
  const holdsOther = (at: number): boolean =>
    items.some((other) => other !== item && contains(page, at, other.node) && other.kind !== 'image');
  return lineageOf(page, item.node).findLast((at) => at < node && !holdsOther(at));
}

function markEdits(source: Part, target: TargetCopy): Edit[] {
  const { page } = source;
  const twins = twinsOf(source, target);
  const wanted = new Map([...twins].map(([theirs, ours]) => [theirs, currentMarksOf(target.page.tree, ours)]));
  // A page that is new to the menu marks its item as the source marks its own.
  const [model, added] = [page, target.page].map(({ address }) =>
    source.items.find((item) => item.kind === 'link' && item.text !== '' && item.address === address),
  );
  if (model && added && !target.counterparts.has(added) && !target.items.some((item) => isMarked(target, item))) {
    const modelLineage = lineageOf(page, model.node);
    for (const [level, node] of lineageOf(page, added.node).entries()) {
      if (!twins.has(node) && level < modelLineage.length)
        wanted.set(node, currentMarksOf(page.tree, modelLineage[level]));
    }
  }
  // A mark on something that holds no item, such as a slide, says nothing about the page.
  const holdsItem = (node: number): boolean => source.items.some((item) => contains(page, node, item.node));
  return nodesUnder(page, source.node).flatMap((node) => {
    const marks = wanted.get(node) ?? (isMarkedCurrent(page.tree, node) && holdsItem(node) ? NO_MARKS : undefined);
    return marks ? withCurrentMarks(page, node, marks) : [];
  });
}

/** By the source's element, the target's that stands around the same item in the same way. */
function twinsOf(source: Part, target: TargetCopy): Map<number, number> {
  const twins = new Map([[source.node, target.node]]);
  for (const [{ node: first }, { node: second }] of target.counterparts) {
    for (let [theirs, ours] = [first, second]; !twins.has(theirs) && ours !== target.node;) {
      if (tagOf(source.page.tree, theirs) !== tagOf(target.page.tree, ours)) break;
      twins.set(theirs, ours);
      [theirs, ours] = [source.page.parents[theirs], target.page.parents[ours]];
    }
  }
  return twins;
}
