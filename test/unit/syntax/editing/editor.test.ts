import { describe, expect, it } from 'vitest';
import { faultOfEdits } from '../../../../server/src/syntax/editing/check';
import { applyEdits } from '../../../../server/src/syntax/edits/edits';
import { readText } from '../../../../server/src/syntax/formats';
import { addressesUnder, editorOf } from '../../../../server/src/syntax/formats/content';
import { attributeOf, parentsOf, rootOf } from '../../../../server/src/syntax/trees/tree';

function pageAt(path: string, text: string) {
  const { format, trees } = readText(text, { name: path }, { attributes: true, positions: true, maxDepth: 100 });
  return { format, tree: trees[0], text, path: `/${path}`, root: '/site', parents: parentsOf(trees[0]) };
}

const partWith = (page, id: string) =>
  editorOf(page).partOf(
    page,
    [...page.parents.keys()].find((node) => attributeOf(page.tree, node, 'id') === id),
  );

const ANCHOR = '<i id="here"></i>';

/** Copies the last child of `<div>` to after `#here`. Gives what was written, or why nothing was. */
function copy(
  markup: string,
  { from = 'a.html', into = 'sub/b.html', sourceStart = '', targetStart = '', around = '$' } = {},
) {
  const root = from.endsWith('.xml') ? 'doc' : 'html';
  const source = pageAt(
    from,
    `${sourceStart.includes('<html') ? sourceStart : `${sourceStart}<${root}>`}<div id="top">${markup}</div></${root}>`,
  );
  const target = pageAt(
    into,
    `${targetStart.includes('<html') ? targetStart : `${targetStart}<${root}>`}<div>${around.replace('$', ANCHOR)}</div></${root}>`,
  );
  const editor = editorOf(target);
  const parts = editor.parts(source, partWith(source, 'top').node).slice(-1);
  const planned = editor.insert(source, parts, target, { part: partWith(target, 'here'), side: 'after' });
  return typeof planned === 'string' ? planned : (faultOfEdits(target, [planned]) ?? planned.edits[0].text);
}

const XML = { from: 'a.xml', into: 'sub/b.xml' };
const declaring = (encoding: string) => ({ ...XML, targetStart: `<?xml version="1.0" encoding="${encoding}"?>` });

describe('a copy in a subfolder', () => {
  it.each([
    '<a href="~page.html?a=1&b=2#top">x</a>',
    '<a href="~go/https://example.org//x">x</a>',
    '<a href="&#109;ailto:we@example.org">x</a>',
    '<a href="/from/root">x</a>',
    '<img srcset="~w_1,h_2.png 1x,~b.png 2x, data:image/png;base64,AA== 3x">',
    '<link rel="preload" imagesrcset="~a.png 400w, ~b.png 800w">',
    `<a onclick="modal.open('login')">x</a>`,
    `<a onclick="location.href = '~next.html'; open('~help')">x</a>`,
    '<p style="background: url(&quot;~a.png&quot;), url( ~b.png )"></p>',
    '<p style="fill: url(#gradient)"></p>',
    `<style>@import "~a.css"; /* url(no.png) */ p { background: url('~b.png') }</style>`,
    `<style>p { background: image-set("~a.png" 1x, url(~b.png) 2x) }</style>`,
    '<form action="~send"><object data="~a.svg"></object></form>',
    '<video poster="~a.png"><source src="~a.webm"></video>',
    '<meta http-equiv="refresh" content="0; url=~new.html">',
    '<router-link to="about">x</router-link>',
  ])('leads where the original does: %s', (markup) => {
    expect(copy(markup.replaceAll('~', ''))).toBe(markup.replaceAll('~', '../'));
  });

  it.each([
    [
      `<script type="module">import a from './a.js'; import 'lib';</script>`,
      {},
      `<script type="module">import a from '../a.js'; import 'lib';</script>`,
    ],
    [`<script>import('../a.js')</script>`, { from: 'x/a.html', into: 'b.html' }, `<script>import('./a.js')</script>`],
    ['<a href="../a:b.html">x</a>', { from: 'x/a.html', into: 'b.html' }, '<a href="./a:b.html">x</a>'],
    ['<a href="sub/">x</a>', {}, '<a href="./">x</a>'],
    ['<img srcset="a.png 2x">', { from: 'a, (b)/a.html' }, '<img srcset="../a%2C%20%28b%29/a.png 2x">'],
    ['<b action="Save" data="42" href="a.xml"/>', XML, '<b action="Save" data="42" href="../a.xml"/>'],
    [
      '<a href="a.html">x</a>',
      { from: 'a.xhtml', into: 'sub/b.xhtml', targetStart: '<html><head><base href="../"/></head>' },
      '<a href="a.html">x</a>',
    ],
  ])('writes %s for its place', (markup, options, expected) => {
    expect(copy(markup, options)).toBe(expected);
  });

  it.each([
    ['<a data-picture="img/a.png">x</a>', {}],
    [`<script>fetch('data.json')</script>`, {}],
    ['<a href="a.html">x</a>', { targetStart: '<html><head><base href="https://example.org/x/"></head>' }],
    ['<b xml:base="x/"><c href="a.xml"/></b>', XML],
  ])('is refused where it is unsure what an address is relative to: %s', (markup, options) => {
    expect(copy(markup, options)).toMatch(/^it is unsure what/);
  });
});

