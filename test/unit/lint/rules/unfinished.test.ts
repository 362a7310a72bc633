import { describe, expect, it } from 'vitest';
import { planSyncOf } from '../../../../server/src/lint/rules/unfinished/sync';
import { applyEdits } from '../../../../server/src/syntax/edits/edits';
import { item, MENU, page, pages, type Parts } from '../../../support/samples/pages';
import { Site } from '../../../support/site';

const EVENTS = [...MENU, item('events')];
const HEAD = (...sheets: string[]) =>
  '<title>Page</title>' + sheets.map((name) => `<link rel="stylesheet" href="${name}.css">`).join('');
const FOOTER = (text: string) => `<footer><a href="a.html">A</a> <a href="b.html">B</a><p>${text}</p></footer>`;

/** Twenty pages are committed, and then the first ones are edited. */
function edited(edits: Parts[], partsOf: (n: number) => Parts = () => ({})) {
  const site = new Site(Object.entries(pages(20, partsOf))).commit();
  edits.forEach((edit, n) => site.write(`${n}.html`, page(n, { ...partsOf(n), ...edit })));
  return site;
}

const messagesOf = async (site: Site, ...codes: string[]) =>
  (await site.findings(...codes)).map(({ message }) => message);

describe('unfinished', () => {
  it.each([
    [EVENTS, 'gained "events"'],
    [MENU.slice(1), 'lost "home"'],
    [MENU.with(2, '<li><a href="shop.html">Store</a></li>'), 'changed "shop" to "Store"'],
    [MENU.with(2, '<li><a href="store.html">shop</a></li>'), 'changed the address of "shop"'],
    [[...MENU.slice(1), item('events')], 'gained "events" and lost "home"'],
    [MENU.toReversed(), 'changed its order'],
    [
      [...MENU, '<li><a href="https://example.org/"><img src="x.png"></a></li>'],
      'gained the link to https://example.org/',
    ],
  ])('names an edit of the menu once, and its sync gives it to the others: %#', async (menu, said) => {
    const site = edited([{ menu }]);
    const [finding, ...others] = await site.findings('unfinished');
    expect(others).toEqual([]);
    expect(finding).toMatchObject({
      file: '0.html',
      severity: 'information',
      message: `This menu ${said} here, and not in the 19 pages that had the same menu.`,
    });
    const plan = await planSyncOf(await site.context(), '0.html', finding.sync);
    for (const { file, text, edits } of plan.changed) site.write(file, applyEdits(text, edits));
    expect(site.texts.get('7.html')).toBe(page(7, { menu }));
    expect(await messagesOf(site, 'unfinished')).toEqual([]);
  });

  it('gives the links alone to a page that has its own version of the rest of the edit', async () => {
    const styled = (menu: string[], colour: string) =>
      menu.with(0, menu[0].replace('<li>', `<li style="color: ${colour}">`));
    const site = edited([{ menu: styled(EVENTS, 'red') }], (n) => ({ menu: styled(MENU, n === 1 ? 'green' : 'blue') }));
    const [{ sync }] = await site.findings('unfinished');
    const { changed } = await planSyncOf(await site.context(), '0.html', sync);
    const texts = new Map(changed.map(({ file, text, edits }) => [file, applyEdits(text, edits)]));
    expect(texts.get('1.html')).toBe(page(1, { menu: styled(EVENTS, 'green') }));
    expect(texts.get('2.html')).toBe(page(2, { menu: styled(EVENTS, 'red') }));
  });

  it('stands on the new item of each edited page, and names the only page that is behind', async () => {
    const findings = await edited(Array(19).fill({ menu: EVENTS })).findings('unfinished');
    expect(findings).toHaveLength(19);
    expect(new Set(findings.map(({ cause }) => cause)).size).toBe(1);
    expect(findings[0]).toMatchObject({
      range: { start: { line: 10, character: 4 } },
      message: 'This menu gained "events" here, and not in 19.html, which had the same menu.',
    });
  });

  it('names only the step that the others lack, and counts no page that had another menu', async () => {
    const edits = [{ menu: [...EVENTS, item('jobs')] }, ...Array(14).fill({ menu: EVENTS })];
    expect(
      await messagesOf(
        edited(edits, (n) => (n < 15 ? {} : { menu: MENU.slice(1) })),
        'unfinished',
      ),
    ).toEqual(['This menu gained "jobs" here, and not in the 14 pages that had the same menu.']);
  });

  it('knows a menu whose current item is bare text', async () => {
    const menuOf = (own: number) =>
      [0, 1, 2, 3].map((n) => (n === own ? `<li>p${n}</li>` : `<li><a href="${n}.html">p${n}</a></li>`));
    const site = edited([{ menu: [...menuOf(0), item('events')] }], (n) => ({ menu: menuOf(n) }));
    expect(await messagesOf(site, 'unfinished')).toEqual([expect.stringContaining('not in the 19 pages')]);
  });

  it.each<[string, Parts[], (n: number) => Parts, string]>([
    [
      'a year',
      [{ footer: FOOTER('© 2031') }],
      () => ({ footer: FOOTER('© 2030') }),
      'footer changed "© 2030" to "© 2031"',
    ],
    ['a stylesheet', [{ head: HEAD('new') }], () => ({ head: HEAD('old') }), '<head> changed old.css to new.css'],
    [
      'a stylesheet in two pages',
      Array(2).fill({ head: HEAD('a', 'b') }),
      () => ({ head: HEAD('a') }),
      'gained the stylesheet b.css',
    ],
  ])('reports %s', async (_, edits, partsOf, said) => {
    expect((await messagesOf(edited(edits, partsOf), 'unfinished'))[0]).toContain(said);
  });

  const share = '<a href="https://a.example/">A</a> <a href="https://b.example/">B</a>';
  it.each<[string, Parts[], ((n: number) => Parts)?]>([
    ['an edit of all pages', Array(20).fill({ menu: EVENTS })],
    ['an edit of the content', [{ content: `<main>${item('events')}</main>` }]],
    ['a mark on the current item', [{ menu: MENU.with(0, MENU[0].replace('<li>', '<li class="active">')) }]],
    ["a link to the page's own part", [{ menu: [...MENU, '<li><a href="#top">Top</a></li>'] }]],
    [
      'its own entry as bare text',
      [{ menu: [...MENU, '<li>Zero</li>'] }],
      () => ({ menu: [...MENU, '<li><a href="0.html">Zero</a></li>'] }),
    ],
    [
      'a link that each page gets in its own way',
      [...Array(20).keys()].map((n) => ({ menu: [...MENU, item(`de/${n}`)] })),
    ],
    [
      'a placeholder that becomes its own entry',
      [{ menu: [...MENU, '<li><a href="0.html">Zero</a></li>'] }],
      () => ({ menu: [...MENU, '<li><a href="#">Zero</a></li>'] }),
    ],
    ['a stylesheet for one page', [{ head: HEAD('a', 'b') }], () => ({ head: HEAD('a') })],
    ['a date that few pages share', [{ footer: FOOTER('Day 99') }], (n) => ({ footer: FOOTER(`Day ${n >> 1}`) })],
    [
      'a link in an article that has the links of the others',
      [{ content: `<div class="post">Story 0 ${share} <a href="c.html">C</a></div>` }],
      (n) => ({ content: `<div class="post">Story ${n} ${share}</div>` }),
    ],
  ])('says nothing of %s', async (_, edits, partsOf) => {
    expect(await messagesOf(edited(edits, partsOf), 'unfinished')).toEqual([]);
  });
});

describe('drift, beside an unfinished edit', () => {
  it.each([[EVENTS], [MENU.with(2, '<li><a href="shop.html">Store</a></li>')]])(
    'does not speak against it: %#',
    async (menu) => {
      const site = edited([{ menu }]);
      expect(await messagesOf(site, 'drift')).toEqual([]);
      expect(await messagesOf(site.commit(), 'drift')).toHaveLength(1);
    },
  );

  it('still tells of a link that was taken out, but does not put it back unasked', async () => {
    const site = edited([{ menu: MENU.toSpliced(2, 1) }]);
    expect(await site.findings('drift')).toMatchObject([{ severity: 'warning', fixes: [{ safe: false }] }]);
    expect(await site.commit().findings('drift')).toMatchObject([{ fixes: [{ safe: true }] }]);
  });
});
