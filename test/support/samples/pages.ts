import type { Files } from '../files';
import { numbered } from '../numbered';

export const item = (name: string) => `<li><a href="${name}.html">${name}</a></li>`;
export const MENU = ['home', 'news', 'shop', 'about', 'contact'].map(item);

export interface Parts {
  head?: string;
  menu?: string[];
  /** What stands in `<body>` between the header and the footer. */
  content?: string;
  footer?: string;
  scripts?: string;
}

/** Prose whose structure differs with `n`. */
export const prose = (n: number) => `<h1>Title</h1>${'<p>Text</p>'.repeat(n + 1)}<p><em>End</em></p>`;

/** A page of a small site, one part a line: the menu's `<ul>` is on line 4, counted from 0, and its items follow. */
export function page(n: number, parts: Parts = {}) {
  const {
    head = '<meta charset="utf-8"><title>Page</title><link rel="stylesheet" href="site.css">',
    menu = MENU,
    content = `<main>${prose(n)}</main>`,
    footer = '<footer><p><a href="legal.html">Legal</a></p></footer>',
    scripts = '<script src="site.js"></script>',
  } = parts;
  const header = ['<header><nav>', '<ul id="menu">', ...menu, '</ul>', '</nav></header>'];
  return ['<html>', `<head>${head}</head>`, '<body>', ...header, content, footer, scripts, '</body></html>'].join('\n');
}

/** `0.html` and onwards. */
export function pages(count: number, partsOf: (n: number) => Parts = () => ({})) {
  return numbered(count, (n) => [`${n}.html`, page(n, partsOf(n))]) as Record<string, string>;
}

const LINKED = [
  'site.css',
  'site.js',
  ...['home', 'news', 'shop', 'about', 'contact', 'legal'].map((name) => `${name}.html`),
];

/** Adds what `page` links to, beside each such page. Those files are empty, and so no documents. */
export function withLinkedFiles(files: Files): Files {
  const folders = Object.keys(files).flatMap((name) =>
    String(files[name]).includes('site.js') ? name.replace(/[^/]*$/, '') : [],
  );
  return {
    ...Object.fromEntries([...new Set(folders)].flatMap((folder) => LINKED.map((name) => [folder + name, '']))),
    ...files,
  };
}

export const STEPS = '<ol class="steps"><li><b>1</b></li><li><kbd>2</kbd></li></ol>';
export const OFFER = '<form class="offer"><label><input></label><button>Buy</button></form>';

export const guide = (n: number, block = STEPS) => page(n, { content: `<main>\n${block}\n${prose(n)}</main>` });

/** Pages of two classes, each with a block of its own on line 13. */
export function guidesAndProducts(count = 20): Files & Record<string, string> {
  return {
    ...numbered(count, (n) => [`guides/${n}.html`, guide(n)]),
    ...numbered(count, (n) => [`products/${n}.html`, guide(n, OFFER)]),
  } as Record<string, string>;
}
