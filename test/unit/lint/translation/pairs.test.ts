import { describe, expect, it } from 'vitest';
import { untranslatedIn } from '../../../../server/src/lint/translation/edition';
import { pathsPairedByLanguage } from '../../../../server/src/lint/translation/paired-paths';
import { pairingOf } from '../../../../server/src/lint/translation/pairs';
import { Site } from '../../../support/site';

const PAGE = '<doc><p>Text</p></doc>';
const siteOf = (...ids: string[]) => new Site(ids.map((id) => [id, PAGE]));
/** Three files, with `a`, `b` and `c` for the `%`. */
const three = (...patterns: string[]) => patterns.flatMap((pattern) => [...'abc'].map((n) => pattern.replace('%', n)));

function pairsIn(site: Site) {
  const pairing = pairingOf(site.corpus, site.translations);
  return site.corpus.documents.flatMap((document) => {
    const pair = pairing.pairOf(document);
    return pair ? `${pair.edition.language}: ${document.id} < ${pair.source.id}` : [];
  });
}

describe('with no configuration', () => {
  it.each([
    ['de', 'de/%.xml', 'en/%.xml'],
    ['pt-BR', 'docs/pt-BR/guide/%.html', 'docs/en/guide/%.html'],
    ['zh-CN', 'zh_CN/%.xml', 'en_US/%.xml'],
    ['ja', 'ja/%.html', '%.html'],
    ['de', '%.de.html', '%.html'],
    ['fr', 'help/%_fr.xml', 'help/%_en.xml'],
    ['de', 'de/%.de.html', 'en/%.en.html'],
    ['it', 'it/%.xml', 'en/%.xml'],
    ['en', 'en/%.xml', '%.xml'],
    ['zh-Hant-TW', '%.zh-Hant-TW.md', '%.md'],
    ['es-419', 'content/es-419/%.md', 'content/en/%.md'],
    ['de', 'content.de/%.md', 'content.en/%.md'],
    ['fr', 'docs/fr/docs/%.md', 'docs/en/docs/%.md'],
    ['zh-CN', 'src/content/docs/zh-cn/%.mdx', 'src/content/docs/%.mdx'],
    ['ja', 'i18n/ja/docusaurus-plugin-content-docs/current/%.md', 'docs/%.md'],
    ['ja', 'i18n/ja/docusaurus-plugin-content-docs/version-1/%.md', 'versioned_docs/version-1/%.md'],
    ['ja', 'i18n/ja/docusaurus-plugin-content-blog/%.md', 'blog/%.md'],
    ['ko', 'translations/ko/%.md', '%.md'],
    ['fr', 'doc/fr/%.html', 'doc/us/%.html'],
  ])('pairs %s in %s with %s', (language, translation, source) => {
    const expected = [...'abc'].map((n) => `${language}: ${translation} < ${source}`.replaceAll('%', n));
    expect(pairsIn(siteOf(...three(translation, source)))).toEqual(expected);
  });

  it('takes English as the source even if it is smaller, and else the fullest', () => {
    expect(pairsIn(siteOf(...three('de/%.xml', 'en/%.xml'), 'de/d.xml'))[0]).toBe('de: de/a.xml < en/a.xml');
    expect(pairsIn(siteOf(...three('de/%.xml', 'fr/%.xml'), 'fr/d.xml'))[0]).toBe('de: de/a.xml < fr/a.xml');
  });

  it('takes a folder of any name for the source if its pages say that they are English', () => {
    const site = siteOf(...three('br/%.html', 'fr/%.html'));
    for (const id of three('master/%.html')) site.write(id, '<html lang="en"><p>Text');
    expect(pairsIn(site)).toContain('fr: fr/a.html < master/a.html');
  });

  it.each([
    ['zh-CN', 'README.zh-CN.md'],
    ['zh-CN', 'README_CN.md'],
    ['it', 'README-it.md'],
    ['ja', 'docs/README.ja.md'],
  ])('pairs a lone README in %s, as %s', (language, name) => {
    expect(pairsIn(siteOf('README.md', name))).toEqual([`${language}: ${name} < README.md`]);
  });

  it('takes a rare language beside a common one, and no topic', () => {
    const site = siteOf(...three('%.md', 'de/%.md', 'sat/%.md', 'api/%.md'), 'new/a.md');
    expect(pairingOf(site.corpus).editions.map(({ language }) => language)).toEqual(['de', 'sat']);
  });

  it('pairs by names alone the files that have the language after their extension', () => {
    const paths = ['/a.html', '/a.html.fr', '/b.html', '/b.html.in'];
    expect([...pathsPairedByLanguage(paths)].sort()).toEqual(['/a.html', '/a.html.fr']);
  });

  it('needs three pairs, unless another folder there has them', () => {
    expect(pairsIn(siteOf('en/a.xml', 'en/b.xml', 'de/a.xml', 'de/b.xml'))).toEqual([]);
    expect(pairsIn(siteOf(...three('de/%.xml', 'en/%.xml'), 'fr/a.xml'))).toContain('fr: fr/a.xml < en/a.xml');
  });

  it.each(['it/%.xml', '%.id.xml', 'no/%.xml'])(
    'takes %s for a language only if the pages are built alike',
    (marked) => {
      const site = siteOf(...three('%.xml', marked));
      expect(pairsIn(site)).toHaveLength(3);
      for (const id of three(marked)) site.write(id, '<doc><table/></doc>');
      expect(pairsIn(site)).toEqual([]);
    },
  );

  it('takes neither the last word of a name for a language, nor pictures for pages', () => {
    expect(pairsIn(siteOf(...three('%.xml', '%-id.xml', '%_sa.xml', 'en/%.svg', 'de/%.svg')))).toEqual([]);
  });

  it("pairs Android's strings at once, and none of its other resources", () => {
    const files = [
      'values',
      'values-it',
      'values-pt-rBR',
      'values-b+sr+Latn',
      'values-sat',
      'values-night',
      'values-car',
    ].flatMap((folder) => ['strings', 'dimens'].map((name) => `res/${folder}/${name}.xml`));
    expect(pairsIn(siteOf(...files))).toEqual([
      'sr-Latn: res/values-b+sr+Latn/strings.xml < res/values/strings.xml',
      'it: res/values-it/strings.xml < res/values/strings.xml',
      'pt-BR: res/values-pt-rBR/strings.xml < res/values/strings.xml',
      'sat: res/values-sat/strings.xml < res/values/strings.xml',
    ]);
  });

  it('follows files that come and go', () => {
    const site = siteOf(...three('de/%.xml', 'en/%.xml'));
    expect(pairsIn(site)).toHaveLength(3);
    site.remove('en/c.xml');
    site.write('en/d.xml', PAGE);
    expect(pairsIn(site)).toEqual([]);
    site.write('de/d.xml', PAGE);
    expect(pairsIn(site)).toHaveLength(3);
  });

  it('counts as untranslated neither other languages nor other kinds of file', () => {
    const site = siteOf(...three('%.html', 'de/%.html'), 'fr/a.html', 'd.html', 'sitemap.xml', 'de/old.html');
    const german = pairingOf(site.corpus).editions.filter(({ language }) => language === 'de');
    expect(german.map((edition) => [untranslatedIn(edition), edition.orphans])).toEqual([
      [['/site/d.html'], ['/site/de/old.html']],
    ]);
  });
});

