import { brackets } from './brackets';
import { dotBracket } from './dot-bracket';
import type { Format, Syntax } from './format';
import { html } from './html';
import { newick } from './newick';
import { xml } from './xml';

export const SYNTAXES: Readonly<Record<Format, Syntax>> = { xml, html, brackets, newick, 'dot-bracket': dotBracket };
