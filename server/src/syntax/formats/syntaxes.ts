import { brackets } from './brackets';
import { dotBracket } from './dot-bracket';
import type { Format, Syntax } from './format';
import { html } from './html';
import { json } from './json';
import { markdown } from './markdown';
import { newick } from './newick';
import { xml } from './xml';
import { yaml } from './yaml';

export const SYNTAXES: Readonly<Record<Format, Syntax>> = {
  xml,
  html,
  brackets,
  newick,
  'dot-bracket': dotBracket,
  markdown,
  json,
  yaml,
};
