/** The attributes of a start tag as they are written, for edits that must change nothing else. */
import type { Markup } from './text';

export interface WrittenAttribute {
  /** In lower case. */
  readonly name: string;
  /** Without its quotes, and not decoded. */
  readonly value: string;
  /** With the space before it. */
  readonly start: number;
  readonly valueStart: number;
  readonly end: number;
}

/** A template's mark may hold quotes of its own. */
const MARK = String.raw`\{\{.{0,500}?\}\}|\{%.{0,500}?%\}|<\?.{0,500}?\?>|<%.{0,500}?%>`;
const MARKS = new RegExp(MARK, 'gs');
const ATTRIBUTE = /\s*([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/dg;

export function hasTemplateMarks(text: string): boolean {
  return /\{[{%]|<[?%]/.test(text);
}

export function startTagText({ tree, text }: Markup, node: number): string {
  return text.slice(tree.spans.start[node], tree.spans.openEnd[node]);
}

export function writtenAttributesOf(markup: Markup, node: number): WrittenAttribute[] {
  const offset = markup.tree.spans.start[node];
  const tag = startTagText(markup, node);
  const masked = tag.replace(MARKS, (mark) => '_'.repeat(mark.length));
  // The first match is the tag's own name.
  return [...masked.matchAll(ATTRIBUTE)].slice(1).map(({ 0: whole, 1: name, index, indices }) => {
    const end = index + whole.length;
    const [from, to] = indices?.[2] ?? indices?.[3] ?? indices?.[4] ?? [end, end];
    const value = tag.slice(from, to);
    return { name: name.toLowerCase(), value, start: offset + index, valueStart: offset + from, end: offset + end };
  });
}

/** Where one more attribute would go. */
export function endOfAttributes(markup: Markup, node: number): number {
  const nameLength = /^<[^\s/>]*/.exec(startTagText(markup, node))?.[0].length ?? 0;
  return writtenAttributesOf(markup, node).at(-1)?.end ?? markup.tree.spans.start[node] + nameLength;
}
