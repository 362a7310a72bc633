import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { numbered } from '../../../support/files';
import { item, MENU, page, pages, type Parts } from '../../../support/samples/pages';
import { Site } from '../../../support/site';
import { applyFixes } from '../../../support/site-edits';

const siteOf = (files) => new Site(Object.entries(files));
const link = (text: string, href = `${text.toLowerCase()}.html`) => `<a href="${href}">${text}</a>`;
const footer = (...links: string[]): Parts => ({ footer: `<footer>${links.join(' | ')}</footer>` });
const [LEGAL, JOBS, PRIVACY, PRESS] = ['Legal', 'Jobs', 'Privacy', 'Press'].map((text) => link(text));
const FOOTER = footer(LEGAL, JOBS, PRIVACY, PRESS);
const styles = (...names: string[]): Parts => ({
  head: `<title>Page</title>${names.map((name) => `<link rel="stylesheet" href="${name}">`).join('')}`,
});
const scripts = (...names: string[]): Parts => ({
  scripts: names.map((name) => `<script src="${name}"></script>`).join('\n'),
});
/** Twelve pages, of which the first is odd. */
const siteWith = (odd: Parts, usual: Parts) => siteOf(pages(12, (n) => (n === 0 ? odd : usual)));
const reportOf = async (site: Site) =>
  (await site.findings('drift')).map(({ file, severity, message }) => `${file} ${severity}: ${message}`);

describe('a page that differs in an item', () => {
  it.each<[string, Parts, Parts, string, 'safe' | 'unsafe' | 'information']>([
    [
      'a link',
      footer(LEGAL, JOBS, PRESS),
      FOOTER,
      'The footer lacks the link "Privacy" (privacy.html), which 11 of 12 pages have.',
      'safe',
    ],
    [
      'two links',
      footer(JOBS, PRIVACY),
      FOOTER,
      'The footer lacks the link "Legal" (legal.html) and the link "Press" (press.html), which 11 of 12 pages have.',
      'safe',
    ],
    [
      'a stylesheet',
      styles('a.css', 'c.css'),
      styles('a.css', 'b.css', 'c.css'),
      'The <head> lacks the stylesheet b.css, which 11 of 12 pages have.',
      'information',
    ],
    [
      'a script',
      scripts('a.js', 'b.js'),
      scripts('a.js', 'b.js', 'c.js'),
      'The page lacks the script c.js, which 11 of 12 pages have.',
      'information',
    ],
    [
      'an image',
      footer(LEGAL, JOBS),
      footer(LEGAL, JOBS, '<img src="seal.png">'),
      'The footer lacks the image seal.png, which 11 of 12 pages have.',
      'information',
    ],
    [
      'an address',
      footer(LEGAL, JOBS, link('Privacy', 'old.html'), PRESS),
      FOOTER,
      'The link "Privacy" in the footer leads to old.html, where 11 of 12 pages have privacy.html.',
      'information',
    ],
    [
      'a text',
      footer(LEGAL, link('Careers', 'jobs.html'), PRIVACY, PRESS),
      FOOTER,
      'The footer says "Careers" where 11 of 12 pages say "Jobs".',
      'unsafe',
    ],
    [
      'a year',
      footer(LEGAL, JOBS, '<p>© 2023 Acme</p>'),
      footer(LEGAL, JOBS, '<p>© 2025 Acme</p>'),
      'The footer says "© 2023 Acme" where 11 of 12 pages say "© 2025 Acme".',
      'unsafe',
    ],
    [
      'a release of a script',
      scripts('a.js', 'b.js', 'lib-1.2.js'),
      scripts('a.js', 'b.js', 'lib-1.3.js'),
      'The page has the script lib-1.2.js, where 11 of 12 pages have lib-1.3.js.',
      'information',
    ],
  ])('%s: is told so once, and mended', async (_, odd, usual, message, safety) => {
    const site = siteWith(odd, usual);
    expect(await reportOf(site)).toEqual([`0.html ${safety === 'information' ? safety : 'warning'}: ${message}`]);
    if (safety !== 'safe') expect(await applyFixes(site)).toEqual({});
    expect(await applyFixes(site, { unsafe: safety !== 'safe' })).toEqual({ '0.html': page(0, usual) });
  });

  it('gets a warning from a strong majority, and information from a thin one', async () => {
    const severitiesWith = async (stale: number) => {
      const site = siteOf(pages(20, (n) => (n < stale ? { menu: MENU.slice(1) } : {})));
      return [
        (await site.findings('drift')).map(({ severity }) => severity),
        Object.keys(await applyFixes(site)).length,
      ];
    };
    expect(await severitiesWith(4)).toEqual([Array(4).fill('warning'), 4]);
    expect(await severitiesWith(7)).toEqual([Array(7).fill('information'), 0]);
    expect(await severitiesWith(10)).toEqual([[], 0]);
  });

  it('is found among many items that each page adds', async () => {
    const own = (n: number) => Array.from({ length: 12 }, (_, at) => item(`topic${n}-${at}`));
    const site = siteOf(pages(12, (n) => ({ menu: [...MENU.slice(Number(n === 0)), ...own(n)] })));
    expect(await reportOf(site)).toEqual([expect.stringMatching(/^0.html warning: The header lacks the link "home"/)]);
  });

  it.each<[string, string, (links: string[]) => string]>([
    ['a list without a name', 'html', (links) => `<ul>${links.map((one) => `<li>${one}</li>`).join('')}</ul>`],
    [
      'items without end tags',
      'html',
      (links) => `<nav><ul>${links.map((one) => `\n<li>${one}`).join('')}\n</ul></nav>`,
    ],
    [
      'rows with a bullet',
      'html',
      (links) =>
        `<table id="nav">${links.map((one) => `<tr><td><img src="dot.gif"></td><td>${one}</td></tr>`).join('')}</table>`,
    ],
    ['links parted by <br>', 'html', (links) => `<div id="left">${links.join('<br>\n')}</div>`],
    ['links parted by an element', 'html', (links) => `<footer>${links.join('<span>|</span>')}</footer>`],
    [
      'components',
      'html',
      (links) =>
        `<nav>${links
          .join('')
          .replace(/a href/g, 'nuxt-link to')
          .replace(/a>/g, 'nuxt-link>')}</nav>`,
    ],
    ['XHTML', 'xhtml', (links) => `<div class="menu">${links.join(' ')}</div>`],
  ])('is mended in %s', async (_, extension, menuOf) => {
    const pageWith = (...links: string[]) => `<html><body>${menuOf(links)}<p>Text</p></body></html>`;
    const whole = pageWith(LEGAL, JOBS, PRIVACY, PRESS);
    const site = siteOf(numbered(6, (n) => [`${n}.${extension}`, n === 0 ? pageWith(LEGAL, JOBS, PRESS) : whole]));
    expect(await applyFixes(site)).toEqual({ [`0.${extension}`]: whole });
  });

  it('may be XML', async () => {
    const entries = ['a', 'b', 'c', 'd'].map((name) => `  <entry href="${name}.xml">${name.toUpperCase()}</entry>\n`);
    const document = (some: string[], n: number) =>
      `<page>\n<navigation>\n${some.join('')}</navigation>${'<p/>'.repeat(n)}</page>`;
    const site = siteOf(numbered(8, (n) => [`${n}.xml`, document(n === 0 ? entries.toSpliced(1, 1) : entries, n)]));
    expect(await reportOf(site)).toEqual([
      '0.xml warning: The <navigation> lacks the link "B" (b.xml), which 7 of 8 files have.',
    ]);
    expect(await applyFixes(site)).toEqual({ '0.xml': document(entries, 0) });
  });
});

