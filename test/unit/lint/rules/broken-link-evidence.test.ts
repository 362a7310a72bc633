import { describe, expect, it } from 'vitest';
import { Site } from '../../../support/site';

const html = (body: string) => `<!doctype html><html><body>${body}</body></html>`;
const link = (address: string, text = address) => `<a href="${address}">${text}</a>`;
const script = (address: string) => `<script src="${address}"></script>`;
const pageNames = (count: number) => Array.from({ length: count }, (_, n) => `p${String.fromCharCode(97 + n)}.html`);
const ASSETS = ['js/one.js', 'js/two.js', 'js/three.js', 'img/logo.png', 'film.mp4'];

/** A site in `folder` whose front page leads to `count` pages, with some documents added or replaced. */
function siteOf(count: number, documents: Record<string, string>, folder = '', ...others: string[]) {
  const menu = html(
    pageNames(count)
      .map((name) => link(name))
      .join(''),
  );
  const pages = ['index.html', ...pageNames(count)].map((name): [string, string] => [folder + name, menu]);
  const all = { ...Object.fromEntries(pages), ...documents };
  return new Site(Object.entries(all)).withFiles(...ASSETS, ...others);
}

async function severitiesOn(site: Site, id: string) {
  return [...new Set((await site.findingsIn(id, 'broken-link')).map(({ severity }) => severity))];
}

describe('a dead address is a warning where a reader comes to its page', () => {
  const dead = html(link('gone.html'));
  const pasted = html(
    pageNames(3)
      .map((name) => link(name))
      .join(''),
  );

  it.each([
    ['warning', 'a page of the menu', 24, 'pa.html', dead],
    ['information', 'an unlinked page', 24, 'offer.html', dead],
    ['information', 'an unlinked page of a large site, though the fix is sure', 24, 'blog/post.html', pasted],
    ['warning', 'a new page of a small site, if the fix is sure', 8, 'blog/index.html', pasted],
    [
      'information',
      'an unlinked page of a small site that was not pasted',
      8,
      'offer.html',
      html('<img src="img/Logo.png">'),
    ],
    ['information', 'a page that was dropped among the images', 8, 'img/index.html', pasted],
    ['warning', 'any page of a site that is only begun', 2, 'offer.html', dead],
    [
      'information',
      'a leftover of its theme',
      2,
      'offer.html',
      html(['a', 'b', 'c', 'd'].map((to) => link(`${to}.pdf`)).join('')),
    ],
  ])('%s on %s', async (severity, _, count, id, text) => {
    expect(await severitiesOn(siteOf(count, { [id]: text }), id)).toEqual([severity]);
  });

  it.each([
    ['warning', 'docs/'],
    ['information', 'portal/guide/'],
  ])("%s in a program's folder %s", async (severity, folder) => {
    const sources = pageNames(20).map((name) => `portal/${name}.php`);
    const site = siteOf(24, { [`${folder}pa.html`]: dead }, folder, ...sources);
    expect(await severitiesOn(site, `${folder}pa.html`)).toEqual([severity]);
  });

  it.each([
    ['information', 'a front page that leads to none of them', 'index.html'],
    ['warning', 'no front page', 'start.html'],
  ])('%s on pages that link to each other, beside %s', async (severity, _, front) => {
    const site = new Site([
      [front, html('<p>We have moved.</p>')],
      ['pa.html', html(link('pb.html') + link('gone.html'))],
      ['pb.html', html(link('pa.html'))],
    ]).withFiles();
    expect(await severitiesOn(site, 'pa.html')).toEqual([severity]);
  });

  it('a warning in a folder of any name that is nearly the whole repository', async () => {
    expect(await severitiesOn(siteOf(24, { 'club/pa.html': dead }, 'club/'), 'club/pa.html')).toEqual(['warning']);
  });

  it.each([
    ['information', '2019'],
    ['warning', 'events'],
  ])('%s in the linked site of the folder %s', async (severity, folder) => {
    const site = siteOf(8, { 'pa.html': html(link(`${folder}/`)), [`${folder}/index.html`]: dead });
    expect(await severitiesOn(site, `${folder}/index.html`)).toEqual([severity]);
  });

  it('a warning in the topics of the largest map alone', async () => {
    const topics = ['a', 'b', 'c', 'd', 'e', 'f', 'g'].map((name) => `${name}.dita`);
    const map = (listed: string[]) => `<map>${listed.map((name) => `<topicref href="${name}"/>`).join('')}</map>`;
    const site = new Site([
      ...topics.map((name): [string, string] => [name, '<topic id="t"><xref href="vanished.dita"/></topic>']),
      ['book.ditamap', map(topics.slice(0, 6))],
      ['review.ditamap', map(topics.slice(5))],
    ]).withFiles();
    expect([await severitiesOn(site, 'a.dita'), await severitiesOn(site, 'g.dita')]).toEqual([
      ['warning'],
      ['information'],
    ]);
  });
});

