import { describe, expect, it } from 'vitest';
import { readerOf } from './support';

const { show, listing, tags, tagAtCursor } = readerOf('a.html');

describe('the HTML reader', () => {
  const PAGE = 'html(head(title,meta),body(ul(li,li(b))))';
  const withMarks = (mark: string) =>
    `${mark}<html><head>${mark}<title>T</title>${mark}<meta></head><body><ul ${mark}><li a="${mark}"><li><b></b></ul>`;

  it.each([
    [
      'minified',
      '<!doctype html><html><head><title>T</title><meta></head><body><ul><li></li><li><b>x</b></li></ul></body></html>',
    ],
    [
      'pretty-printed',
      '<html>\r\n <head>\n  <title>T</title>\n  <meta />\n </head>\n <body>\n  <ul>\n   <li>a</li>\n   <li><b>x</b></li>\n  </ul>\n </body>\n</html>\n',
    ],
    ['with upper-case and omitted tags', '<TITLE>T</Title><META><UL><LI>a<LI><B>x</b></UL>'],
    ['with YAML front matter', `---\r\ntitle: <é>\r\n---\r\n${withMarks('')}`],
    ['with TOML front matter', `+++\ntitle = "T"\n+++\n${withMarks('')}`],
    ['with Jinja', withMarks('{% if a > b %}{{ f("<i>") }}{# </p><div> #}{% endif %}')],
    ['with Liquid comments', withMarks('{% comment %} old <p> {% endcomment %}')],
    ['with Handlebars', withMarks('{{#if a}}{{> part}}{{{raw}}}{{!-- }} <p> --}}{{/if}}')],
    ['with PHP', withMarks('<?php if ($a->b) { echo "</div>"; } ?><?= $x ?>')],
    ['with ERB', withMarks('<%= a > b %>')],
  ])('takes a page %s', (_, text) => {
    expect(show(text)).toBe(PAGE);
  });

  it.each([
    ['a fragment', 'Some <em>text</em><p>more', 'em,p'],
    [
      'inline SVG',
      '<svg><clipPath/><title><b></b></title><foreignobject><p></foreignobject></svg>',
      'svg(clipPath,title(b),foreignObject(p))',
    ],
    ['a template', '<p><template><tr><td></template>', 'p(template(tr(td)))'],
    ['noscript as a browser does', '<p><noscript><img></noscript>', 'p(noscript)'],
    ['a script with markup in it', '<p><script>"<div>"<!--<script></script>--></script><i>', 'p(script,i)'],
    ['a table', '<table><p><td>', 'p,table(tbody(tr(td)))'],
    [
      'elements in a select',
      '<select><button></button><option><img><option></select><p>',
      'select(button,option(img),option),p',
    ],
    ['a select that is left open', '<p><select><option><p></applet><hr><input>', 'p(select(option(p),hr),input)'],
    ['braces that are no marks', '<p><style>@media{#a{}}</style><code>{{</code><i>}} #}</i>', 'p(style,code,i)'],
    ['PHP that ends with the file', '<p><?php $a->b("<i>");', 'p'],
    ['a half-typed mark', '<p>{{ a <i>{{ b }}', 'p(i)'],
  ])('takes %s', (_, text, body) => {
    expect(show(text)).toBe(`html(head,body(${body}))`);
  });

  it('gives attributes as a browser does', () => {
    expect(listing('<svg VIEWBOX=1 xlink:href="é&amp;&not=" viewbox=2 /><body class="a">')).toEqual([
      'head 1',
      'svg 1 viewBox=1 xlink:href=é&&not=',
      'body 2 class=a',
      'html 4',
    ]);
  });

  it('finds the tags, after emoji and marks too', () => {
    expect(tags('<html><body>{{ é😀 }}😀<h1 é>a</h2><p><br></body></html>')).toEqual([
      '|',
      '<h1 é>|</h2>',
      '<br>|',
      '<p>|',
      '<body>|</body>',
      '<html>|</html>',
    ]);
  });

  it.each([
    ['<ul><l$0i>a</ul>', 'li'],
    ['<ul><li>a$0a<li></ul>', 'li'],
    ['<ul><li>a</u$0l>', 'ul'],
    ['<table><tr></tr>$0 </table>', 'table'],
    ['<table><tr><td></td><i$0mg></table>', 'img'],
    ['<b><p>a</$0b>c</p>', 'b'],
    ['<b><p>a</b>$0c</p>', 'p'],
    ['<p><b>a<p>$0c', 'p'],
    ['$0text<p>', undefined],
  ])('finds the node at %s', (text, tag) => {
    expect(tagAtCursor(text)).toBe(tag);
  });

  it.each([
    ['<p>😀<a href="x', 'html(head,body(p)) ! 0:5 a tag is never closed'],
    ['<p>\n<!-- <i>', 'html(head,body(p)) ! 1:0 a comment is never closed'],
    ['<script src="x"/><p>', 'html(head(script),body) ! 0:0 `<script>` is never closed'],
    ['Write to <me@example.org> about List<String> soon.', '! it has no HTML tags'],
    ['{% extends "base.html" %}', '! it has no HTML tags'],
    ['{"body": "<p>text</p>"}', '! it holds JSON'],
  ])('says what is wrong with %j', (text, expected) => {
    expect(show(text)).toBe(expected);
  });
});
