/** Puts markup of one page into another, laid out as its new neighbours are. */
import { spanOf, type Span } from '../../../edits/edits';
import { indentBefore, indentOfLine, lineBreakOf, reindenter, spaceBefore } from '../../../edits/indentation';
import { hasEndTag, hasStartTag, NO_NODE } from '../../../trees/tree';
import type { WrittenPage } from '../../content-model';
import type { Anchor, CopyOptions, Obstacle, Part, PlannedEdit } from '../../editor';
import { matchEnd } from '../../scan';
import { inEncodingOf } from './characters';
import { Copier, isPreformatted } from './copy';
import { doubtAboutElement, doubtAboutPlace } from './extent';
import { meaningOf } from './meaning';
import { neighboursOf, partsOf, separatorBetween } from './parts';

/** Matches a comment at the end of a line. It is about the element before it, so a copy goes after the comment. */
const LINE_COMMENT = /[ \t]*<!--[^\r\n]*?-->(?=[ \t]*[\r\n])/y;

export function insertParts(
  from: WrittenPage,
  parts: readonly Part[],
  into: WrittenPage,
  anchor: Anchor,
  options?: CopyOptions,
): PlannedEdit | Obstacle {
  const { part, side } = anchor;
  const isInside = side === 'first' || side === 'last';
  const parent = isInside ? part.node : part.parent;
  if (part.node !== NO_NODE && !(hasStartTag(into.tree, part.node) && (!isInside || hasEndTag(into.tree, part.node)))) {
    return 'the element that would hold it is not written out';
  }
  const copier = new Copier(from, into, options);
  const copy = copier.copyParts(parts, parent, part.start);
  if (typeof copy === 'string') return copy;
  const placed = isInside
    ? placeInside(from, parts, into, anchor, copy.markup)
    : placeBeside(from, parts, into, anchor, copy.markup);
  const { offset, text, before = '', after = '' } = placed;
  const doubt =
    doubtAboutPlace(into, parent, offset) ?? (part.node === NO_NODE ? undefined : doubtAboutElement(into, part.node));
  if (doubt) return doubt;
  const span = { start: offset, end: offset };
  return {
    edits: [{ ...span, text }],
    span,
    meaning: before + meaningOf(from, spanOf(parts), copier.destinations) + after,
    parentStart: into.tree.spans.start[parent],
    ids: copier.idsIn(parts),
  };
}

/**
 * Where a copy goes, and its text there. If a separator is inserted with it, `before` or `after` is the meaning of that
 * separator.
 */
interface Placement {
  readonly offset: number;
  readonly text: string;
  readonly before?: string;
  readonly after?: string;
}

function placeBeside(
  from: WrittenPage,
  parts: readonly Part[],
  into: WrittenPage,
  anchor: Anchor,
  markup: string,
): Placement {
  const { part, side } = anchor;
  const separator = separatorFor(from, parts, into, anchor);
  const space = spaceFor(from, parts, into, anchor);
  if (side === 'before') return { offset: part.start, text: markup + separator.text + space, after: separator.meaning };
  const isOnOwnLine = indentBefore(into.text, part.start) !== undefined;
  const offset =
    isOnOwnLine && separator.text === '' ? Math.max(part.end, matchEnd(LINE_COMMENT, into.text, part.end)) : part.end;
  return { offset, text: separator.text + space + markup, before: separator.meaning };
}

/**
 * The separator to insert with a copy, such as `|` between links. The source decides whether there is one, and the
 * target how it is written.
 */
function separatorFor(
  from: WrittenPage,
  parts: readonly Part[],
  into: WrittenPage,
  { part, side }: Anchor,
): { text: string; meaning: string } {
  const inSource = separatorAround(from, parts, side);
  const inTarget = separatorAround(into, [part], side);
  const { previous, next } = neighboursOf(into, [part]);
  const isUnparted = !inTarget && (side === 'after' ? next : previous) !== undefined;
  if (!inSource || isUnparted) return { text: '', meaning: '' };
  const [page, span] = inTarget ? [into, inTarget] : [from, inSource];
  const text = page.text.slice(span.start, span.end);
  const layOut = reindenter({ text: page.text, offset: span.start }, { text: into.text, offset: part.start });
  return { text: inEncodingOf(into, layOut(text)), meaning: meaningOf(page, span) };
}

/**
 * The separator next to some siblings. If there is one on each side, this prefers the side that will face the anchor.
 */
function separatorAround(page: WrittenPage, row: readonly Part[], side: Anchor['side']): Span | undefined {
  const { previous, next } = neighboursOf(page, row);
  const before = previous && separatorBetween(page, previous, row[0]);
  const after = next && separatorBetween(page, row[row.length - 1], next);
  return side === 'after' ? (before ?? after) : (after ?? before);
}

/** The white space between the anchor and the copy. */
function spaceFor(from: WrittenPage, parts: readonly Part[], into: WrittenPage, { part, side }: Anchor): string {
  const { start, end } = spanOf(parts);
  const inSource = side === 'after' ? spaceBefore(from.text, start) : (/^\s*/.exec(from.text.slice(end))?.[0] ?? '');
  // An anchor in the middle of a line, such as the link that heads a submenu, may have a neighbour on a line of its own.
  const next = side === 'after' && inSource.includes('\n') ? neighboursOf(into, [part]).next : undefined;
  const indent = indentBefore(into.text, part.start) ?? (next && indentBefore(into.text, next.start));
  const isRunningText = [part, ...parts].some(({ node }) => node === NO_NODE);
  if (indent === undefined || (isRunningText && !inSource.includes('\n'))) {
    const isSpaced = isRunningText ? inSource !== '' : inSource !== '' && !inSource.includes('\n');
    return isSpaced || (!isRunningText && spaceBefore(into.text, part.start) !== '') ? ' ' : '';
  }
  // A blank line that sets the copy off in the source comes with it, if the target has blank lines between these
  // siblings too.
  const isSetOff = /\n[ \t\r]*\n/.test(inSource) && hasBlankLines(into, part);
  return lineBreakOf(into.text).repeat(isSetOff ? 2 : 1) + indent;
}

function hasBlankLines(page: WrittenPage, part: Part): boolean {
  const siblings = partsOf(page, part.parent);
  return (
    siblings.length < 2 || siblings.slice(1).some(({ start }) => /\n[ \t\r]*\n/.test(spaceBefore(page.text, start)))
  );
}

/**
 * Places a copy as the first or last child of an element. If the source has it on a line of its own, it gets a new line
 * that is indented one level deeper than the element.
 */
function placeInside(
  from: WrittenPage,
  parts: readonly Part[],
  into: WrittenPage,
  { part, side }: Anchor,
  markup: string,
): Placement {
  const { openEnd, closeStart } = into.tree.spans;
  const offset =
    side === 'first'
      ? openEnd[part.node]
      : closeStart[part.node] - spaceBefore(into.text, closeStart[part.node]).length;
  const outer = indentOfLine(from.text, from.tree.spans.start[parts[0].parent]);
  const step = indentBefore(from.text, parts[0].start)?.slice(outer.length);
  if (step === undefined) return { offset, text: markup };
  const isPlain = !isPreformatted(from, parts);
  const deeper = isPlain ? markup.replace(/\n(?![\r\n])/g, `\n${step}`) : markup;
  return { offset, text: lineBreakOf(into.text) + indentOfLine(into.text, part.start) + step + deeper };
}