describe('the configuration', () => {
  const configured = (source: string, target: string, ...ids: string[]) =>
    pairsIn(Object.assign(siteOf(...ids), { translations: [{ base: '/site', source, targets: [target] }] }));

  it.each([
    ['en', 'de', 'de', 'de/x/a.xml', 'en/x/a.xml'],
    ['en', 'de', 'de', 'docs/de/a.xml', 'docs/en/a.xml'],
    ['.', 'it', 'it', 'it/a.html', 'a.html'],
    ['./en/', './de/', 'de', 'de/a.xml', 'en/a.xml'],
    ['docs', 'i18n/*', 'ja', 'i18n/ja/x/a.xml', 'docs/x/a.xml'],
    ['docs', 'docs/de', 'de', 'docs/de/a.xml', 'docs/a.xml'],
    ['docs/en', 'docs/*', 'de', 'docs/de/a.xml', 'docs/en/a.xml'],
    ['english', 'deutsch', 'deutsch', 'deutsch/a.xml', 'english/a.xml'],
    ['doc-en', 'doc-de', 'doc-de', 'doc-de/a.xml', 'doc-en/a.xml'],
    ['*.html', '*.de.html', 'de', 'x/user-id.de.html', 'x/user-id.html'],
    ['*.en.html', '*.{de,ja}.html', 'ja', 'a.ja.html', 'a.en.html'],
    ['src/**/*.xml', 'out/de/**/*.xml', 'de', 'out/de/x/a.xml', 'src/x/a.xml'],
    ['*/en', '*/de', 'de', 'm/de/a.xml', 'm/en/a.xml'],
    ['res/values', 'res/values-*', 'de', 'res/values-de/strings.xml', 'res/values/strings.xml'],
    ['de', 'en', 'en', 'en/a.xml', 'de/a.xml'],
  ])('pairs %s with %s', (source, target, language, translation, original) => {
    expect(configured(source, target, translation, original)).toEqual([`${language}: ${translation} < ${original}`]);
  });

  it.each([
    ['en', 'de'],
    ['english', 'deutsch'],
  ])('keeps apart the modules that have %s and %s', (en, de) => {
    expect(configured(en, de, `m/${en}/a.xml`, `n/${en}/a.xml`, `m/${de}/a.xml`, `o/${de}/a.xml`)).toEqual([
      `${de}: m/${de}/a.xml < m/${en}/a.xml`,
    ]);
  });

  it('settles it: no other language is guessed', () => {
    expect(configured('en', 'de', ...three('en/%.xml', 'fr/%.xml'))).toEqual([]);
  });
});
