import { describe, expect, it } from 'vitest';
import { abbreviatePair } from '../../../../server/src/lint/blocks/item-names';
import { numbered } from '../../../support/numbered';
import { item, MENU, page, pages, type Parts } from '../../../support/samples/pages';
import { Site } from '../../../support/site';
import { applyFixes } from '../../../support/site-edits';

const TARGETS = ['home', 'news', 'shop', 'about', 'contact', 'legal'].map((name) => `${name}.html`);
const siteOf = (files: Record<string, unknown>, ...others: string[]) =>
  new Site(Object.entries(files) as [string, string][]).withFiles(...TARGETS, 'site.css', 'site.js', ...others);
/** Twelve pages, of which the first is odd. */
const oneOdd = (odd: Parts, usual: Parts = {}) => pages(12, (n) => (n === 0 ? { ...usual, ...odd } : usual));
const reportOf = async (site: Site) =>
  (await site.findings('drift')).map(({ file, severity, message }) => `${file} ${severity}: ${message}`);
const severitiesOf = async (site: Site) => (await site.findings('drift')).map(({ severity }) => severity);
const entry = (text: string, href: string) => `<li><a href="${href}">${text}</a></li>`;
const scripts = (...names: string[]) => names.map((name) => `<script src="${name}"></script>`).join('\n');

describe('existence decides a vote', () => {
  it.each<[string, string[], string[]]>([
    ['lacks a dead link', MENU, [...MENU, item('gone')]],
    ['lacks a placeholder', MENU, [...MENU, entry('Soon', '#')]],
    ['works where the others are dead', MENU, MENU.with(2, entry('shop', 'gone.html'))],
    ['works where the others have a placeholder', MENU, MENU.with(2, entry('shop', '#'))],
    ['works where the others name an absent folder', MENU, MENU.with(2, entry('shop', 'gone/shop.html'))],
  ])('a page that %s is told nothing', async (_, odd, usual) => {
    expect(await reportOf(siteOf(oneOdd({ menu: odd }, { menu: usual })))).toEqual([]);
  });

  it('tells the many that theirs is dead', async () => {
    const findings = await siteOf(oneOdd({ menu: MENU }, { menu: [...MENU, item('gone')] })).findings('broken-link');
    expect(findings.map(({ message }) => message)).toEqual(Array(11).fill(expect.stringContaining('gone.html')));
  });

  it.each([
    // `broken-link` warns of this one.
    ['gone.html', 'information'],
    ['#', 'warning'],
    ['news.html', 'warning'],
    ['legal.html', 'information'],
    ['https://example.org/shop', 'information'],
  ])('a link to %s in the place of a working one is %s', async (href, severity) => {
    expect(await severitiesOf(siteOf(oneOdd({ menu: MENU.with(2, entry('shop', href)) })))).toEqual([severity]);
  });

  it('warns of an address that was pasted from another folder, though it works', async () => {
    const menu = MENU.map((one) => one.replace('href="', 'href="../'));
    const files = numbered(12, (n) => [`a/${n}.html`, page(n, { menu: n === 0 ? menu.with(0, MENU[0]) : menu })]);
    expect(await severitiesOf(siteOf(files, 'a/home.html'))).toEqual(['warning']);
  });
});

it('only informs of a link that leads to its own page, as a choice of languages does', async () => {
  const menuWith = (href: string) => ({ menu: [...MENU, entry('first', '0.html'), entry('English', href)] });
  expect(await severitiesOf(siteOf(oneOdd(menuWith('0.html'), menuWith('legal.html'))))).toEqual(['information']);
});

it.each([
  ['Store', 'warning'],
  ['Store <small>since 1990</small>', 'information'],
])('a link that says %s, where the others say another thing, is %s', async (words, severity) => {
  const site = siteOf(oneOdd({ menu: MENU.with(2, entry(words, 'shop.html')) }));
  expect(await severitiesOf(site)).toEqual([severity]);
});

it.each([
  ['', 'warning'],
  ['<a href="legal.html">legal</a>', 'information'],
])('a footer that lacks a link, on a page with "%s", is %s', async (content, severity) => {
  const footer = (menu: string[]) => `<footer><ul>${menu.join('')}</ul></footer>`;
  const site = siteOf(oneOdd({ footer: footer(MENU), content }, { footer: footer([...MENU, item('legal')]) }));
  const lacks = (await site.findings('drift')).filter(({ message }) => message.includes('lacks the link "legal"'));
  expect(lacks).toMatchObject([{ severity }]);
});

