/** Putting markup beside an element, laid out as that element is. */
import { indentBefore, lineBreakOf } from '../../editing/indentation';
import type { Edit } from '../../editing/text-file';
import type { ParsedPage } from '../../source/parsed-page';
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