describe('no drift', () => {
  const atRoot = (name: string) => `<li><a href="/${name}.html">${name}</a></li>`;
  const NAMES = ['home', 'news', 'shop', 'about', 'contact'];
  const besideTwelve = (more: Record<string, string>) =>
    siteOf({ ...pages(12, () => ({ menu: NAMES.map(atRoot), ...footer() })), ...more });
  const section = (folder: string, menu: string[]) =>
    numbered(3, (n) => [`${folder}/${n}.html`, page(n, { menu, ...footer() })]);

  it.each<[string, () => Site]>([
    [
      'a link to the page itself',
      () =>
        siteOf(
          numbered(12, (n) => [
            `${n}.html`,
            page(n, footer(...[0, 1, 2, 3, 4].filter((to) => to !== n).map((to) => link(`Part ${to}`, `${to}.html`)))),
          ]),
        ),
    ],
    [
      'another spelling of an address',
      () =>
        siteWith(footer(LEGAL, link('Jobs', './jobs/index.html'), PRESS), footer(LEGAL, link('Jobs', '/jobs/'), PRESS)),
    ],
    [
      'the link to the next page',
      () => siteWith(footer(LEGAL, JOBS, link('Next', 'b.html')), footer(LEGAL, JOBS, link('Next', 'a.html'))),
    ],
    [
      'breadcrumbs',
      () =>
        siteWith(
          footer(LEGAL, JOBS, `<ol class="breadcrumb">${item('b')}</ol>`),
          footer(LEGAL, JOBS, `<ol class="breadcrumb">${item('a')}</ol>`),
        ),
    ],
    [
      'the one link to the page itself',
      () => siteOf({ ...pages(12), 'shop.html': page(0, { menu: MENU.toSpliced(2, 1) }) }),
    ],
    ['a title', () => siteWith(footer(LEGAL, JOBS, '<h1>Other words</h1>'), footer(LEGAL, JOBS, '<h1>Our words</h1>'))],
    ["a section's own menu", () => besideTwelve(section('docs', ['home', 'news', 'shop', 'guide', 'api'].map(atRoot)))],
    [
      "another language's menu",
      () =>
        besideTwelve(
          section(
            'de',
            NAMES.map((name) => atRoot(name).replace('>shop<', '>Laden<')),
          ),
        ),
    ],
  ])('%s', async (_, make) => {
    expect(await reportOf(make())).toEqual([]);
  });
});

