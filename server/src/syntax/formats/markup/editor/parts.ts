/** Divides the content of an element into parts, and the space and separators between them. */
import { byOffset, spanOf, type Span } from '../../../edits/edits';
import { attributeOf, childrenOf, localName, NO_NODE, tagOf, type Tree } from '../../../trees/tree';
import type { WrittenPage } from '../../content-model';
import type { Part } from '../../editor';
import { isHtmlOrXhtml } from '../roles';
import { templateMarksIn } from '../template-marks';
import { holdsCode, textBetween } from '../text';
import { endOf } from './extent';

/** Matches white space, or a sign such as `|` that separates the items of a list without markup of its own. */
const FILLER = String.raw`(?:\s|[|·•»›«‹¦]|(?<!\S)(?:[-–—/*~]|::)(?!\S)|&(?:nbsp|[en]msp|ensp|middot|bull|[lr]aquo|vert|[mn]dash|#160|#183|#124|#8226);)`;
const LEADING_FILLER = new RegExp(`^${FILLER}*`);
/** Matches filler at the end of a text. The look-behind runs backwards, which keeps the time linear in a long text. */
const TRAILING_FILLER = new RegExp(`$(?<=(${FILLER}*))`);
const COMMENT = /<!--[^]*?(?:-->|$)/g;

export function elementPartOf(page: WrittenPage, node: number): Part {
  return { node, parent: page.parents[node], start: page.tree.spans.start[node], end: endOf(page, node) };
}

const partsByTree = new WeakMap<Tree, Map<number, Part[]>>();

export function partsOf(page: WrittenPage, parent: number): Part[] {
  const known = partsByTree.get(page.tree) ?? new Map<number, Part[]>();
  partsByTree.set(page.tree, known);
  let parts = known.get(parent);
  if (!parts) known.set(parent, (parts = findParts(page, parent)));
  return parts;
}

function findParts(page: WrittenPage, parent: number): Part[] {
  const { tree, text } = page;
  const { start, openEnd, closeStart, end } = tree.spans;
  if (holdsCode(tree, parent)) {
    const code = { node: NO_NODE, parent, start: openEnd[parent], end: closeStart[parent] };
    return text.slice(code.start, code.end).trim() === '' ? [] : [code];
  }
  const parts: Part[] = [];
  let from = openEnd[parent];
  for (const child of childrenOf(tree, parent)) {
    parts.push(...textPartsIn(page, parent, { start: from, end: start[child] }));
    if (!isSeparator(page, child)) parts.push(elementPartOf(page, child));
    from = Math.max(from, end[child]);
  }
  return [...parts, ...textPartsIn(page, parent, { start: from, end: closeStart[parent] })];
}

function textPartsIn(page: WrittenPage, parent: number, gap: Span): Part[] {
  if (!/\S/.test(page.text.slice(gap.start, gap.end))) return [];
  let from = gap.start;
  return [...silentSpansIn(page, gap), { start: gap.end, end: gap.end }].flatMap((silent) => {
    const run = page.text.slice(from, silent.start);
    const start = from + (LEADING_FILLER.exec(run)?.[0].length ?? 0);
    const end = silent.start - (TRAILING_FILLER.exec(run)?.[1].length ?? 0);
    from = Math.max(from, silent.end);
    // A tag that the reader dropped is no text.
    return start < end && textBetween(page.text, start, end).trim() !== '' ? { node: NO_NODE, parent, start, end } : [];
  });
}

/** The comments and the template's statements in a stretch that holds no elements. */
function silentSpansIn(page: WrittenPage, gap: Span): Span[] {
  const comments = [...page.text.slice(gap.start, gap.end).matchAll(COMMENT)].map(({ 0: comment, index }) => ({
    start: gap.start + index,
    end: gap.start + index + comment.length,
  }));
  return [...comments, ...templateMarksIn(page, gap).filter(({ isSilent }) => isSilent)].sort(byOffset);
}

/** Whether an element only separates its siblings: a line break, or an element that holds a sign and nothing else. */
function isSeparator(page: WrittenPage, node: number): boolean {
  const { tree, text } = page;
  if (tree.size[node] > 1 || !isHtmlOrXhtml(page)) return false;
  const tag = localName(tagOf(tree, node));
  if (tag === 'br') return true;
  const inside = text.slice(tree.spans.openEnd[node], tree.spans.closeStart[node]);
  const isSign = inside.trim() !== '' && LEADING_FILLER.exec(inside)?.[0] === inside;
  return isSign && /^(span|li|font|b|i|small|td)$/.test(tag) && attributeOf(tree, node, 'id') === undefined;
}

/** The parts on either side of some siblings in a row. */
export function neighboursOf(page: WrittenPage, row: readonly Part[]): { previous?: Part; next?: Part } {
  const { start, end } = spanOf(row);
  const siblings = row[0].parent === NO_NODE ? [] : partsOf(page, row[0].parent);
  return { previous: siblings.findLast((part) => part.end <= start), next: siblings.find((part) => part.start >= end) };
}

/**
 * The separator between two neighbours, without the white space before the second. There is none if only space stands
 * there, or if a comment or a template's statement does.
 */
export function separatorBetween(page: WrittenPage, first: Part, second: Part): Span | undefined {
  const start = first.end;
  const end = start + page.text.slice(start, second.start).trimEnd().length;
  return start < end && silentSpansIn(page, { start, end }).length === 0 ? { start, end } : undefined;
}
