import { describe, expect, it } from 'vitest';
import { Site } from '../../../support/site';
import { applySync } from '../../../support/site-edits';

const link = (name: string, to = `${name.toLowerCase()}.html`) => `<a href="${to}">${name}</a>`;
const entry = (name: string, to?: string) => `<li>${link(name, to)}</li>`;
const pageWith = (block: string) => `<html><body>\n${block}\n<p>Text</p></body></html>`;
const menu = (...entries: string[]) =>
  pageWith(`<nav>\n<ul>\n${entries.map((one) => `  ${one}\n`).join('')}</ul>\n</nav>`);
const [A, B, C, FAQ, SHOP] = ['A', 'B', 'C', 'FAQ', 'Shop'].map((name) => entry(name));

/** Syncs from `source.html`, which stands among three pages with `usual` and the `others`. */
async function sync(source: string, usual: string, others: Record<string, string> = {}, committed?: string) {
  const site = new Site(
    Object.entries({ 'source.html': source, '1.html': usual, '2.html': usual, '3.html': usual, ...others }),
  );
  const earlier = committed === undefined ? [] : [{ name: 'the last commit', text: committed }];
  const plan = await applySync(site, 'source.html', 1, { earlier });
  return {
    ...plan,
    texts: Object.fromEntries(site.texts),
    again: () => applySync(site, 'source.html', 1, { earlier }),
  };
}

describe.each([
  ['by the nearest copy', false],
  ['by the last commit', true],
])('sync %s', (_, hasHistory) => {
  const edit = (before: string, after: string, others = {}) =>
    sync(after, before, others, hasHistory ? before : undefined);

  it.each([
    ['an item of its own', (...all) => menu(A, entry('Mine'), B, ...all)],
    ['an item less', (...all) => menu(B, ...all)],
    ['other spellings of the addresses', (...all) => menu(entry('A', './x/../a.html'), entry('B', '/b'), ...all)],
    ['attributes of its own', (...all) => menu(`<li class=x><a title='t'  href=a.html>A</a></li>`, B, ...all)],
    ['an open submenu', (...all) => menu(A, `<li><strong>B</strong><ul>${entry('One', '#one')}</ul></li>`, ...all)],
  ])('keeps %s in a page, through each kind of edit', async (_, own) => {
    for (const after of [
      [C, FAQ, SHOP],
      [entry('See', 'c.html'), SHOP],
      [entry('C', 'see.html'), SHOP],
      [C],
      [SHOP, C],
    ]) {
      const { texts, again } = await edit(menu(A, B, C, SHOP), menu(A, B, ...after), { 'b.html': own(C, SHOP) });
      expect([texts['1.html'], texts['b.html']]).toEqual([menu(A, B, ...after), own(...after)]);
      expect((await again()).changed).toEqual([]);
    }
  });

  it('changes no page for a block that was not edited, whatever its markup', async () => {
    const source = menu(`<li class="first"><a target="_top" href="a.html"><i></i>A</a></li>`, B, C);
    expect((await sync(source, menu(A, B, C), {}, hasHistory ? source : undefined)).changed).toEqual([]);
  });

  it("leaves the source's open submenu where it is", async () => {
    const open = `<li><strong>Own</strong><ul>${entry('One', 'source.html#one')}</ul></li>`;
    const closed = entry('Own', 'source.html');
    const { texts } = await sync(
      menu(open, A, B, FAQ),
      menu(closed, A, B),
      {},
      hasHistory ? menu(open, A, B) : undefined,
    );
    expect(texts['1.html']).toBe(menu(closed, A, B, FAQ));
  });

  it('renames the entry of a page that shows it as bare text', async () => {
    const { texts } = await edit(menu(A, B, C), menu(A, entry('Bee', 'b.html'), C), {
      'b.html': menu(A, '<li><b>B</b></li>', C),
    });
    expect(texts['b.html']).toBe(menu(A, '<li><b>Bee</b></li>', C));
  });

  it('names what it deletes, and takes its separator along', async () => {
    const row = (...names: string[]) =>
      pageWith(`<footer>${names.map((name) => link(name)).join(' &middot; ')}</footer>`);
    for (const gone of ['A', 'B', 'D']) {
      const after = row(...['A', 'B', 'C', 'D'].filter((name) => name !== gone));
      const { changed, texts } = await edit(row('A', 'B', 'C', 'D'), after);
      expect([changed[0].losses, texts['1.html']]).toEqual([[`the link "${gone}"`], after]);
    }
  });

  it('leaves out and names a page that has no place for the edit, or has its own version', async () => {
    const { leftOut } = await edit(menu(A, B, C, SHOP), menu(A, B, C, entry('Store', 'shop.html')), {
      'less.html': menu(A, B, C),
      'own.html': menu(A, B, C, entry('Boutique', 'shop.html')),
    });
    expect(leftOut).toEqual([
      { file: 'less.html', reason: 'it lacks what is now the link "Store"' },
      { file: 'own.html', reason: 'it has its own version of the link "Store"' },
    ]);
  });

  it('takes a badge off a link that gets its address', async () => {
    const after = menu(A, B, C, SHOP);
    const { texts } = await edit(menu(A, B, C, entry('Shop<span class="badge"> Soon</span>', '#')), after);
    expect(texts['1.html']).toBe(after);
  });

  it('names a page that has a removed link in other words', async () => {
    const { leftOut } = await edit(menu(A, B, C, SHOP), menu(A, B, C), {
      'own.html': menu(A, B, C, entry('Boutique', 'shop.html')),
    });
    expect(leftOut).toEqual([{ file: 'own.html', reason: 'it has its own version of the link "Boutique"' }]);
  });

  it('takes no other element for the block, though it has the same links', async () => {
    const links = [link('A'), link('B'), link('C')].join('');
    const { leftOut } = await edit(
      pageWith(`<div class="menu">${links}</div>`),
      pageWith(`<div class="menu">${links}${link('FAQ')}</div>`),
      {
        'login.html': pageWith(`<div class="card"><form><input>${links}</form></div>`),
      },
    );
    expect(leftOut).toEqual([{ file: 'login.html', reason: 'it has no <div class="menu">' }]);
  });

  it('adds no second link to a page that has the new one elsewhere', async () => {
    const { unchanged } = await edit(menu(A, B, C), menu(A, B, C, FAQ), {
      'has.html': menu(A, `<li>${link('B')}<ul>${FAQ}</ul></li>`, C),
    });
    expect(unchanged).toEqual(['has.html']);
  });
});

