import { expect, it } from 'vitest';
import { item, MENU, page, pages, type Parts } from '../../../support/samples/pages';
import { Site } from '../../../support/site';
import { applyFixes } from '../../../support/site-edits';

const link = (text: string, href = `${text.toLowerCase()}.html`) => `<a href="${href}">${text}</a>`;
const footer = (...more: string[]): Parts => ({
  footer: `<footer>${[link('Legal'), link('Jobs'), ...more, link('Press')].join('\n')}</footer>`,
});
const scripts = (...names: string[]): Parts => ({
  scripts: ['a.js', 'b.js', ...names].map((name) => `<script src="${name}"></script>`).join('\n'),
});

function siteWith(odd: Parts, usual: Parts) {
  const site = new Site(Object.entries(pages(12, (n) => (n === 0 ? odd : usual))));
  site.absent.add('gone.html').add('gone.png');
  return site;
}

it.each<[string, Parts, Parts]>([
  ['adds a link to a file that is not there', footer(), footer(link('Gone'))],
  ['adds a link with a picture that is not there', footer(), footer(link('<img src="gone.png">Seal', 'seal.html'))],
  ['changes an address to a file that is not there', footer(link('Help')), footer(link('Help', 'gone.html'))],
  ['puts a placeholder over an address', footer(link('Help')), footer(link('Help', '#'))],
  [
    'adds a translated twin',
    footer(link('Projet', 'https://example.org/new')),
    footer(link('Project', 'https://example.org/old')),
  ],
  ['adds a reworded heading', footer('<h2>Keep up with us</h2>'), footer('<h2>Get our monthly news</h2>')],
  [
    'adds a second release',
    scripts('https://cdn.example/icons/6.5.2/all.js'),
    scripts('https://cdn.example/icons/6.0.0/all.js', 'https://cdn.example/icons/6.5.2/all.js'),
  ],
])('no fix %s', async (_, odd, usual) => {
  expect(await applyFixes(siteWith(odd, usual), { unsafe: true })).toEqual({});
});

it.each([
  ['another host', 'https://cdn.example/npm/charts@2/dist/app.min.js', 'https://other.example/charts@2.3.4'],
  ['its own copy', 'js/charts.min.js', 'https://cdn.example/charts-3.1.0.js'],
  ['another language', 'js/labels-en.js', 'js/labels-fr.js'],
])('a library from %s is replaced and never added, and not safely', async (_, odd, usual) => {
  const site = siteWith(scripts(odd), scripts(usual));
  expect(await applyFixes(site)).toEqual({});
  expect(await applyFixes(site, { unsafe: true })).toEqual({ '0.html': page(0, scripts(usual)) });
});

it.each([
  ['prose', '<p>Open on Sundays</p>'],
  ['a link with words around it', `<p>See ${link('Help')}</p>`],
  ['a link that runs a script', '<a href="help.html" onclick="go()">Help</a>'],
])('adding %s is not safe', async (_, markup) => {
  const site = siteWith(footer(), footer(markup));
  expect(await applyFixes(site)).toEqual({});
  expect(await applyFixes(site, { unsafe: true })).toEqual({ '0.html': page(0, footer(markup)) });
});

it('adding a link in the old style to a restyled menu is not safe', async () => {
  const restyled = MENU.toSpliced(2, 1).map((one) => one.replace('<li>', '<li class="pill">'));
  expect(await applyFixes(siteWith({ menu: restyled }, {}))).toEqual({});
});

it.each([220, 2900])('a menu of %i links that lacks one at each end is mended', async (length) => {
  const menu = Array.from({ length }, (_, n) => item(`p${n}`));
  const site = new Site(Object.entries(pages(6, (n) => ({ menu: n === 0 ? menu.slice(1, -1) : menu }))));
  expect(await applyFixes(site)).toEqual({ '0.html': page(0, { menu }) });
});

it('a link that was closed before its words gets them back, and no second copy', async () => {
  const site = siteWith({ menu: MENU.with(2, '<li><a href="shop.html"></a>shop</a></li>') }, {});
  expect(await applyFixes(site, { unsafe: true })).toEqual({ '0.html': page(0) });
});

it('adding a link to a list that has been reworded is not safe', async () => {
  const site = siteWith({ menu: [MENU[0], '<li><a href="news.html">news and shop</a></li>', ...MENU.slice(3)] }, {});
  expect(await applyFixes(site)).toEqual({});
});

it('no fix adds a second submenu beside one of its own', async () => {
  const more = (...names: string[]): Parts => ({
    menu: [...MENU, `<li>${link('More')}<ul>${names.map(item).join('')}</ul></li>`],
  });
  expect(await applyFixes(siteWith(more('old'), more('one', 'two')), { unsafe: true })).toEqual({});
});

it('messages in the wrong language are replaced, also in a folder that a build makes', async () => {
  const site = siteWith(scripts('js/labels-en.js'), scripts('js/labels-fr.js'));
  site.absent.add('js/labels-fr.js');
  expect(await applyFixes(site, { unsafe: true })).toEqual({ '0.html': page(0, scripts('js/labels-fr.js')) });
});

it('no fix mends the links of an old header that the new one was pasted into', async () => {
  const header = (up: string) =>
    `<header class="top">${link('Home', `${up}index.html`)}${link('News', `${up}news.html`)}`;
  const pasted = `<html><body>${header('')}${header('../')}</header></body></html>`;
  const site = new Site([
    ['blog/post.html', pasted],
    ['index.html', `<html><body>${link('Post', 'blog/post.html')}</body></html>`],
  ]).withFiles('news.html');
  expect(await site.findings('broken-link')).toMatchObject([
    { fixes: [], unfixable: expect.stringContaining('twice') },
  ]);
});

it('adding a link is not safe where the block already leads to its address', async () => {
  const withIcon = ({ footer: markup }: Parts): Parts => ({
    footer: markup?.replace('<footer>', `<footer><p>${link('<i class="cart"></i>', 'cart.html')}</p>`),
  });
  const usual = withIcon(footer(link('Cart')));
  const site = siteWith(withIcon(footer()), usual);
  expect(await applyFixes(site)).toEqual({});
  expect(await applyFixes(site, { unsafe: true })).toEqual({ '0.html': page(0, usual) });
});

it('no fix puts a link into the entry of its translated twin, above a submenu', async () => {
  const entry = (own: string, sub: string): Parts => ({
    footer: `<footer><ul>${['A', 'B', 'C', 'D', 'E'].map((name) => `<li>${link(name)}</li>`).join('')}
      <li>${own}<ul><li>${link(sub, 'https://example.org/bugs')}</li></ul></li></ul></footer>`,
  });
  const odd = entry(link('Projet', 'https://example.net/new'), 'Bugs');
  const site = siteWith(odd, entry(link('Project', 'https://example.org/old'), 'Bugs'));
  expect(await site.findingsIn('0.html', 'drift')).toHaveLength(1);
  expect(await applyFixes(site, { unsafe: true })).toEqual({});
});
