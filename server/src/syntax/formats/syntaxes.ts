import { brackets } from './brackets';
import { dotBracket } from './dot-bracket';
import type { Format } from './format';
import { html } from './html';
import { json } from './json';
import { markdown } from './markdown';
import { newick } from './newick';
import { xml } from './xml';
import { yaml } from './yaml';

export const SYNTAXES = {
  xml,
  html,
  brackets,
  newick,
  'dot-bracket': dotBracket,
  markdown,
  json,
  yaml,
};

export const FORMATS = Object.keys(SYNTAXES) as readonly Format[];

/** Whether a format's trees have text and attributes beside their labels. */
export function isMarkup(format: Format): boolean {
  return SYNTAXES[format].content !== undefined;
}