it.each([
  ['US-ASCII', '<b>é–</b>', declaring('US-ASCII'), '<b>&#233;&#8211;</b>'],
  ['ISO-8859-1', '<b>é–</b>', declaring('ISO-8859-1'), '<b>é&#8211;</b>'],
  ['Windows-1252', '<b>é–新</b>', declaring('windows-1252'), '<b>é–&#26032;</b>'],
  ['Windows-1251, beside other such text', '<b>Да</b>', { ...declaring('windows-1251'), around: '$Нет' }, '<b>Да</b>'],
  [
    'Cyrillic that was taken for Western text',
    '<b>Íîâîñòè</b>',
    {},
    'the encoding of the markup to copy is not declared',
  ],
  ['the same, in a page that was read alike', '<b>Íîâîñòè</b>', { around: '$Äà' }, '<b>Íîâîñòè</b>'],
  ['XML that declares none', '<b>é</b>', XML, '<b>é</b>'],
  ['HTML that declares none', '<b title="é">é</b>', {}, '<b title="&#233;">&#233;</b>'],
  ['the same, where the page shows it to be Unicode', '<b>é</b>', { around: '$新' }, '<b>é</b>'],
  [
    'a script, which has no references',
    '<script>go("é")</script>',
    {},
    'the new markup would be read otherwise in this file',
  ],
])('characters in %s', (_, markup, options, expected) => {
  expect(copy(markup, options)).toBe(expected);
});

const DECLARED = '<!DOCTYPE doc [<!ENTITY name "x">]>';

it.each([
  ['the target declares', '<b>&name;</b>', { sourceStart: DECLARED, targetStart: DECLARED }, '<b>&name;</b>'],
  ['only the source declares', '<b>&name;</b>', { sourceStart: DECLARED }, 'it does not declare the entity &name;'],
  ["the source's DTD has", '<b>&nbsp;</b>', { sourceStart: '<!DOCTYPE doc SYSTEM "a.dtd">' }, '<b>&#160;</b>'],
  ['both take from the file that includes them', '<b>&name;</b>', { around: '$&other;' }, '<b>&name;</b>'],
  ['is in CDATA', '<b><![CDATA[&name;]]></b>', {}, '<b><![CDATA[&name;]]></b>'],
])('an entity that %s', (_, markup, options, expected) => {
  expect(copy(markup, { ...XML, ...options })).toBe(expected);
});

it.each([
  ['astro', '{user && ($)}'],
  ['svelte', '{#each all as one}${/each}'],
  ['cshtml', '@if (user) { $ }'],
  ['html', '<?php if ($user): ?>$<?php endif ?>'.replace('$user', 'user')],
  ['html', '<!--#if expr="user" -->$<!--#endif -->'],
  ['vue', '$<b v-else></b>'],
])('nothing goes into a condition of .%s: %s', (extension, around) => {
  expect(copy('<b>x</b>', { from: `a.${extension}`, into: `b.${extension}`, around })).toMatch(/^template logic/);
});

describe('the check', () => {
  it.each([
    ['an element that would close its parent', '<p>x</p>', { around: '<p>$<b>y</b></p>' }, /move other elements/],
    ['an element that would take in what follows', '<li>x', { around: '$ more' }, /another element/],
    ['text that would become code', '<b>{x}</b>', { into: 'b.svelte' }, /read otherwise/],
    ['a second id', '<b id="here">x</b>', {}, /the id "here" already/],
    [
      'an element that would change its namespace',
      '<b/>',
      { ...XML, around: '<c xmlns="urn:x">$</c>' },
      /read otherwise/,
    ],
  ])('drops %s', (_, markup, options, reason) => {
    expect(copy(markup, options)).toMatch(reason);
  });

  it('drops an edit that does not do what it says', () => {
    const page = pageAt('a.html', '<p><a href="a.html">x</a></p>');
    const planned = editorOf(page).setAddress(page, addressesUnder(page, rootOf(page.tree))[0], `it's "b".html`);
    expect(faultOfEdits(page, [planned])).toBeUndefined();
    expect(applyEdits(page.text, planned.edits)).toBe('<p><a href="it&#39;s &#34;b&#34;.html">x</a></p>');
    expect(faultOfEdits(page, [{ ...planned, edits: [{ ...planned.edits[0], text: 'c.html' }] }])).toMatch(
      /read otherwise/,
    );
  });
});
