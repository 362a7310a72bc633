/** The edits to a block's markup that take away the source's current item, and keep the target's. */
import { contains, lineageOf, nodesUnder } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import { pageOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import type { Edit } from '../../../syntax/edits/edits';
import {
  currentMarksOf,
  isMarkedCurrent,
  NO_MARKS,
  withCurrentMarks,
} from '../../../syntax/formats/markup/current-marks';
import { startTagText } from '../../../syntax/formats/markup/start-tags';
import { attributeOf, childrenOf, tagOf } from '../../../syntax/trees/tree';
import { endOf } from '../edits/extent';
import type { Part, TargetCopy } from './copies';
import { twinsOf } from './twins';

/** What some menus add for screen readers, such as `Home (current)`. */
const CURRENT_NOTE = /^\s*\(.*\)$/;

const STATE = /(?<=[\s"'])(aria-expanded="\w+"|open(="\w*")?|show|in|expanded|collapsed)(?=[\s"'>])/g;

export function currentItemEdits(source: Part, target: TargetCopy): Edit[] {
  const twins = twinsOf(source, target);
  return [...formEdits(source, target), ...stateEdits(source, target, twins), ...markEdits(source, target, twins)];
}

/** The part of a menu that holds the current item may be unfolded. */
function stateEdits(source: Part, target: TargetCopy, twins: ReadonlyMap<number, number>): Edit[] {
  return [...twins].flatMap(([theirs, ours]) => {
    const [old, kept] = [startTagText(source.page, theirs), startTagText(target.page, ours)];
    const [a, b] = [old, kept].map((tag) => tag.replace(STATE, '').replace(/\s*class=""|\s+/g, ''));
    const start = source.page.tree.spans.start[theirs];
    const isState = old !== kept && a === b && !/\s(href|src)=["']?[^"'#]/.test(old);
    return isState ? { start, end: start + old.length, text: kept } : [];
  });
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
  if (!isCurrent) return false;
  return (
    item.kind === 'label' || item.address === PLACEHOLDER || hasNote || (item.id === link.id && standsOut(part, item))
  );
}

/** Whether an item is dressed unlike those beside it, in a way that we do not know as a mark. */
function standsOut(part: Part, item: Item): boolean {
  const { page } = part;
  const { tree } = page;
  const entry = entryOf(part, item);
  if (entry === undefined || isMarked(part, item)) return false;
  const formOf = (top: number): string =>
    nodesUnder(page, top)
      .map((node) => [tagOf(tree, node), ...['id', 'class', 'style'].map((name) => attributeOf(tree, node, name))])
      .join();
  const others = childrenOf(tree, page.parents[entry]).filter(
    (node) => node !== entry && tagOf(tree, node) === tagOf(tree, entry),
  );
  return others.length > 0 && others.every((node) => formOf(node) !== formOf(entry));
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

function markEdits(source: Part, target: TargetCopy, twins: ReadonlyMap<number, number>): Edit[] {
  const { page } = source;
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
