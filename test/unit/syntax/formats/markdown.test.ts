import { describe, expect, it } from 'vitest';
import { addressesUnder, textOf } from '../../../../server/src/syntax/formats/content';
import { attributeOf, rootOf } from '../../../../server/src/syntax/trees/tree';
import { readerOf } from './support';

const [md, mdx] = ['a.md', 'a.mdx'].map(readerOf);
const inside = (shown: string): string => shown.replace(/^document\((.*)\)/, '$1');

function pageOf(text: string) {
  return { format: 'markdown', tree: md.read(text).trees[0], text };
}

describe('Markdown', () => {
  it.each([
    ['x\n\n# A\n\ny\n\n### B `c`\n\nz\n\n## C\n\n# D', 'p,h1(p,h3(code,p),h2),h1'],
    ['- a\n  - *b*\n\n> # q\n> r\n\n---', 'ul(li(p,ul(li(p(em))))),blockquote(h1(p)),hr'],
    ['| a | b |\n|---|---| \n|   | ~~c~~ |\n| d |', 'table(tr(th,th),tr(td,td(del)),tr(td,td))'],
    ['- [x] see www.example.org[^1]\n\n[^1]: note', 'ul(li(p(input,a))),footnote-definition(p)'],
    ['[a [b] c](x) [d] [e]\n\n[e]: y', 'p(a,a),link-definition'],
    ['---\ntitle: T\ntags: [a]\n---\n# A', 'front-matter(tags:(-:),title:),h1'],
    ['+++\ntitle = "T"\n[menu]\nweight = 1\n+++\nx', 'front-matter(menu:(weight:),title:),p'],
    ['---\nA\n---\nx', 'hr,h2(p)'],
    ['---\na: 1\nb: c: d\n---\nx', 'front-matter(a:),p ! 2:4 in its front matter, bad indentation of a mapping entry'],
    ['<details>\n<summary>s</summary>\n\n## A\n\nx\n</details>\n\ny <kbd>k</kbd></b>', 'details(summary,h2(p)),p(kbd)'],
    ['<div>\n\n# A\n<!-- <p> -->', 'div,h1'],
    [':::tip Title\nx\n\n::: details\n- y\n:::\n:::\nz', ':::tip(p,:::details(ul(li(p)))),p'],
    ['!!! note "N"\n\n    x\n\n    === "T"\n        y\n\nz\n\n/// tip\nw\n///', '!!! note(p,===(p)),p,///tip(p)'],
    [
      '{{< note >}}x\ny{{< /note >}}\n\n{{< figure\n  src="a" >}}\n\na {{< b >}}',
      '{{< note >}}(p),{{< figure >}},p({{< b >}})',
    ],
    ['{% highlight sh %}\n# no heading\n{% endhighlight %}\n{% if a %}\nx\n{% endif %}', '{% highlight %},{% if %}(p)'],
    ['[a]({{< ref "b" >}})\n\n$$\n- x\n$$', 'p(a),formula-block'],
    [
      "import T from '@theme/T';\n\n<Tabs>\n    <Tab a={{b: 1}}>\n        x\n    </Tab>\n</Tabs>",
      'module-code,Tabs(Tab(p))',
    ],
  ])('reads %j, with any line ends', (text, tree) => {
    for (const end of ['\n', '\r\n', '\r']) expect(inside(md.show(text.replaceAll('\n', end)))).toBe(tree);
  });

  it.each([
    ['<Card\n  on={() => a > b}\n/>\n\n{/* a\n\n# b */}\n\nx <Key c={1}>y</Key>', 'Card,p(Key)'],
    ['<Steps>\n\t1. a\n\n\t   ```js\n\t   # b\n\t   ```\n\t2. c\n</Steps>', 'Steps(ol(li(p,pre),li(p)))'],
    ['export const a = {\n\n  b: 1,\n};\n\n<div>\n*x*\n</div>', 'module-code,div(p(em))'],
  ])('reads %j as MDX', (text, tree) => expect(inside(mdx.show(text))).toBe(tree));

  it.each([
    ['> '.repeat(600), '500 levels inside each other'],
    ['[a]('.repeat(11_000), '10,000 brackets and signs of emphasis in one paragraph'],
    [`${'a|'.repeat(2000)}\n${'-|'.repeat(2000)}\n${'c\n'.repeat(2000)}`, '2,000,000 nodes'],
  ])('refuses what would take too long (%#)', (text, what) => expect(md.show(text)).toBe(`! it has more than ${what}`));

  it('keeps offsets past CRLF', () => {
    expect(md.tags('# A\r\n\r\n*b*\r\nc\r\n')).toEqual(['*|*', '*b*|', '# A|', '|']);
  });

  it('gives the text without its signs', () => {
    const page = pageOf(
      '---\na: b\n---\n# A *b* {#c}\n\n> d\\* &amp;\n> [e](f) `g\\*`<!-- h -->\n\nI\n==\n\n```js\nj\n```',
    );
    expect(textOf(page, rootOf(page.tree))).toBe('A b d* & e g\\* I j');
    expect(attributeOf(page.tree, rootOf(page.tree), 'a')).toBe('b');
  });

  it('finds where each address is spelt', () => {
    const text = '[a](b\\_c "t") ![d](<e f.png>) [g] <img alt="x" src=\'h&amp;.png\'> <https://i.org>\n\n[g]: j.md#k';
    const page = pageOf(text);
    const found = addressesUnder(page, rootOf(page.tree)).map(({ value, start, end }) => [
      value,
      text.slice(start, end),
    ]);
    expect(found).toEqual([
      ['b_c', 'b\\_c'],
      ['e f.png', 'e f.png'],
      ['h&.png', 'h&amp;.png'],
      ['j.md#k', 'j.md#k'],
    ]);
  });
});
