import { describe, expect, it } from 'vitest';
import { page, pages } from '../../../support/samples/pages';
import { Site } from '../../../support/site';
import { applyFixes } from '../../../support/site-edits';

const CHARSET = '<meta charset="utf-8">';
const VIEWPORT = '<meta name="viewport" content="width=device-width">';
const SCRIPT = '<script src="site.js"></script>';
const HEAD = `${CHARSET}${VIEWPORT}<title>Page</title><link rel="stylesheet" href="site.css">`;
const FOOTER = /<footer>.*\n/;
const MENU = /<header>[^]*<\/header>\n/;

const whole = (n: number, language = 'en') => page(n, { head: HEAD }).replace('<html>', `<html lang="${language}">`);
/** The first page is changed. */
function siteWith(change: (text: string) => string, { count = 10, language = 'en' } = {}) {
  return new Site(
    Object.keys(pages(count)).map((id, n) => [id, n === 0 ? change(whole(3, language)) : whole(n, language)]),
  );
}
const without = (part: string | RegExp) => (text: string) => text.replace(part, '');
const reportOf = async (site: Site) =>
  (await site.findings('drift')).map(({ severity, message }) => `${severity}: ${message}`);

describe('what is plainly missing', () => {
  it.each<[string, string | RegExp, boolean]>([
    ['the footer', FOOTER, false],
    ['the menu', MENU, false],
    ['the <meta name="viewport">', VIEWPORT, true],
    ['the <meta> with the charset', CHARSET, true],
    ['the lang attribute', ' lang="en"', false],
  ])('%s is found from ten pages on, and mended', async (name, part, safe) => {
    expect(await reportOf(siteWith(without(part), { count: 8 }))).toEqual([]);
    const site = siteWith(without(part));
    expect(await reportOf(site)).toEqual([`warning: This page lacks ${name} that 9 of 10 pages have.`]);
    expect(await site.findings('drift')).toMatchObject([{ fixes: [{ safe }] }]);
    expect(await applyFixes(site, { unsafe: true })).toEqual({ '0.html': whole(3) });
    expect(await reportOf(site)).toEqual([]);
  });

  it('gives a page the language of a site that is not in English', async () => {
    const site = siteWith(without(' lang="de"'), { language: 'de' });
    expect(await applyFixes(site, { unsafe: true })).toEqual({ '0.html': whole(3, 'de') });
  });

  it('keeps the keys that a missing element has', async () => {
    const keys = [FOOTER, VIEWPORT].map(async (part) => (await siteWith(without(part)).findings('drift'))[0].key);
    expect(await Promise.all(keys)).toEqual(['body missing footer', 'head missing meta.viewport']);
  });

  it.each<[string, (text: string) => string]>([
    ['a footer that a script fills in', (text) => text.replace(FOOTER, '<div id="footer-slot"></div>')],
    ['a page that asks for a password', (text) => text.replace(MENU, '<input type="password">')],
    ['a page without menu and footer', (text) => text.replace(MENU, '').replace(FOOTER, '')],
  ])('%s is no warning', async (_, change) => {
    expect((await reportOf(siteWith(change))).filter((line) => line.startsWith('warning'))).toEqual([]);
  });

  it('copies a footer without its dead links', async () => {
    const withJobs = (text: string) => text.replace('</footer>', '<p><a href="jobs.html">Jobs</a></p></footer>');
    const site = new Site(
      Object.keys(pages(10)).map((id, n) => [id, n === 0 ? without(FOOTER)(whole(3)) : withJobs(whole(n))]),
    );
    site.absent.add('jobs.html');
    expect(await applyFixes(site, { unsafe: true })).toEqual({ '0.html': whole(3) });
  });

  it('copies no footer that holds only a dead link', async () => {
    const site = siteWith(without(FOOTER));
    site.absent.add('legal.html');
    expect(await site.findings('drift')).toMatchObject([{ fixes: [], unfixable: 'legal.html would lead nowhere' }]);
  });

  it.each([
    ['utf-8', 'Café', 1],
    ['windows-1252', 'Café', 0],
    ['utf-16le', 'Cafe', 0],
  ])('a page in %s that says %s gets %i fixes that declare UTF-8', async (encoding, word, fixes) => {
    const site = siteWith((text) => text.replace(CHARSET, '').replace('Title', word));
    site.encodings.set('0.html', encoding);
    expect((await site.findings('drift'))[0].fixes).toHaveLength(fixes);
  });
});

describe('a script that is loaded twice', () => {
  const pageWith = (scripts: string) => new Site([['a.html', page(0, { scripts })]]);

  it('is found in a single page, and loaded once', async () => {
    const site = pageWith(`${SCRIPT}\n${SCRIPT.replace('site', './site')}`);
    expect(await reportOf(site)).toEqual(['warning: This page loads the script site.js twice.']);
    expect(await applyFixes(site)).toEqual({});
    expect(await applyFixes(site, { unsafe: true })).toEqual({ 'a.html': page(0) });
  });

  it('has no fix if a library lies between its copies, since only the last may work', async () => {
    const site = pageWith(`${SCRIPT}<script src="https://example.org/jquery.min.js"></script>${SCRIPT}`);
    expect(await site.findings('drift')).toMatchObject([{ severity: 'warning', fixes: [] }]);
  });

  it('is information for a plugin whose library is loaded anew', async () => {
    const both = `<script src="library.js"></script><script src="plugin.js"></script>`;
    expect(await reportOf(pageWith(both.repeat(2)))).toEqual([
      'warning: This page loads the script library.js twice.',
      'information: This page loads the script plugin.js twice.',
    ]);
  });

  it.each(['https://example.org/icons.js', 'js/slider.min.js', 'js/slider-3.2.1.js'])(
    'is information for %s',
    async (address) => {
      const twice = `<script src="${address}"></script>`.repeat(2);
      expect(await reportOf(pageWith(twice))).toEqual([`information: This page loads the script ${address} twice.`]);
    },
  );

  it('is found after a quoted mark that nothing closes', async () => {
    expect(await reportOf(pageWith(`<code>{{#options}}</code>${SCRIPT.repeat(2)}`))).toHaveLength(1);
  });

  it('is left to broken-link where it does not exist', async () => {
    expect(await reportOf(pageWith(SCRIPT.repeat(2)).withFiles())).toEqual([]);
  });

  it.each([
    ['the branches of a condition', `{% if a %}${SCRIPT}{% else %}${SCRIPT}{% endif %}`],
    ['two embeds', SCRIPT.replace('>', ' async>').repeat(2)],
    ['a module', SCRIPT.replace('>', ' type="module">').repeat(2)],
  ])('is not found in %s', async (_, scripts) => {
    expect(await reportOf(pageWith(scripts))).toEqual([]);
  });
});
