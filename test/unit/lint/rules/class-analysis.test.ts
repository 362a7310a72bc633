import { describe, expect, it } from 'vitest';
import { numbered, type Files } from '../../../support/files';
import { guide, OFFER, STEPS } from '../../../support/samples/pages';
import { Site } from '../../../support/site';

const RULES = ['misfiled', 'missing', 'foreign'];
const siteOf = (files: Files) => new Site(Object.entries(files) as [string, string][]);
const flagged = async (site: Site) => [...new Set((await site.analyse().findings(...RULES)).map(({ file }) => file))];
const reasonOf = async (site: Site) => (await site.analysis).folders?.reason;

/** Two folders of pages that are built differently. The first page of the first is built like the second's. */
const twoKinds = (first: string, second: string, count = 20) => ({
  ...numbered(count, (n) => [`${first}/${n}.html`, guide(n, n === 0 ? OFFER : STEPS)]),
  ...numbered(count, (n) => [`${second}/${n}.html`, guide(n, OFFER)]),
});

const project = (n: number) => `<project><name/><dependencies>${'<dependency/>'.repeat(n)}</dependencies></project>`;
const icon = (n: number, shape: string) => `<svg><g>${shape}</g>${'<path/>'.repeat(n)}</svg>`;

describe('folders as a guess at classes', () => {
  it('give warnings where they are clear kinds', async () => {
    const site = siteOf(twoKinds('guides', 'products'));
    expect(await flagged(site)).toEqual(['guides/0.html']);
    expect(await reasonOf(site)).toMatch(/^structure clearly tells the folder of 9\d%/);
  });

  it.each<[string, Files, string]>([
    ['sources beside tests', twoKinds('src', 'test'), 'a part of a project'],
    ['versions', twoKinds('v1', 'v2.0'), 'a version'],
    ['small', twoKinds('guides', 'products', 7), 'fewer than two'],
    [
      'icons beside pages',
      {
        ...numbered(20, (n) => [`pages/${n}.html`, guide(n)]),
        ...numbered(20, (n) => [`icons/${n}.svg`, icon(n, '<rect/><rect/>')]),
        'pages/logo.svg': icon(1, '<rect/><rect/>'),
      },
      'drawings',
    ],
    [
      'modules',
      {
        ...numbered(20, (n) => [`parser/${n}/pom.xml`, project(n)]),
        ...numbered(8, (n) => [`engine/${n}/pom.xml`, project(n)]),
        ...numbered(12, (n) => [`engine/${n}/beans.xml`, `<beans>${'<bean/>'.repeat(n)}</beans>`]),
      },
      'different root elements',
    ],
    [
      'topics',
      numbered(60, (n) => [`${['soil', 'seeds', 'pests'][n % 3]}/${n}.html`, guide(n % 7, n === 0 ? OFFER : STEPS)]),
      'only',
    ],
  ])('give none where they are %s', async (_, files, reason) => {
    const site = siteOf(files);
    expect(await flagged(site)).toEqual([]);
    expect(await reasonOf(site)).toContain(reason);
  });

  it("leave alone a folder's index page, and what lies deeper than its like", async () => {
    const apart = { 'guides/index.html': guide(1, OFFER), 'guides/drafts/old/1.html': guide(1, OFFER) };
    expect(await flagged(siteOf({ ...twoKinds('guides', 'products'), ...apart }))).toEqual(['guides/0.html']);
  });

  it('keep their signatures while the warnings are held back', async () => {
    const site = siteOf(twoKinds('src', 'test')).analyse();
    expect(await site.findingsIn('src/1.html')).toMatchObject([{ code: 'signature' }]);
  });

  it('do not become classes by one row in the table', async () => {
    const site = siteOf(twoKinds('src', 'test'));
    site.fileUnder([['src/0.html', 'src']]);
    expect(await flagged(site)).toEqual([]);
  });
});

describe('declared folders', () => {
  it('give warnings whatever their names', async () => {
    expect(await flagged(siteOf(twoKinds('src', 'test')).declareFolders(true))).toEqual(['src/0.html']);
  });

  it('give no classes when turned off', () => {
    expect(siteOf(twoKinds('guides', 'products')).declareFolders(false).corpus.classes.names).toEqual([]);
  });

  it('give no finding in a lone language folder, but do in a folder that is only named like one', async () => {
    const others = numbered(30, (n) => [`${['news', 'events', 'team'][n % 3]}/${n}.html`, `<p>${'<br>'.repeat(n)}`]);
    const originals = numbered(20, (n) => [`${n}.html`, guide(n)]);
    const files = { ...twoKinds('it', 'products'), ...others };
    expect(await flagged(siteOf(files).declareFolders(true))).toContain('it/0.html');
    expect(await flagged(siteOf({ ...files, ...originals }).declareFolders(true))).not.toContain('it/0.html');
  });

  it('give no finding if they are languages', async () => {
    const site = siteOf(twoKinds('en', 'pt-BR')).declareFolders(true).analyse();
    expect(await site.findings(...RULES, 'signature')).toEqual([]);
  });
});

describe('a file of many trees', () => {
  const [ASKS, TELLS] = ['(SQ (WHNP (WP who)) (VP (VB is)))', '(S (NP (PRP we)) (VP (VBD were)))'];
  const file = (sentence: string) => Array.from({ length: 6 }, (_, n) => `(ROOT ${sentence} (X w${n}))\n`).join('');
  const treebank = (changes: Files) =>
    siteOf({
      ...numbered(10, (n) => [`asking/${n}.ptb`, file(ASKS)]),
      ...numbered(10, (n) => [`telling/${n}.ptb`, file(TELLS)]),
      ...changes,
    });
  const withOneOdd = { 'asking/0.ptb': `${file(ASKS)}(ROOT ${TELLS})` };

  it('is misfiled as a whole, once', async () => {
    const site = treebank({ 'asking/0.ptb': file(TELLS) }).analyse();
    expect(await site.findings(...RULES)).toMatchObject([
      { file: 'asking/0.ptb', wholeFile: true, message: expect.stringContaining('10 of the 11 files') },
    ]);
  });

  it('is not misfiled for one odd tree', async () => {
    expect(await flagged(treebank(withOneOdd).declareFolders(true))).toEqual([]);
  });

  it('has a tree judged alone if a row names it', async () => {
    const site = treebank(withOneOdd);
    site.corpus.stateClasses({ globs: [], rows: [{ path: '/site/asking/0.ptb', tree: 7, className: 'asking' }] });
    expect(await site.analyse().findings('misfiled')).toMatchObject([{ document: 'asking/0.ptb#7', wholeFile: false }]);
  });
});