it.each([
  ['', true],
  [' id="login"', false],
])('adds a link with the attributes "%s" by a fix whose safety is %s', async (attributes, safe) => {
  const menu = MENU.with(2, `<li><a href="shop.html"${attributes}>shop</a></li>`);
  const findings = await siteOf(oneOdd({ menu: menu.toSpliced(2, 1) }, { menu })).findings('drift');
  expect(findings).toMatchObject([{ severity: 'warning', fixes: [{ safe }] }]);
});

it('compares a block that is itself a link', async () => {
  const logos = '<img src="a.png"><img src="b.png"><img src="c.png">';
  const brand = (n: number) =>
    n === 0
      ? `<a class="navbar-brand" name="top">${logos}</a>`
      : `<a class="navbar-brand" href="home.html">${logos}</a>`;
  const files = numbered(12, (n) => [`${n}.html`, `<!doctype html><body>${brand(n)}</body>`]);
  expect(await reportOf(siteOf(files, 'a.png', 'b.png', 'c.png'))).toEqual([
    expect.stringMatching(/^0\.html .*lacks .*home/),
  ]);
});

it('only informs of a link that the other pages hide', async () => {
  const hidden = entry('legal', 'legal.html').replace('<li>', '<li class="d-none">');
  expect(await severitiesOf(siteOf(oneOdd({ menu: MENU }, { menu: [...MENU, hidden] })))).toEqual(['information']);
});

it('does not say that a page lacks a library which it loads in another release', async () => {
  const chart = (release: string) => scripts(`https://example.org/chart@${release}/chart.js`);
  const own = scripts('a.js', 'b.js');
  const site = siteOf(oneOdd({ scripts: own }, { scripts: own + chart('2.0.0') }));
  const [[id, text]] = site.texts;
  expect((await reportOf(site)).join()).toContain('lacks the script');
  site.write(id, text.replace('</head>', `${chart('1.0.0')}</head>`));
  expect((await reportOf(site)).join()).not.toContain('lacks the script');
  expect((await reportOf(site)).join()).toMatch(/has the script .*1\.0\.0.*, where .* have .*2\.0\.0/);
});

describe('only like pages outvote one another', () => {
  const usual = { scripts: scripts('a.js', 'b.js', 'sidebar.js') };
  const assets = ['a.js', 'b.js', 'sidebar.js', 'jquery.js', 'jquery.zoom.js', 'own.js'];

  it('a login page does not lack the scripts of the others', async () => {
    const login = `<html><head><meta charset="utf-8"></head><body><form><input></form>${scripts('a.js', 'b.js')}</body></html>`;
    expect(await reportOf(siteOf({ ...pages(12, () => usual), 'login.html': login }, ...assets))).toEqual([]);
  });

  it('nor does a folder in which no page has them', async () => {
    const tests = numbered(3, (n) => [
      `checks/${n}.html`,
      page(n, { menu: [], scripts: scripts('../a.js', '../b.js') }),
    ]);
    const report = await reportOf(siteOf({ ...pages(20, () => usual), ...tests }, ...assets));
    expect(report.filter((line) => line.includes('sidebar.js'))).toEqual([]);
  });

  it.each<[string, string, string]>([
    ['nothing that uses it', '', 'information'],
    ['an element named after it', '<div class="sidebar"></div>', 'warning'],
    ['a call of it', '<script>$("p").sidebar()</script>', 'warning'],
    ['a script of its own instead', `<div class="sidebar"></div>${scripts('own.js')}`, 'information'],
    ['put it in a comment', `<div class="sidebar"></div><!-- ${scripts('sidebar.js')} -->`, 'information'],
  ])('a page that lacks a script and has %s', async (_, more, severity) => {
    const findings = await siteOf(oneOdd({ scripts: scripts('a.js', 'b.js') + more }, usual), ...assets).findings(
      'drift',
    );
    expect(findings.filter(({ key }) => key === 'scripts lacks script sidebar.js')).toMatchObject([{ severity }]);
  });

  it('a page that loads a plugin needs its library', async () => {
    const plugin = scripts('jquery.zoom.js', 'a.js');
    const site = siteOf(oneOdd({ scripts: plugin }, { scripts: scripts('jquery.js') + plugin }), ...assets);
    expect(await severitiesOf(site)).toEqual(['warning']);
  });

  const lacking = page(0, { menu: MENU.slice(1) });
  const header = /<header>[^]*<\/header>/.exec(lacking)?.[0] ?? '';
  it.each<[string, string, string, string[]]>([
    ['a page', 'odd.html', lacking, ['warning']],
    ['a generated page', 'odd.html', `<!-- Generated by a tool -->${lacking}`, ['information']],
    ['a spare page', 'template.html', lacking, ['information']],
    ['a vendored copy', 'vendor/odd.html', lacking.replaceAll('href="', 'href="../'), []],
    ['a fragment', 'odd.html', header, []],
  ])('%s that lacks a link', async (_, id, text, severities) => {
    expect(await severitiesOf(siteOf({ ...pages(12), [id]: text }))).toEqual(severities);
  });

  it('leaves the content of generated pages alone', async () => {
    const rows = (n: number) =>
      [...'abcdef'].map((name) => `<a href="${n === 0 && name === 'c' ? 'shop' : 'news'}.html">${name}</a>`);
    const head = '<meta name="generator" content="A tool">';
    expect(
      await reportOf(siteOf(pages(8, (n) => ({ head, content: `<div class="members">${rows(n).join('')}</div>` })))),
    ).toEqual([]);
  });

  it('takes the branches of a condition for one element', async () => {
    const footer = (logo: string) => ({
      footer: `<footer><div>${logo}<p>Monthly news</p><form><input><button>Go</button></form></div></footer>`,
    });
    const odd = footer('{% if a %}<img src="{{ a }}">{% else %}<img src="{{ b }}">{% endif %}');
    expect(await reportOf(siteOf(oneOdd(odd, footer('<img src="logo.svg">')), 'logo.svg'))).toEqual([]);
  });

  const fromRoot = MENU.map((one) => one.replace('href="', 'href="/'));
  const rooted = { head: '<title>T</title>', footer: '', scripts: '' };
  it.each(['hr', 'it', 'my-cv'])('%s/ is a language only if its menu is in other words', async (folder) => {
    const siteWith = (menu: string[]) =>
      siteOf({
        ...pages(12, () => ({ ...rooted, menu: fromRoot })),
        [`${folder}/a.html`]: page(0, { ...rooted, menu }),
      });
    expect(await severitiesOf(siteWith(fromRoot.slice(1)))).toEqual(['warning']);
    expect(await severitiesOf(siteWith(fromRoot.with(2, entry('negozio', '/shop.html'))))).toEqual([]);
  });
});

