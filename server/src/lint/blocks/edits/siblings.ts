/** Putting markup beside an element, laid out as that element is. */
import { contains, type ParsedPage } from '../../../index/outlines/parsed-page';
import type { Edit } from '../../../syntax/edits/edits';
import { indentBefore, lineBreakOf } from '../../../syntax/edits/indentation';
import { textBetween } from '../../../syntax/formats/markup/text';
import { childrenOf } from '../../../syntax/trees/tree';
import { endOf } from './extent';

/** A place among an element's siblings. */
export interface Anchor {
  readonly node: number;
  readonly side: 'before' | 'after';
}

/** `separator` is what stands between the items of a list that has no markup for them, such as ` |`. */
export function insertionAt(page: ParsedPage, { node, side }: Anchor, markup: string, separator = ''): Edit {
  const { text } = page;
  const start = page.tree.spans.start[node];
  const indent = indentBefore(text, start);
  const space =
    indent === undefined
      ? /\s/.test(text[start - 1]) || separator.startsWith(' ')
        ? ' '
        : ''
      : lineBreakOf(text) + indent;
  if (side === 'before') return { start, end: start, text: markup + separator + space };
  const end = endOf(page, node);
  // A comment at the end of the line is about the element before it.
  const comment =
    indent === undefined || separator
      ? undefined
      : /^[ \t]*<!--[^\r\n]*?-->(?=[ \t]*[\r\n])/.exec(text.slice(end, end + 200));
  const offset = end + (comment?.[0].length ?? 0);
  return { start: offset, end: offset, text: separator + space + markup };
}

/** What parts an element from its neighbour, with the space before it: a sign such as `|`, or an element such as `<br>`. */
export function separatorOf(page: ParsedPage, node: number): string {
  const { tree, text } = page;
  const siblings = childrenOf(tree, page.parents[node]);
  const entries = siblings.filter((sibling) => holdsItem(page, sibling));
  const gaps = entries
    .slice(1)
    .map((next, at) => text.slice(endOf(page, entries[at]), tree.spans.start[next]).trimEnd());
  const gap = gaps.at(Math.max(0, entries.indexOf(node) - 1)) ?? '';
  const shown = textBetween(gap, 0, gap.length).trim();
  const isSign = /^[^\p{L}\p{N}\s]{1,2}$/u.test(shown);
  // Markup that stands in only one gap, such as a menu's divider, parts two groups.
  const isRegular = gaps.filter((other) => other.trim() === gap.trim()).length > gaps.length / 2;
  const isBare = /<[a-z]/i.test(gap) && !/\b(id|href|src)\s*=/i.test(gap) && (shown === '' || isSign);
  return (gap.includes('<') ? isBare && isRegular : isSign) ? gap.replace(/^\s+/, ' ') : '';
}

function holdsItem(page: ParsedPage, node: number): boolean {
  return page.items.some((item) => contains(page, node, item.node));
}
