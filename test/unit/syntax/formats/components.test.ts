/** Component and template files, which are known by their extension. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatOfName, readBytes, readText } from '../../../../server/src/syntax/formats';
import { BARE, FULL, spansAreSound } from '../../../support/samples/trees';
import { readerOf } from './support';

const body = (content: string) => `html(head,body(${content}))`;

const CASES = [
  ['vue', '<div><Button @click="a<b" /><Input/><p v-if="a > b">{{ a<b }}</p></div>', 'div(Button,Input,p)'],
  ['vue', '<table><tbody><Row/><tr><Cell></Cell></tr></tbody></table>', 'table(tbody(Row,tr(Cell)))'],
  ['vue', '<Table><template #row><td/></template></Table>', 'Table(template(td))'],
  ['svelte', '<button on:click={() => a > b} {...rest}>{a<b}</button><Link/>', 'button,Link'],
  ['svelte', '{#if a<b}<p class="a {b ? "c" : "d"}"/>{:else}<i/>{/if}{@html "<b>"}', 'p,i'],
  ['svelte', '{#each a as { b }}<tr><td/></tr>{/each}<script>if (a) { b = "<i>" }</script>', 'tr(td),script'],
  ['svelte', '<svelte:head><title>a</title></svelte:head><p>{`<b>${a}`}</p>', 'svelte:head(title),p'],
  ['astro', '---\nconst a: A<B> = 1;\n---\n<Layout a={b > c}><Card /></Layout>', 'Layout(Card)'],
  ['astro', "<ul>{a.map((b) => b<c && <li>It's {b}</li>)}</ul>{/* <i> */}", 'ul(li)'],
  ['astro', '{a ? (<><p/><hr></>) : <Empty {...b} />}', 'p,hr,Empty'],
  ['cshtml', '@model List<Item>\n@{ var a = new List<int>(); }\n<p>@Html.Raw("<b>") a@b.org</p>', 'p'],
  ['cshtml', '@if (a<b) { <p>@a.B<i></i></p> } else { <text>c</text> @:d <br>\n }@* <b> *@', 'p(i),br'],
  [
    'cshtml',
    '<a href="@Url.Action("A", "B")"><partial name="c" /></a>@section D { <script></script> }',
    'a(partial),script',
  ],
  ['razor', '<Grid Items="@a" />\n@code { List<Item> a = new(); }', 'Grid'],
  ['hbs', '{{#each a as |b|}}<Ui::Row @a={{b}} /><:body><p></p></:body>{{/each}}', 'Ui::Row,p'],
  ['njk', '{% extends "a.njk" %}{% block b %}<p>{{ c | safe }}</p>{% endblock %}', 'p'],
  ['liquid', '<p></p>{% schema %}{ "default": "<b>a</b>" }{% endschema %}', 'p'],
  ['twig', '{% set a = { b: "<i>" } %}<twig:Alert /><p></p>', 'twig:alert,p'],
  ['jinja', '{% macro a() %}<tr><td></td></tr>{% endmacro %}', 'tr(td)'],
  ['j2', '<ul>{% for a in b if a<c %}<li></li>{% endfor %}</ul>', 'ul(li)'],
  ['ejs', '<% for (let i = 0; i<n; i++) { %><p><%- a("<b>") %></p><% } %>', 'p'],
  ['erb', '<%= form_with do |f| %><p class="<%= a ? "b" : "c" %>"></p><% end %>', 'p'],
];

describe('a component or template', () => {
  it.each(CASES)('named .%s has the markup of %j', (extension, text, content) => {
    const { show, read } = readerOf(`a.${extension}`);
    expect(show(text)).toBe(body(content));
    expect(readBytes(Buffer.from(text), { name: `A.${extension.toUpperCase()}` }, FULL)).toEqual(read(text));
  });

  it.each([
    ['vue', '<template><p>{{ "é😀" }}<My$0Card a="b"/></p></template>', 'MyCard'],
    ['svelte', '{#if é}<a href={b > c} cl$0ass="d"><b/></a>{/if}', 'a'],
    ['astro', '---\né\n---\n<ul>{a.map(() => <l$0i/>)}</ul>', 'li'],
    ['cshtml', '@{ var é = 1; }<div>@if (a) { <p></$0p> }</div>', 'p'],
  ])('named .%s has its node at %j', (extension, text, tag) => {
    expect(readerOf(`a.${extension}`).tagAtCursor(text)).toBe(tag);
  });

  it('has the tree that its markup has in a page', () => {
    const text = '<script setup lang="ts">let a: A<B></script><template><p><x-a/><slot/></p></template><style></style>';
    expect(readerOf('a.vue').show(text)).toBe('html(head(script,template(p(x-a,slot)),style),body)');
    expect(readerOf('a.vue').show(text)).toBe(readerOf('a.html').show(text));
  });

  it('is a whole page if it has <html>', () => {
    expect(readerOf('a.astro').show('<html><head><Seo /><title>{a}</title></head><body><slot /></body></html>')).toBe(
      'html(head(Seo,title),body(slot))',
    );
  });

  it('is read however it is cut and joined', () => {
    const piece = fc
      .tuple(fc.constantFrom(...CASES), fc.nat(60), fc.nat(60))
      .map(([[, text], from, length]) => text.slice(from, from + length));
    const extension = fc.constantFrom('vue', 'svelte', 'astro', 'cshtml', 'html', 'xml');
    const property = fc.property(extension, fc.array(piece, { maxLength: 6 }), (name, pieces) => {
      const text = pieces.join('');
      const { trees = [], problem } = readText(text, { name: `a.${name}` }, FULL) ?? {};
      expect(problem?.reason ?? '').not.toContain('reader failed');
      expect(trees.every((tree) => spansAreSound(tree, text.length))).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('an extension that other kinds of file have too', () => {
  it('goes by what the template makes', () => {
    const names = ['a.html.erb', 'feed.xml.njk', 'icon.svg.twig', 'main.js.ejs', 'nginx.conf.j2', 'a.json.liquid'];
    expect(names.map(formatOfName)).toEqual(['html', 'xml', 'xml', undefined, undefined, undefined]);
    expect(readerOf('feed.njk').show('---\na: b\n---\n<?xml version="1.0"?><feed><link/><id/></feed>')).toBe(
      'feed(link,id)',
    );
  });

  it.each([
    ['hosts.j2', '{{ address }} localhost\n', 'it has no HTML tags'],
    ['site.j2', '<VirtualHost *:80>\nServerName {{ a }}\n</VirtualHost>\n', 'it has no HTML tags'],
    ['a.twig', '{% extends "b.twig" %}', 'it has no HTML tags'],
    ['a.psd', '8BPS\0\x01\0\0\0\0\0\0(a (b c))', 'it is a binary file, not text'],
    ['a.nex', '#NEXUS\nbegin data; matrix a AC(GT); end;', 'it has no Newick tree, such as `((A,B),C);`'],
  ])('makes %s no document, and says why only if asked', (name, text, reason) => {
    expect(readBytes(Buffer.from(text), { name }, BARE)).toBeUndefined();
    expect(readBytes(Buffer.from(text), { name, named: true }, BARE)?.problem).toEqual({ reason });
  });

  it('does not hide a fault', () => {
    expect(readerOf('a.psd').show('(a (b c)')).toBe('a(b(c)) ! 0:0 a `(` is never closed');
  });
});