describe('two menus of one class', () => {
  const list = (menu: string[]) => `<ul class="links">${menu.join('')}</ul>`;
  it.each([
    ['in a landmark', (lists: string) => `<nav>${lists}</nav>`],
    ['outside any', (lists: string) => lists],
  ])('are each mended %s', async (_, wrap) => {
    const pageWith = (second: string[]) => `<html><body>${wrap(list(MENU) + list(second))}<p>Text</p></body></html>`;
    const site = siteOf(numbered(8, (n) => [`${n}.html`, pageWith(n === 0 ? MENU.toSpliced(2, 1) : MENU)]));
    expect(await applyFixes(site, { unsafe: true })).toEqual({ '0.html': pageWith(MENU) });
  });
});

it('adds no item beside its plain-text twin', async () => {
  const footer = (credit: string) => ({ footer: `<footer><ul>${MENU.join('')}</ul><p>${credit}</p></footer>` });
  const site = siteOf(
    oneOdd(footer('Made by Acme for you'), footer('<span>Made by</span> <a href="legal.html">Acme</a> for you')),
  );
  expect(await applyFixes(site, { unsafe: true })).toEqual({});
  expect(await severitiesOf(site)).not.toContain('warning');
});

describe('a message', () => {
  it('has two sentences at most', async () => {
    const menu = [entry('Start', 'home.html'), entry('news', 'gone.html'), ...MENU.slice(3)];
    const more = ['a', 'b', 'c', 'd'].map((name) => entry(name, `https://example.org/${name}`));
    const site = siteOf(oneOdd({ menu: [...menu, ...more] }, { menu: [...MENU, ...more] }));
    expect((await site.findings('drift')).map(({ message }) => message.split(/\. (?=[A-Z])/).length)).toEqual([2]);
  });

  it('cuts addresses only where they are the same', () => {
    const address = (release: string) =>
      `https://cdn.example.org/ajax/libraries/some-icon-font/${release}/css/all.min.css`;
    expect(abbreviatePair(address('6.4.0'), address('6.5.0'))).toEqual([
      '…raries/some-icon-font/6.4.0/css/all.min.css',
      '…raries/some-icon-font/6.5.0/css/all.min.css',
    ]);
  });
});
