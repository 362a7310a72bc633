import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Site } from '../../../support/site';
import { applySync } from '../../../support/site-edits';

const PAGES = { Home: 'index.html', News: 'news.html', Shop: 'shop/index.html', Jobs: 'about/us/jobs.html' };
type Name = keyof typeof PAGES;
const ALL = Object.keys(PAGES) as Name[];

/** Ways to write the current item. `$` is its address, and `#` its text. */
const CURRENT_FORMS = [
  '<li class="active"><a href="$">#</a></li>',
  '<li><a href="$" aria-current="page">#</a></li>',
  '<li><strong>#</strong></li>',
  '<li id="here"><a href="$"><b>#</b></a></li>',
  '<li class="current"><a href="">#</a></li>',
  '<li class="active"><a href="$"># <span>(current)</span></a></li>',
];

function pageFor(own: Name, names: Name[], form = CURRENT_FORMS[0], lineBreak = '\n') {
  const folder = PAGES[own].split('/').slice(0, -1);
  const addressOf = (name: Name) =>
    name === own ? PAGES[name].split('/').at(-1) : '../'.repeat(folder.length) + PAGES[name];
  const items = names.map((name) =>
    (name === own ? form : '<li><a href="$">#</a></li>').replace('#', name).replace('$', addressOf(name)),
  );
  return [
    '<html><body>',
    '<nav>',
    `  <h2>${own} page</h2>`,
    ...items.map((item) => `  ${item}`),
    '</nav>',
    `<p>${own}</p></body></html>`,
  ].join(lineBreak);
}

const siteOf = (files: Record<string, string>) => new Site(Object.entries(files));
const inBody = (markup: string) => `<html><body>\n${markup}</body></html>`;
const nav = (...names: string[]) => `<nav>${names.map((name) => `<a href="${name}.html">${name}</a>`).join('')}</nav>`;

