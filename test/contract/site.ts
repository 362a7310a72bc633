import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { released } from './support';

export const CONFIG = '.subtree-lens.json';
export const TABLE = 'labels.csv';

const LINK = '<li><a href="/">Link</a></li>';
const HEAD = '<head><meta charset="utf-8"><title>Title</title></head>';
const LOGO = '<a class="logo"><img></a>';
const MENU = `<ul class="menu">${LINK.repeat(4)}</ul>`;
const SEARCH = '<form class="search"><input><button>Go</button></form>';
const OFFER = '<form class="offer"><label>Size</label><select><option>S</option></select><output>1</output></form>';
const SPECS = `<table class="specs"><tbody>${'<tr><th>Key</th><td>Value</td></tr>'.repeat(2)}</tbody></table>`;
const STEPS = `<ol class="steps">${'<li><kbd>Key</kbd><samp>Result</samp></li>'.repeat(3)}</ol>`;

/** The text varies with `n`, so that only the header is the same on every page. */
function page(n: number, content: string, header = LOGO + MENU + SEARCH) {
  const text = '<p>Text</p>'.repeat(1 + (n % 6));
  return `<!doctype html>\n<html>${HEAD}<body>\n<header>${header}</header>\n<main>\n${content}\n${text}</main></body></html>\n`;
}

// The keys in released/config.json name these structures, so they must stay as they are.
const FILES: Record<string, string> = {
  'shop/no-specs.html': page(0, OFFER),
  'shop/guide.html': page(1, STEPS),
  'shop/no-link.html': page(2, OFFER + SPECS, LOGO + MENU.replace(LINK, '') + SEARCH),
  'shop/extra.html': page(3, OFFER + SPECS, LOGO + MENU + SEARCH.replace('<input>', '<input><hr>')),
  'help/renamed.html': page(4, STEPS, LOGO.replace('<img>', '<canvas></canvas>') + MENU + SEARCH),
  'help/moved.html': page(5, STEPS, MENU + LOGO + SEARCH),
  'help/offer.html': page(0, STEPS + OFFER),
  'help/draft.html': page(1, STEPS),
  'new.html': page(2, OFFER + SPECS),
  'by-table.html': page(3, STEPS),
  'trees.txt': '(S (NP a) (VP b))\n(S (VP b) (NP a))\n',
  'broken.xml': '<?xml version="1.0"?>\n<list><item><name></item></lst>\n',
  'deep.xml': '<a>'.repeat(60) + '</a>'.repeat(60),
  'build/excluded.html': page(0, STEPS),
  'not-included.svg': '<svg><g/></svg>',
};
for (let n = 0; n < 30; n++) {
  FILES[`shop/${n}.html`] = page(n, OFFER + SPECS);
  FILES[`help/${n}.html`] = page(n, STEPS);
}

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 })));

/** A new copy of the site, with the released class table and configuration. `changes` replace keys of the latter. */
export function createSite(changes?: object) {
  const folder = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-contract-')));
  folders.push(folder);
  const config = changes
    ? JSON.stringify({ ...JSON.parse(released('config.json')), ...changes })
    : released('config.json');
  for (const [name, text] of Object.entries({ ...FILES, [CONFIG]: config, [TABLE]: released('classes.csv') })) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}