describe('a fix', () => {
  it("takes the page's indentation and line ends, rebases the address, and drops the current mark", async () => {
    const menuFor = (up: string, indent: string, active: boolean) =>
      ['home', 'shop', 'about', 'contact'].map(
        (name) =>
          `${indent}<li${active && name === 'shop' ? ' class="active"' : ''}>\n${indent}${indent}<a href="${up}${name}.html">${name}</a>\n${indent}</li>`,
      );
    const deep = (menu: string[]) =>
      page(0, { menu, ...footer(), head: '<title>T</title>', scripts: '' }).replaceAll('\n', '\r\n');
    const whole = menuFor('../../', '\t', false);
    const site = siteOf({
      ...pages(12, () => ({ menu: menuFor('', '  ', true), ...footer(), head: '<title>T</title>', scripts: '' })),
      'a/b/c.html': deep(whole.toSpliced(1, 1)),
    });
    expect(await applyFixes(site)).toEqual({ 'a/b/c.html': deep(whole) });
  });

  it.each([
    ['template logic', `<footer>${LEGAL} | {% if a %}${JOBS}{% endif %} | ${PRESS}</footer>`, /template logic/],
    ['an unclosed tag', `<footer>${LEGAL} | ${JOBS} | ${PRESS}`, /never closed/],
  ])('is withheld from a block with %s', async (_, markup, reason) => {
    const site = siteWith({ footer: markup, scripts: '' }, { ...FOOTER, scripts: '' });
    expect(await site.findings('drift')).toMatchObject([{ fixes: [], unfixable: expect.stringMatching(reason) }]);
  });

  it.each<[string, Parts, Parts]>([
    ['has commented the item out', footer(LEGAL, JOBS, `${PRESS}<!-- ${PRIVACY} -->`), FOOTER],
    ['would lack the words around it', footer(LEGAL, JOBS, PRESS), footer(LEGAL, JOBS, `[${PRIVACY}]`, PRESS)],
  ])('is unsafe where the page %s', async (_, odd, usual) => {
    expect(await siteWith(odd, usual).findings('drift')).toMatchObject([{ fixes: [{ safe: false }] }]);
  });

  it("puts a library before the page's own code", async () => {
    const own = '<script src="plugin.js"></script>\n<script>go()</script>\n';
    const site = siteWith({ scripts: own + scripts('a.js', 'b.js').scripts }, scripts('lib.js', 'a.js', 'b.js'));
    expect((await applyFixes(site, { unsafe: true }))['0.html']).toContain(`<script src="lib.js"></script>\n${own}`);
  });

  it('puts no script into a branch of a template', async () => {
    const site = siteWith(
      { scripts: `{% if a %}${scripts('a.js', 'b.js').scripts}{% endif %}` },
      scripts('a.js', 'b.js', 'c.js'),
    );
    expect(await site.findings('drift')).toMatchObject([{ fixes: [], unfixable: expect.stringContaining('template') }]);
  });

  it('restores any few items that were taken out of any layout, and leaves nothing to fix', async () => {
    const layout = fc.record({
      gap: fc.constantFrom('', ' ', '\n', '\n    ', '\r\n\t'),
      wrap: fc.constantFrom('$', '<li>$</li>', '<li><span>$</span></li>', '<div>$</div>'),
      folder: fc.constantFrom('', 'a/', 'a b/é/'),
      before: fc.constantFrom('', '<!-- 😀 -->', '{{ header }}'),
      gone: fc.subarray([0, 1, 2, 3, 4, 5, 6], { minLength: 1, maxLength: 3 }),
    });
    await fc.assert(
      fc.asyncProperty(layout, async ({ gap, wrap, folder, before, gone }) => {
        const pageWith = (up: string, without: number[]) => {
          const links = [0, 1, 2, 3, 4, 5, 6]
            .filter((n) => !without.includes(n))
            .map((n) => wrap.replace('$', link(`Café ${n}`, `${up}p${n}.html`)));
          return `<html><body>${before}<nav>${gap}${links.join(gap)}${gap}</nav></body></html>`;
        };
        const [id, up] = [`${folder}odd.html`, folder.replace(/[^/]+/g, '..')];
        const site = siteOf({ ...numbered(6, (n) => [`${n}.html`, pageWith('', [])]), [id]: pageWith(up, gone) });
        expect(await applyFixes(site)).toEqual({ [id]: pageWith(up, []) });
        expect(await applyFixes(site, { unsafe: true })).toEqual({});
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});
