/** The attributes of a start tag as they are written, for edits that must change nothing else. */
import { applyEdits, type Edit } from '../../edits/edits';
import type { Page, ParsedTree } from '../content-model';
import { escapeAttributeValue } from './character-references';
import { marksOfStartTag } from './template-marks';

export interface WrittenAttribute {
  /** The name, in lower case if the format ignores case. */
  readonly name: string;
  /** The value as it is written, without its quotes. */
  readonly value: string;
  /** Where the attribute starts, including the white space before it. */
  readonly start: number;
  readonly valueStart: number;
  readonly end: number;
  /** The quotation mark around the value, or the empty string if it has none. */
  readonly quote: string;
  /** Whether a template's mark stands in it. */
  readonly hasMarks: boolean;
}

const ATTRIBUTE = /\s*([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/dg;
/**
 * This character replaces each character of a template's mark while a tag is parsed, since a mark may hold quotes and
 * spaces of its own.
 */
const MASK = '\ufffc';

export function startTagText({ tree, text }: ParsedTree, node: number): string {
  return text.slice(tree.spans.start[node], tree.spans.openEnd[node]);
}

export function writtenAttributesOf(page: Page, node: number): WrittenAttribute[] {
  const offset = page.tree.spans.start[node];
  const tag = startTagText(page, node);
  const masks = marksOfStartTag(page, tag).map(({ start, end }) => ({ start, end, text: MASK.repeat(end - start) }));
  // The first match is the tag's own name.
  return [...applyEdits(tag, masks).matchAll(ATTRIBUTE)].slice(1).map(({ 0: whole, 1: name, index, indices }) => {
    const end = index + whole.length;
    const [from, to] = indices?.[2] ?? indices?.[3] ?? indices?.[4] ?? [end, end];
    return {
      name: page.format === 'html' ? name.toLowerCase() : name,
      value: tag.slice(from, to),
      start: offset + index,
      valueStart: offset + from,
      end: offset + end,
      quote: tag.slice(to, end),
      hasMarks: whole.includes(MASK),
    };
  });
}

/** Finds an attribute by its name. If the tag has it twice, the first counts. */
export function writtenAttributeOf(page: Page, node: number, name: string): WrittenAttribute | undefined {
  return writtenAttributesOf(page, node).find((attribute) => attribute.name === name);
}

/** Where one more attribute would go. */
export function endOfAttributes(page: Page, node: number): number {
  const nameLength = /^<[^\s/>]*/.exec(startTagText(page, node))?.[0].length ?? 0;
  return writtenAttributesOf(page, node).at(-1)?.end ?? page.tree.spans.start[node] + nameLength;
}

/**
 * The edit that sets an attribute, or removes it if `value` is undefined. The value must be escaped already, except for
 * its quotation marks.
 */
export function attributeEdit(page: Page, node: number, name: string, value: string | undefined): Edit {
  const old = writtenAttributeOf(page, node, name);
  const start = old?.start ?? endOfAttributes(page, node);
  if (value === undefined) return { start, end: old?.end ?? start, text: '' };
  if (old?.quote && !value.includes(old.quote)) return { start: old.valueStart, end: old.end - 1, text: value };
  const quoted = value.includes('"') && !value.includes("'") ? `'${value}'` : `"${value.replaceAll('"', '&quot;')}"`;
  if (old && old.value !== '') return { start: old.valueStart - old.quote.length, end: old.end, text: quoted };
  return { start, end: old?.end ?? start, text: ` ${name}=${quoted}` };
}

/** The edit that takes some classes away and adds others, and keeps the rest as they are written. */
export function classEdit(
  page: Page,
  node: number,
  { remove, add }: { readonly remove: readonly string[]; readonly add: readonly string[] },
): Edit {
  const old = writtenAttributeOf(page, node, 'class')?.value ?? '';
  const kept = old.replace(/\s*(\S+)/g, (all, name: string) => (remove.includes(name) ? '' : all));
  return attributeEdit(page, node, 'class', [kept, ...add.map(escapeAttributeValue)].join(' ').trim() || undefined);
}