it('passes over an `href` that a browser ignores', async () => {
  const site = siteOf(8, { 'pa.html': html('<img src="img/logo.png" href="gone.html">') });
  expect(await severitiesOn(site, 'pa.html')).toEqual([]);
});

describe('a dead address is a warning where its loss shows', () => {
  const set = ['one', 'two', 'three'].map((name) => script(`js/${name}.js`)).join('');
  const sections = ['a', 'b', 'c'].map((id) => `${link(`#${id}`)}<h2 id="${id}">Part</h2>`).join('');

  it.each([
    ['warning', 'a script beside another', script('js/one.js') + script('js/gone.js')],
    ['information', "one of a theme's set of scripts", set + script('js/gone.js')],
    ['warning', 'a misspelt one of that set', set.replace('three', 'Three') + script('https://example.org/a.js')],
    ['information', 'a script that is also loaded by its right address', script('js/one.js') + script('one.js')],
    ['information', 'a manifest', '<link rel="manifest" href="site.webmanifest">'],
    ['information', 'a second source', '<video><source src="gone.webm"><source src="film.mp4"></video>'],
    ['warning', 'the only source', '<video><source src="gone.webm"></video>'],
    ['warning', 'a picture without words on one page', '<img src="img/sky.png" alt="">'],
    ['information', 'a hidden link', `<p hidden>${link('gone.html')}</p>`],
    ['warning', 'a link that a script may show', `<p hidden>${link('gone.html')}</p>${script('js/one.js')}`],
    ['information', 'an anchor that only names its page', link('pb.html#PB')],
    ['warning', 'another anchor of that page', link('pb.html#prices')],
    ['information', 'a release', link('tool-1.0.tar.gz')],
    ['information', "a mock-up's menu", link('#shop') + link('#blog')],
    ['warning', 'one anchor among those that work, beside a script', sections + link('#prices') + script('js/one.js')],
  ])('%s on %s', async (severity, _, body) => {
    expect(await severitiesOn(siteOf(8, { 'pa.html': html(body) }), 'pa.html')).toEqual([severity]);
  });

  it('information on a script that came along with a copied page, which has others that work', async () => {
    const body = set.replaceAll('js/', '../js/') + script('js/four.js');
    const site = siteOf(8, { 'pa.html': html(link('blog/post.html')), 'blog/post.html': html(body) }, '', 'js/four.js');
    expect(await severitiesOn(site, 'blog/post.html')).toEqual(['information']);
  });

  it('information on a release that lies elsewhere, since it may be copied beside the page', async () => {
    const site = siteOf(8, { 'pa.html': html(link('tool-1.0.zip')) }, '', 'releases/tool-1.0.zip');
    expect(await severitiesOn(site, 'pa.html')).toEqual(['information']);
  });

  it.each([
    ['information', ''],
    ['warning', 'Sky'],
  ])('%s on a picture of many pages whose alt is "%s"', async (severity, alt) => {
    const pages = pageNames(3).map((name): [string, string] => [name, html(`<img src="img/sky.png" alt="${alt}">`)]);
    expect(await severitiesOn(siteOf(8, Object.fromEntries(pages)), 'pa.html')).toEqual([severity]);
  });

  it.each([
    ['that a bundler may serve at the root', 'pa.html', `<img src="/logo.png">${link('/pb.html')}`],
    ['whose folder a build may copy into place', 'blog/post.html', `<img src="img/logo.png">${link('../pb.html')}`],
  ])('information on a file %s', async (_, id, body) => {
    const documents = { 'pb.html': html(link('blog/post.html')), 'blog/post.html': html(''), [id]: html(body) };
    expect(await severitiesOn(siteOf(8, documents), id)).toEqual(['warning']);
    expect(await severitiesOn(siteOf(8, documents, '', 'package.json'), id)).toEqual(['information']);
  });
});

it.each([
  ['shop/5.jpg', 'The image img/team/5.jpg does not exist.'],
  ['old/team/5.jpg', 'The image img/team/5.jpg does not exist. A file of that name is old/team/5.jpg.'],
])('takes a numbered file for the one that was meant only in a folder of the same name: %s', async (file, message) => {
  const site = siteOf(8, { 'pa.html': html('<img src="img/team/5.jpg" alt="Ann">') }, '', 'img/team/4.png', file);
  expect(await site.findingsIn('pa.html', 'broken-link')).toMatchObject([{ message }]);
});

it('only informs of an absent background of the whole page', async () => {
  const text = html('').replace('<body>', '<body style="background: url(img/paper.jpg)">');
  expect(await severitiesOn(siteOf(8, { 'pa.html': text }), 'pa.html')).toEqual(['information']);
});

it.each([
  ['', ' The nearest name is img/meeting-III.jpg.'],
  ['<img src="img/meeting-III.jpg">', ''],
])('suggests a picture of a near name only if the page does not have it yet: %s', async (more, advice) => {
  const site = siteOf(8, { 'pa.html': html(`<img src="img/meeting-II.jpg">${more}`) }, '', 'img/meeting-III.jpg');
  expect(await site.findingsIn('pa.html', 'broken-link')).toMatchObject([
    { message: `The image img/meeting-II.jpg does not exist.${advice}` },
  ]);
});

it.each([
  ['assets', true],
  ['unused', false],
])('follows a file into %s/ by a fix whose safety is %s', async (folder, safe) => {
  const site = siteOf(8, { 'pa.html': html('<img src="img/ann.jpg">') }, '', `${folder}/img/ann.jpg`);
  expect(await site.findingsIn('pa.html', 'broken-link')).toMatchObject([{ fixes: [{ safe }] }]);
});

it.each([
  ['', 1],
  [' xtrf="file:/src/a.dita"', 0],
])("passes over the DITA Open Toolkit's temporary copies: <topic%s>", async (attribute, count) => {
  const site = new Site([['a.dita', `<topic id="a"${attribute}><xref href="gone.dita"/></topic>`]]).withFiles();
  expect(await site.findingsIn('a.dita', 'broken-link')).toHaveLength(count);
});

it.each([
  [4, 'warning'],
  [5, 'information'],
])('rates the links of a site that lacks %i pages as %s', async (count, severity) => {
  const planned = ['prices', 'jobs', 'gallery', 'history', 'visit'].slice(0, count);
  const pages = planned.map((name, at) => [pageNames(count)[at], html(link(`${name}.html`))]);
  expect(await severitiesOn(siteOf(8, Object.fromEntries(pages)), 'pa.html')).toEqual([severity]);
});

it('counts no absent page that only a leftover links to', async () => {
  const leftover = html(['prices', 'jobs', 'gallery', 'history', 'visit'].map((to) => link(`${to}.html`)).join(''));
  const site = siteOf(8, { 'pa.html': html(link('gone.html')), 'offer.html': leftover });
  expect(await severitiesOn(site, 'pa.html')).toEqual(['warning']);
});

it('only informs of a copied script that a page with a working one never ran', async () => {
  const post = html(script('../js/one.js') + script('js/two.js'));
  const site = siteOf(8, { 'pa.html': html(link('blog/post.html') + script('js/two.js')), 'blog/post.html': post });
  expect(await severitiesOn(site, 'blog/post.html')).toEqual(['information']);
});

it('suggests no page of a shorter name that another link of the page leads to', async () => {
  const site = siteOf(8, { 'pa.html': html(link('builds.en.html') + link('builds.html')), 'builds.html': html('') });
  expect(await site.findingsIn('pa.html', 'broken-link')).toMatchObject([{ fixes: [] }]);
});

it.each([
  ['warning', 'vercel.json'],
  ['information', 'netlify.toml'],
])('%s on a wrong letter case beside %s', async (severity, configuration) => {
  const site = siteOf(8, { 'pa.html': html(link('PB.html')) }, '', configuration);
  expect(await severitiesOn(site, 'pa.html')).toEqual([severity]);
});
