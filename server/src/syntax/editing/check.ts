/**
 * Applies planned edits to a copy of the text, reads the result, and checks that they did what was intended. No edit is
 * offered to the user without this check.
 */
import { haveSameItems } from '../../base/arrays';
import { applyEdits, byOffset, type Span } from '../edits/edits';
import { OffsetMap } from '../edits/offset-map';
import { editorOf } from '../formats/content';
import type { WrittenPage } from '../formats/content-model';
import { editsOf, type Obstacle, type PlannedEdit } from '../formats/editor';
import { countOfId, lineageOf } from '../trees/lineage';
import { NO_NODE, tagOf } from '../trees/tree';
import { readAgain, readingOf } from './read-again';

const OVERLAP = 'two changes overlap';

/** The reason why some edits, made together, would not do exactly what was intended. It is undefined if they pass. */
export function faultOfEdits(page: WrittenPage, planned: readonly PlannedEdit[]): Obstacle | undefined {
  const editor = editorOf(page);
  const ordered = planned.toSorted((a, b) => byOffset(a.span, b.span));
  if (!editor) return 'its format cannot be edited';
  if (ordered.some(({ span }, at) => at > 0 && span.start < ordered[at - 1].span.end)) return OVERLAP;
  const edits = editsOf(ordered);
  const offsets = new OffsetMap(edits);
  const [before, after] = [readingOf(page), readAgain(page, applyEdits(page.text, edits))];
  if (after.faults > before.faults || !after.page || after.trees !== before.trees)
    return 'the change would leave it malformed';
  const result = after.page;

  const added = addedNodesOf(page, result, offsets);
  if (!added) return 'the change would move other elements';
  const keptMarks = editor.templateMarks(page).flatMap(({ start }) => offsets.moved(start) ?? []);
  const marks = editor
    .templateMarks(result)
    .map(({ start }) => start)
    .filter((start) => !offsets.isNew(start));
  if (!haveSameItems(keptMarks, marks)) return 'the change would disturb its template marks';

  let shift = 0;
  for (const { span, meaning, parentStart, ids = [], edits: own } of ordered) {
    const start = span.start + shift;
    for (const edit of own) shift += edit.text.length - (edit.end - edit.start);
    const written = { start, end: span.end + shift };
    if (editor.meaning(result, written) !== meaning) return 'the new markup would be read otherwise in this file';
    if (parentStart !== undefined && !liesIn(result, added, written, parentStart, offsets)) {
      return 'the new markup would land in another element';
    }
    const id = ids.find((one) => countOfId(result, one) > 1);
    if (id !== undefined) return `it has an element with the id "${id}" already`;
  }
  return undefined;
}

/**
 * Checks several fixes of one page, and returns the fault of each. The fixes that pass are also right when applied
 * together. Reading the page again for each of hundreds would take too long, so all are checked at once, and a set that
 * fails is split in halves.
 */
export function faultsOfFixes(page: WrittenPage, fixes: readonly (readonly PlannedEdit[])[]): (Obstacle | undefined)[] {
  const accepted: PlannedEdit[] = [];
  const check = (some: typeof fixes): (Obstacle | undefined)[] => {
    const fault = faultOfEdits(page, [...accepted, ...some.flat()]);
    if (!fault) for (const planned of some) accepted.push(...planned);
    if (!fault) return some.map(() => undefined);
    // Two fixes of one spot are alternatives that the user picks from, so an overlap is no fault of either.
    if (some.length === 1) return [fault === OVERLAP ? faultOfEdits(page, some[0]) : fault];
    return [...check(some.slice(0, some.length >> 1)), ...check(some.slice(some.length >> 1))];
  };
  return fixes.length === 0 ? [] : check(fixes);
}

/**
 * The nodes that the edits added. The result is undefined unless every other node is an old one that has kept its tag
 * and its parent.
 */
function addedNodesOf(page: WrittenPage, result: WrittenPage, offsets: OffsetMap): number[] | undefined {
  const [old, now] = [page, result].map(writtenNodesOf);
  const added = now.filter((node) => offsets.isNew(result.tree.spans.start[node]));
  const kept = old.filter((node) => offsets.moved(page.tree.spans.start[node]) !== undefined);
  const others = now.filter((node) => !offsets.isNew(result.tree.spans.start[node]));
  const counterparts = new Map(kept.map((node, at) => [node, others[at]]));
  const isSame = (node: number, other: number): boolean => {
    const [parent, otherParent] = [page.parents[node], result.parents[other]];
    // An element that the text only implies, such as `<tbody>`, has no offset to identify it, so its tag is compared.
    const hasSameParent = counterparts.has(parent)
      ? counterparts.get(parent) === otherParent
      : parent === NO_NODE || tagOf(page.tree, parent) === tagOf(result.tree, otherParent);
    return (
      hasSameParent &&
      tagOf(page.tree, node) === tagOf(result.tree, other) &&
      offsets.moved(page.tree.spans.start[node]) === result.tree.spans.start[other]
    );
  };
  return kept.length === others.length && kept.every((node, at) => isSame(node, others[at])) ? added : undefined;
}

/**
 * Whether the outermost new nodes in a span are children of the intended element, and do not extend over anything after
 * the span.
 */
function liesIn(
  result: WrittenPage,
  added: readonly number[],
  span: Span,
  parentStart: number,
  offsets: OffsetMap,
): boolean {
  const { start, openEnd, end } = result.tree.spans;
  const isInside = (node: number): boolean =>
    start[node] >= span.start && start[node] < span.end && start[node] < openEnd[node];
  return added.filter(isInside).every((node) => {
    const parent = result.parents[node];
    if (lineageOf(result, parent).some(isInside)) return true;
    const isImplied = start[parent] === openEnd[parent];
    const takenIn = result.text.slice(span.end, end[node]).replace(/<!--[^]*?-->/g, '');
    return (isImplied || start[parent] === offsets.moved(parentStart)) && takenIn.trim() === '';
  });
}

/**
 * The nodes that their offset identifies. This leaves out implied elements, and nodes that start where their first
 * child does, as a list in Markdown does.
 */
function writtenNodesOf({ tree, parents }: WrittenPage): number[] {
  const { start, openEnd } = tree.spans;
  const written = [...start.keys()].filter((node) => start[node] < openEnd[node]);
  const borrowing = new Set(
    written.filter((node) => start[node] === start[parents[node]]).map((node) => parents[node]),
  );
  return written.filter((node) => !borrowing.has(node));
}
