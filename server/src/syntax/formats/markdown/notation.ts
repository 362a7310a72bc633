import type { Notation } from '../format';
import {
  DEFINITION,
  FOOTNOTE,
  FORMULA,
  FRONT_MATTER,
  headingLevelOf,
  isKeyLabel,
  isMarkLabel,
  MODULE_CODE,
  ROOT,
} from './labels';

/** Plain names for the labels, since people who write Markdown need not know HTML's tags. */
const NAMES = new Map(
  Object.entries({
    '': 'block',
    [ROOT]: 'page',
    [FRONT_MATTER]: 'front matter',
    [DEFINITION]: 'link definition',
    [FOOTNOTE]: 'footnote',
    [FORMULA]: 'formula',
    [MODULE_CODE]: 'import',
    '-:': 'item',
    p: 'paragraph',
    ul: 'list',
    ol: 'numbered list',
    li: 'list item',
    blockquote: 'quotation',
    pre: 'code block',
    code: 'code span',
    table: 'table',
    tr: 'row',
    th: 'header cell',
    td: 'cell',
    hr: 'rule',
    br: 'line break',
    a: 'link',
    img: 'image',
    em: 'emphasis',
    strong: 'bold text',
    del: 'struck text',
    input: 'checkbox',
    '===': 'tab',
  }),
);

function nameOf(label: string): string {
  const known = NAMES.get(label);
  if (known) return known;
  const level = headingLevelOf(label);
  if (level > 0) return `${'#'.repeat(level)} section`;
  if (isKeyLabel(label)) return `key "${label.slice(0, -1)}"`;
  return isMarkLabel(label) ? label : `<${label}>`;
}

const shortNameOf = (label: string): string =>
  isKeyLabel(label) && !NAMES.has(label) ? label.slice(0, -1) : '#'.repeat(headingLevelOf(label)) || nameOf(label);

/** Writes a subtree as `## (paragraph, list (list item))`. */
export const markdownNotation: Notation = {
  leaf: shortNameOf,
  open: (label) => `${shortNameOf(label)} (`,
  close: () => ')',
  separator: ', ',
  name: nameOf,
};