describe('sync', () => {
  it('gives each page the new menu with its own addresses, heading and current item, and then has nothing to do', async () => {
    const change = fc.record({
      source: fc.constantFrom(...ALL),
      order: fc.shuffledSubarray(ALL, { minLength: ALL.length }),
      form: fc.constantFrom(...CURRENT_FORMS),
      lineBreak: fc.constantFrom('\n', '\r\n'),
    });
    await fc.assert(
      fc.asyncProperty(change, async ({ source, order, form, lineBreak }) => {
        const textOf = (name: Name, others: Name[]) =>
          name === source ? pageFor(name, order, form) : pageFor(name, others, form, lineBreak);
        const site = new Site(ALL.map((name) => [PAGES[name], textOf(name, ALL)]));
        await applySync(site, PAGES[source], 1);
        expect(Object.fromEntries(site.texts)).toEqual(
          Object.fromEntries(ALL.map((name) => [PAGES[name], textOf(name, order)])),
        );
        expect(await applySync(site, PAGES[source], 1)).toMatchObject({ changed: [], leftOut: [] });
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  it('marks the item of a page that is new to the menu', async () => {
    const site = new Site(ALL.map((name) => [PAGES[name], pageFor(name, name === 'Home' ? ALL : ALL.slice(0, 3))]));
    await applySync(site, 'index.html', 1);
    expect(site.texts.get(PAGES.Jobs)).toBe(pageFor('Jobs', ALL));
  });

  it('tells which pages it leaves out and why, and names what it deletes', async () => {
    const site = siteOf({
      'source.html': inBody(nav('a', 'b', 'c', 'new')).replace('<html>', '<html lang="en">'),
      '1.html': inBody(nav('a', 'b', 'c', 'old')),
      '2.html': inBody(nav('a', 'b', 'c', 'old', 'mine')),
      'bare.html': inBody('<p>Text</p>'),
      'open.html': inBody(nav('a', 'b', 'c', 'old').replace('</nav>', '')),
      'other.html': inBody(nav('a', 'x', 'y')),
      'template.html': inBody(nav('a', 'b', 'c', 'old').replace('</nav>', '{% endif %}</nav>')),
      'translated.html': inBody(nav('a', 'b', 'c')).replace('<html>', '<html lang="de">'),
    });
    expect(await applySync(site, 'source.html', 1)).toMatchObject({
      changed: [
        { file: '1.html', losses: ['the link "old"'] },
        { file: '2.html', losses: ['the link "old"'] },
      ],
      leftOut: [
        { file: 'bare.html', reason: 'it has no <nav>' },
        { file: 'open.html', reason: 'its <nav> is never closed' },
        { file: 'other.html', reason: 'its <nav> holds other items' },
        { file: 'template.html', reason: 'template logic stands in that place' },
        { file: 'translated.html', reason: 'it is in another language' },
      ],
    });
  });

  it("keeps a page's title, description and encoding in <head>", async () => {
    const head = (own: string, sheets: string[], more = '') =>
      `<html><head><title>${own}</title>${sheets.map((name) => `<link rel="stylesheet" href="${name}">`).join('')}${more}</head></html>`;
    const description = '<meta name="description" content="Ours"><meta charset="latin1">';
    const site = siteOf({
      'a.html': head('A', ['1.css', '2.css'], '<link rel="canonical" href="a.html"><meta charset="utf-8">'),
      'b.html': head('B', ['1.css'], description),
    });
    await applySync(site, 'a.html', 0);
    expect(site.texts.get('b.html')).toBe(head('B', ['1.css', '2.css'], description));
  });

  it('points a link within the source at the source', async () => {
    const menu = (to: string) => nav('a', 'b').replace('</nav>', `<a href="${to}">Team</a></nav>`);
    const site = siteOf({
      'index.html': inBody(`${menu('#team')}<p id="team">We</p>`),
      'c.html': inBody(nav('a', 'b')),
    });
    await applySync(site, 'index.html', 1);
    expect(site.texts.get('c.html')).toBe(inBody(menu('index.html#team')));
  });

  it('touches only the lines that differ', async () => {
    const menu = (...lines: string[]) => inBody(`<nav>\n${lines.join('\n')}\n</nav>`);
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => `<a href="${name}.html">${name}</a>`);
    const site = siteOf({ 'source.html': menu(a, b, c, d), 'odd.html': menu(`   ${b}  `, `\t${c}`) });
    expect((await applySync(site, 'source.html', 1)).changed[0].edits).toHaveLength(2);
    expect(site.texts.get('odd.html')).toBe(menu(`   ${a}`, `   ${b}  `, `\t${c}`, `\t${d}`));
  });

  it('leaves out another release of the site', async () => {
    const site = new Site(
      ['v1', 'v2'].flatMap((folder) => ['a', 'b'].map((name) => [`${folder}/${name}.html`, inBody(nav('a', 'b'))])),
    );
    const { changed, leftOut } = await applySync(site, 'v2/a.html', 1);
    expect([changed, leftOut.map(({ file }) => file)]).toEqual([[], ['v1/a.html', 'v1/b.html']]);
  });

  it.each<[string, (n: number) => string]>([
    ['link to the next page', (n) => `<a href="${n + 1}.html">Next »</a>`],
    ['link to its translation', (n) => `<a href="fr/${n}.html">Français</a>`],
    ['introduction', (n) => `<p>Words about topic ${n}</p>`],
    ['picture', (n) => `<div style="background: url(${n}.jpg)"></div>`],
    ['unfolded section', (n) => `<details${n === 1 ? ' open' : ''}><a href="x.html">X</a></details>`],
    ['menu for small screens', (n) => `</nav><nav>${nav('a', 'b', 'c', ...(n > 0 ? ['d'] : [])).slice(5, -6)}`],
  ])("keeps each page's %s", async (_, ownOf) => {
    const pageWith = (n: number, ...names: string[]) => inBody(nav(...names).replace('</nav>', `${ownOf(n)}</nav>`));
    const site = new Site(
      [0, 1, 2, 3].map((n) => [`${n}.html`, pageWith(n, 'a', 'b', 'c', ...(n === 0 ? ['d'] : []))]),
    );
    await applySync(site, '0.html', 1);
    expect([...site.texts.values()]).toEqual([0, 1, 2, 3].map((n) => pageWith(n, 'a', 'b', 'c', 'd')));
  });

  it('takes a footer of text alone', async () => {
    const footer = (year: number) => inBody(`<footer>Copyright ${year} Acme</footer>`);
    const site = siteOf({ 'a.html': footer(2026), 'b.html': footer(2024) });
    await applySync(site, 'a.html', 1);
    expect(site.texts.get('b.html')).toBe(footer(2026));
  });

  it('refuses a line without a block', async () => {
    await expect(applySync(siteOf({ 'a.html': inBody('<p>Text</p>') }), 'a.html', 1)).rejects.toThrow(
      /^a.html:2: no block/,
    );
  });
});
