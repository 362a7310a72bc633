import { describe, expect, it } from 'vitest';
import type { View } from '../../../../server/src/syntax/trees/view';
import { numbered } from '../../../support/files';
import { item, MENU, page, pages, prose, type Parts } from '../../../support/samples/pages';
import { Site } from '../../../support/site';

/** Each finding as `file:line what differs`. */
async function driftIn(files: Record<string, unknown>, view?: View) {
  const findings = await new Site(Object.entries(files) as [string, string][], view).findings('drift');
  return findings.map(({ file, range, message }) => `${file}:${range.start.line} ${message.split(/;|, which/)[0]}`);
}

/** Twenty pages, of which the first has `odd` in place of `usual`. */
const oneOdd = (odd: Parts, usual: (n: number) => Parts = () => ({})) =>
  pages(20, (n) => ({ ...usual(n), ...(n === 0 && odd) }));

describe('drift', () => {
  it('gives the evidence, and points at the missing item in a typical file', async () => {
    const site = new Site(Object.entries(oneOdd({ menu: MENU.toSpliced(2, 1) })));
    expect(await site.findings('drift')).toMatchObject([
      {
        file: '0.html',
        range: { start: { line: 6, character: 0 }, end: { line: 6, character: 4 } },
        message: 'The header lacks the link "shop" (shop.html), which 19 of 20 pages have.',
        example: { file: '1.html', range: { start: { line: 7 } } },
      },
    ]);
  });

  it.each<[string, Parts, string]>([
    [
      'an added item',
      { menu: MENU.toSpliced(1, 0, item('new')) },
      '0.html:6 This <ul id="menu"> has an extra <li> "new"',
    ],
    ['an item without its link', { menu: MENU.with(3, '<li>about</li>') }, '0.html:8 This <li> lacks the <a> "about"'],
    ['a script gone from <body>', { scripts: '' }, '0.html:2 This <body> lacks the <script src="site.js">'],
    [
      'a tag gone from <head>',
      { head: '<meta charset="utf-8"><title>Page</title>' },
      '0.html:1 This <head> lacks the <link rel="stylesheet">',
    ],
    [
      'a renamed wrapper of content',
      { content: `<div>${prose(0)}</div>` },
      '0.html:12 The <div> "Title Text End" stands where others have <main>',
    ],
    [
      'a small footer that lost its link',
      { footer: '<footer><p>Legal</p></footer>' },
      '0.html:13 This <p> lacks the <a> "Legal"',
    ],
    [
      'a swap',
      { footer: '<script src="site.js"></script>', scripts: '<footer><p><a></a></p></footer>' },
      '0.html:14 The <footer> is out of order in <body>',
    ],
  ])('finds %s', async (_, odd, expected) => {
    expect(await driftIn(oneOdd(odd))).toEqual([expected]);
  });

  it.each<[string, Parts, string]>([
    ['an item pasted twice', { menu: [...MENU, MENU[4]] }, 'warning'],
    ['an item of its own', { menu: [...MENU, item('new')] }, 'information'],
    ['several differences', { menu: [...MENU, item('new')], scripts: '' }, 'information'],
    ['a spacer', { menu: [...MENU, '<br>'] }, 'information'],
    ["a page's own script", { scripts: '<script src="site.js"></script><script></script>' }, 'information'],
  ])('rates %s', async (_, odd, severity) => {
    expect((await new Site(Object.entries(oneOdd(odd))).findings('drift'))[0].severity).toBe(severity);
  });

  it('finds a script gone from a <body> that also holds the prose', async () => {
    const files = oneOdd({ scripts: '' }, (n) => ({ content: prose(n) }));
    expect(await driftIn(files)).toEqual(['0.html:2 This <body> lacks the <script src="site.js">']);
  });

  it('sees through an id that differs on each page', async () => {
    const files = Object.entries(oneOdd({ menu: MENU.slice(1) })).map(([name, text], n) => [
      name,
      text.replace('<body>', `<body><div id="${'abcdefghijklmnopqrstuvwxyz'[n]}">`),
    ]);
    expect(await driftIn(Object.fromEntries(files))).toEqual(['0.html:5 The header lacks the link "home" (home.html)']);
  });

  it('takes what three files share for a variant, and still finds drift beside it', async () => {
    const files = oneOdd({ menu: MENU.slice(1) }, (n) => (n > 16 ? { menu: [...MENU, item('more')] } : {}));
    expect(await driftIn(files)).toEqual(['0.html:5 The header lacks the link "home" (home.html)']);
  });

  it('needs eight others, and nine in ten, for a difference in structure', async () => {
    const withOdd = (count: number, odd: number) => pages(count, (n) => (n < odd ? { scripts: '' } : {}));
    expect(await driftIn(withOdd(8, 1))).toEqual([]);
    expect(await driftIn(withOdd(10, 1))).toHaveLength(1);
    expect(await driftIn(withOdd(15, 2))).toEqual([]);
    expect(await driftIn(withOdd(20, 2))).toHaveLength(2);
  });

  it('leaves alone a structure that is another one altogether', async () => {
    expect(
      await driftIn(
        oneOdd({
          head: '<meta charset="utf-8"><base><style></style><script></script><noscript></noscript><style></style>',
        }),
      ),
    ).toEqual([]);
  });

  describe("a menu's current item", () => {
    const current = (at: number, marked = '') => ({ menu: MENU.with(at, `<li${marked}><strong>Here</strong></li>`) });

    it('is no drift when it moves from page to page, and hides none', async () => {
      const names = Array.from({ length: 20 }, (_, n) => item(`page${n}`));
      const menuOf = (n: number) => names.with(n, '<li><strong>Here</strong></li>');
      expect(await driftIn(pages(20, (n) => ({ menu: menuOf(n) })))).toEqual([]);
      expect(await driftIn(oneOdd({ menu: menuOf(0).slice(0, -1) }, (n) => ({ menu: menuOf(n) })))).toEqual([
        '0.html:23 The header lacks the link "page19" (page19.html)',
      ]);
    });

    it('is no drift on the few pages outside the main section', async () => {
      expect(await driftIn(pages(40, (n) => current(n < 3 ? n : 4)))).toEqual([]);
      expect(await driftIn(pages(40, (n) => (n < 3 ? current(n) : {})))).toEqual([]);
    });

    it('is checked like any other where its mark changes no structure', async () => {
      const menuOf = (n: number) => MENU.with(n % 5, MENU[n % 5].replace('<li>', '<li class="active">'));
      const files = oneOdd({ menu: menuOf(0).with(0, '<li class="active">home</li>') }, (n) => ({ menu: menuOf(n) }));
      expect(await driftIn(files)).toEqual(['0.html:5 This <li> lacks the <a> "home"']);
    });

    it('is no drift on a single page that marks it', async () => {
      expect(await driftIn(pages(20, (n) => current(n === 0 ? 0 : 1, ' class="current"')))).toEqual([]);
      expect(await driftIn(oneOdd(current(0, ' class="active"')))).toEqual([]);
      expect(await driftIn(pages(20, (n) => current(n === 0 ? 0 : 2, ' aria-current="page"')))).toEqual([]);
    });
  });

  it('lets the first page go without a link to the previous one', async () => {
    const [previous, next] = ['prev', 'next'].map((rel) => `<a rel="${rel}"><span><i></i></span></a>`);
    const files = oneOdd({ footer: `<footer>${next}</footer>` }, () => ({
      footer: `<footer>${previous}${next}</footer>`,
    }));
    expect(await driftIn(files)).toEqual([]);
  });

  it('lets a list that varies in length have one more item', async () => {
    const crumbs = (count: number) => ({ footer: `<footer><ol>${item('up').repeat(count)}</ol></footer>` });
    expect(await driftIn(pages(40, (n) => crumbs(n === 0 ? 6 : 3 + (n % 3))))).toEqual([]);
  });

  it('leaves hand-written documents alone, however alike their small parts', async () => {
    const topic = (n: number) =>
      `<topic><title>${n === 0 ? '<ph/>' : ''}</title><body>${'<p/>'.repeat(n)}</body></topic>`;
    expect(await driftIn(numbered(30, (n) => [`${n}.dita`, topic(n)]))).toEqual([]);
  });

  it('marks a written tag where the parent is only implied', async () => {
    const table = (rows: number) => ({ footer: `<table>\n${'<tr><td></td></tr>'.repeat(rows)}</table>` });
    expect(await driftIn(oneOdd(table(4), () => table(5)))).toEqual(['0.html:14 This <tbody> lacks the <tr>']);
  });

  it('ignores order in the unordered view', async () => {
    const files = oneOdd({ footer: '<script src="site.js"></script>', scripts: '<footer><p><a></a></p></footer>' });
    expect(await driftIn(files, { order: 'unordered', labels: { kind: 'tag' } })).toEqual([]);
  });

  it('compares the trees of one file', async () => {
    const tree = (n: number) => `(S (HEAD (A a) (B b) ${n === 5 ? '' : '(C c)'} (D d)) (BODY ${'x '.repeat(n)}))`;
    const site = new Site([['all.ptb', Array.from({ length: 12 }, (_, n) => tree(n)).join('\n')]]);
    expect(await site.findings('drift')).toMatchObject([
      { document: 'all.ptb#6', message: expect.stringMatching(/^This HEAD lacks the C; 11 of 12 documents/) },
    ]);
  });

  it('keeps its key through edits elsewhere in the file', async () => {
    const site = new Site(Object.entries(oneOdd({ menu: MENU.slice(1) })));
    const [before] = await site.findingsIn('0.html', 'drift');
    site.write('0.html', `\n\n${page(33, { menu: MENU.slice(1) })}`);
    expect(await site.findingsIn('0.html', 'drift')).toMatchObject([
      { key: before.key, range: { start: { line: 7 } } },
    ]);
  });

  it.each([
    [
      'deep',
      (odd: boolean) => `${'<a>'.repeat(20_000)}${odd ? '<b/>' : ''}${'</a>'.repeat(20_000)}`,
      'This <a> has an extra <b>',
    ],
    [
      'wide',
      (odd: boolean) => `<a>${'<b/>'.repeat(15_000)}${odd ? '<c/>' : ''}${'<b/>'.repeat(15_000)}</a>`,
      'This <a> has an extra <c>',
    ],
  ])('copes with very %s trees', async (_, make, expected) => {
    expect(await driftIn(numbered(10, (n) => [`${n}.xml`, make(n === 0)]))).toEqual([`0.xml:0 ${expected}`]);
  });
});
