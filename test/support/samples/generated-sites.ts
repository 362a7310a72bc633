/** Small sites in every markup and template format, and a reading of them that shares no code with the product. */
import fc from 'fast-check';
import { parseDocument } from 'htmlparser2';
import iconv from 'iconv-lite';

/** By extension: how the format writes a condition around `$`, and a value. */
const TEMPLATES: Record<string, [condition: string, value: string]> = {
  html: ['$', 'x'],
  xhtml: ['$', 'x'],
  xml: ['$', 'x'],
  njk: ['{% if user %}$ {% endif %}', '{{ year }}'],
  liquid: ['{% unless guest %}$ {% endunless %}', '{{ year }}'],
  twig: ['{% can "edit" %}$ {% endcan %}', '{{ year }}'],
  j2: ['{%- if user -%}$ {%- endif -%}', '{{ year }}'],
  hbs: ['{{#if user}}$ {{/if}}', '{{year}}'],
  erb: ['<% if user %>$ <% end %>', '<%= year %>'],
  ejs: ['<% if (user) { %>$ <% } %>', '<%= year %>'],
  vue: ['$', '{{ year }}'],
  svelte: ['{#if user}$ {/if}', '{year}'],
  astro: ['{user && ($ )}', '{year}'],
  cshtml: ['@if (user) {$ }', '@year'],
  razor: ['@if (user) {$ }', '@year'],
};
export const EXTENSIONS = Object.keys(TEMPLATES);

/** What a link may have besides its address. `~/` stands for the way to the site's root. */
const ODD_MARKUP = [
  ['', ''],
  [' title="a > b &amp; c"', ''],
  [` data-note='say "hi"'`, ''],
  [` onclick="modal.open('login')"`, ''],
  [` onclick="window.open('~/help.html')"`, ''],
  [' style="background: url(&quot;~/img/a.png&quot;)"', ''],
  ['', '<img alt="" srcset="~/img/w_1,h_2.png 1x, ~/img/b.png 2x"/>'],
  ['', '<img alt="" src="~/img/a%20b.png?x=1&amp;y=2"/>'],
];
const ADDRESSES = [
  '~/new.html',
  '~/a/new.html#top',
  '~/go/https://example.org/x',
  '&#109;ailto:we@example.org',
  '/new/',
];

export const siteLayout = fc.record({
  sourceFolder: fc.constantFrom('', 'a/', 'c (1)/'),
  targetFolder: fc.constantFrom('', 'a/', 'a/b/', 'é x/'),
  encoding: fc.constantFrom('utf-8', 'iso-8859-1', 'us-ascii', 'undeclared'),
  lineBreak: fc.constantFrom('\n', '\r\n'),
  gap: fc.constantFrom('', ' ', '\n  ', '\n\t'),
  wrap: fc.constantFrom('<li>$</li>', '$', '<div class="entry">$</div>'),
  odd: fc.constantFrom(...ODD_MARKUP),
  address: fc.constantFrom(...ADDRESSES),
  text: fc.constantFrom('New', 'Café – 5 €', 'R&amp;D', '新'),
  /** Which of the other links stands under a condition. */
  conditional: fc.constantFrom(-1, 0, 1, 2),
  position: fc.integer({ min: 0, max: 4 }),
});
export type SiteLayout = typeof siteLayout extends fc.Arbitrary<infer Layout> ? Layout : never;

/** The new link is left out where `text` is undefined. */
export function pageOf(extension: string, layout: SiteLayout, folder: string, text?: string, encoding = 'utf-8') {
  const [condition, value] = TEMPLATES[extension];
  const isGeneric = extension === 'xml';
  const [attributes, content] = isGeneric ? [' action="Save" data="42"', ''] : layout.odd;
  const entries = ['One', 'Two', 'Three', 'Four'].map((name, at) => {
    const entry = layout.wrap.replace('$', `<a href="~/${name}.html">${name}</a>`);
    return at === layout.conditional ? condition.replace('$', entry) : entry;
  });
  const link = `<a href="${layout.address}"${attributes}>${content}${text}</a>`;
  if (text !== undefined) entries.splice(layout.position, 0, layout.wrap.replace('$', link));
  const menu = `<nav>${['', ...entries].join(layout.gap)}\n</nav>`.replaceAll('~/', folder.replace(/[^/]+/g, '..'));
  const declares = encoding !== 'undeclared';
  const prolog = declares && extension.startsWith('x') ? `<?xml version="1.0" encoding="${encoding}"?>\n` : '';
  const head = `<head>${declares ? `<meta charset="${encoding}"/>` : ''}<title>T</title></head>`;
  const page = isGeneric ? `<page>\n${menu}</page>` : `<html>${head}<body>\n${menu}<p>${value}</p></body></html>`;
  return (prolog + page).replaceAll('\n', layout.lineBreak);
}

/** Decodes as strictly as a page's server or parser may. One that declares nothing is served as Latin-1. */
export function strictlyDecoded(extension: string, bytes: Uint8Array, encoding: string) {
  const isAlwaysUtf8 = /^(x|vue|svelte|astro|hbs|cshtml|razor)/.test(extension);
  const name = encoding !== 'undeclared' ? encoding : isAlwaysUtf8 ? 'utf-8' : 'iso-8859-1';
  return iconv.decode(Buffer.from(bytes), name);
}

/** Elements, attributes and text by htmlparser2, with addresses resolved by `URL`. Template marks are text to it. */
export function independentReading(path: string, text: string): unknown {
  const resolved = (address: string) => new URL(address, `https://example.test/${path}`).href;
  const valueOf = ([name, value]: [string, string]) => {
    if (name === 'href' || name === 'src') return [name, resolved(value)];
    if (name === 'srcset') return [name, value.replace(/\S+\.png/g, resolved)];
    return [name, value.replace(/(?<=window\.open\('|url\(")[^'"]+/g, resolved)];
  };
  const read = (node): unknown[] => {
    if (node.type === 'text') return node.data.trim() === '' ? [] : [node.data.replace(/\s+/g, '')];
    return node.attribs
      ? [[node.name, Object.entries<string>(node.attribs).map(valueOf), node.children.flatMap(read)]]
      : [];
  };
  return parseDocument(text, { xmlMode: /\.x\w+$/.test(path) }).children.flatMap(read);
}