describe('a link that only the source lacks', () => {
  it('stays where the last commit shows that the source never had it', async () => {
    const { texts, baseline } = await sync(menu(A, B, C, FAQ), menu(A, B, SHOP, C), {}, menu(A, B, C));
    expect([texts['1.html'], baseline]).toEqual([
      menu(A, B, SHOP, C, FAQ),
      { name: 'the last commit', isGuess: false },
    ]);
  });

  it('is else deleted, by name', async () => {
    const { changed, baseline } = await sync(menu(A, B, C, FAQ), menu(A, B, SHOP, C));
    expect([changed.map(({ losses }) => losses), baseline.isGuess]).toEqual([Array(3).fill(['the link "Shop"']), true]);
  });
});

it('with the last commit, makes an edit of classes and attributes in their place', async () => {
  const withTag = (tag: string) => menu(A, `<li><a ${tag}>B</a></li>`, C);
  const own = { 'own.html': withTag(`class='old mine active' href=b.html`) };
  const before = withTag('href="b.html" class="old"');
  const { texts } = await sync(withTag('href="b.html" class="new" target="_blank"'), before, own, before);
  expect(texts['own.html']).toBe(withTag(`class='mine active new' href=b.html target="_blank"`));
});

it('follows up an edit that was synced, and revised before any commit', async () => {
  const { texts } = await sync(menu(A, B, C, entry('Help', 'faq.html')), menu(A, B, C, FAQ), {}, menu(A, B, C));
  expect(texts['1.html']).toBe(menu(A, B, C, entry('Help', 'faq.html')));
});

it("without history, does not spread the source's stale year along with a new link", async () => {
  const year = (number: number) => `<li>© ${number} Acme</li>`;
  const { texts, baseline } = await sync(menu(A, B, FAQ, C, year(2020)), menu(A, B, C, year(2026)));
  expect([texts['1.html'], baseline.passedOver]).toEqual([menu(A, B, FAQ, C, year(2026)), 1]);
});

it('points out a second menu with the same links, and tells two links of one text apart', async () => {
  const menus = (...entries: string[]) =>
    pageWith(`<nav>${entries.join('')}</nav>\n<ul class="mobile">${A}${B}${C}</ul>`);
  const { twins, changed } = await sync(menus(A, B, C), menus(A, B, C, entry('C', 'old.html')));
  expect(twins).toMatchObject([{ block: '<ul class="mobile">', range: { start: { line: 2 } } }]);
  expect(changed[0].losses).toEqual(['the link "C" (/old)']);
});

it('picks the block by its column', async () => {
  const line = (top: string, side: string) =>
    pageWith(`<ul id="top">${A}${B}${top}</ul><ul id="side">${A}${C}${side}</ul>`);
  const site = new Site([
    ['source.html', line(FAQ, SHOP)],
    ['1.html', line('', '')],
  ]);
  await applySync(site, 'source.html', 1, { character: line(FAQ, SHOP).split('\n')[1].indexOf('Shop') });
  expect(site.texts.get('1.html')).toBe(line('', SHOP));
});

it('takes a menu of thousands of links, edited at both ends', async () => {
  const many = Array.from({ length: 2900 }, (_, n) => entry(`P${n}`));
  const site = new Site([
    ['source.html', menu(FAQ, ...many, SHOP)],
    ['1.html', menu(...many)],
  ]);
  await applySync(site, 'source.html', 1);
  expect(site.texts.get('1.html')).toBe(menu(FAQ, ...many, SHOP));
});

it('takes a folder such as hr/ for a language only if its menu is in other words', async () => {
  const menuIn = (...names: string[]) => menu(...names.map((name, at) => entry(name, `../${'abc'[at]}.html`)));
  const { changed, leftOut } = await sync(menu(A, B, C, FAQ), menu(A, B, C), {
    'hr/jobs.html': menuIn('A', 'B', 'C'),
    'it/lavoro.html': menuIn('Uno', 'Due', 'Tre'),
  });
  expect([changed.at(-1).file, leftOut]).toEqual([
    'hr/jobs.html',
    [{ file: 'it/lavoro.html', reason: 'it is in another language' }],
  ]);
});
