import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../../server/src/syntax/edits/edits';
import { Site } from '../../../support/site';

/** A source and its translation, which the configuration pairs. */
function pair(source: string, translation: string, extension = 'xml', sourceFolder = 'en/') {
  const [theirs, ours] = [`${sourceFolder}a.${extension}`, `de/a.${extension}`];
  const site = new Site([
    [theirs, source],
    [ours, translation],
  ]);
  site.translations = [{ base: '/site', source: sourceFolder || '.', targets: ['de'] }];
  const findings = () => site.findings('stale');
  const messages = async () => (await findings()).map(({ message }) => message);
  const fixed = async () => {
    const edits = (await findings()).flatMap(({ fixes = [] }) => fixes.flatMap((fix) => fix.edits));
    site.write(ours, applyEdits(translation, edits));
    return site.texts.get(ours);
  };
  return { site, findings, messages, fixed };
}

const doc = (content: string) => `<doc>${content}</doc>`;
const entry = (id: string, content = '') => `<entry id="${id}"><p>${id}</p>${content}</entry>`;

describe('a translation is current', () => {
  it.each([
    ['with its own inline markup', '<p>Call <code>f</code> <em>now</em>.</p>', '<p><b>Jetzt</b> f rufen.</p>'],
    ['with text where the source has only markup', '<p><em>Note</em></p>', '<p>Hinweis</p>'],
    ['with its entries sorted anew', entry('a', '<img/>') + entry('b'), entry('b') + entry('a', '<img/>')],
    ['with a block under another name', '<simple>Open the door.</simple>', '<p>Öffne die Tür.</p>'],
    ['with a wrapper more', '<list><i>a1</i><i>b2</i></list>', '<p><list><i>a1</i><i>b2</i></list></p>'],
    ['with an entity spelt out', '&title.usage; <p>Text</p>', '<title>Gebrauch</title><p>Text</p>'],
  ])('in XML, %s', async (_, source, translation) => {
    expect(await pair(doc(source), doc(translation)).messages()).toEqual([]);
  });

  it.each([
    ['with its own head and scripts', '<p>Hi', '<link rel=alternate href=x><p>Hallo<script></script>'],
    [
      'with its own inline markup',
      '<p><a href=x>One</a><h2><code>f</code></h2>',
      '<p><b>Eins</b><br><h2><i>f</i></h2>',
    ],
    ['with a paragraph around the text of an item', '<ul><li>One</ul>', '<ul><li><p>Eins</ul>'],
  ])('in HTML, %s', async (_, source, translation) => {
    expect(await pair(source, translation, 'html').messages()).toEqual([]);
  });
});

describe('a translation is behind', () => {
  it('names the block, marks where it belongs, and links to the source', async () => {
    const { findings } = pair(
      '<doc>\n<p>One</p>\n<p>Two</p>\n<note>Null is deprecated.</note>\n</doc>',
      '<doc>\n<p>Eins</p>\n<p>Zwei</p>\n</doc>',
    );
    expect(await findings()).toMatchObject([
      {
        file: 'de/a.xml',
        severity: 'warning',
        message: 'This page lacks the <note> "Null is deprecated." that en/a.xml has after the second <p>.',
        range: { start: { line: 2, character: 7 } },
        example: { file: 'en/a.xml', range: { start: { line: 3 } } },
        fixes: [{ safe: false }],
      },
    ]);
  });

  it.each([
    [
      'the one among like siblings, by what translating leaves alone',
      '<p>Since 8.1 it throws.</p><p>Since 7.4 it warns.</p><p>Since 5.0 it exists.</p>',
      '<p>Seit 8.1 wirft es.</p><p>Seit 5.0 gibt es das.</p>',
      'This page lacks the <p> "Since 7.4 it warns." that en/a.xml has after the first <p>.',
    ],
    [
      'a block that the source no longer has',
      '<p>One</p>',
      '<p>Eins</p><tip><p>Alt</p></tip>',
      'This page has the <tip> "Alt" that en/a.xml does not have.',
    ],
    [
      'a block among entities',
      '&title; <img/><p>One</p>',
      '&title; <p>Eins</p>',
      'This page lacks the <img> that en/a.xml has at the start of the <doc>.',
    ],
    [
      'an item of a list in running text',
      '<p>Flags: <list>\n<i>A1</i><i>B2</i><i>C3</i></list></p>',
      '<p>Schalter: <list>\n<i>A1</i><i>C3</i></list></p>',
      'This page lacks the <i> "B2" that en/a.xml has after the first <i>.',
    ],
  ])('%s', async (_, source, translation, message) => {
    expect(await pair(doc(source), doc(translation)).messages()).toEqual([message]);
  });

  it('tells of a section of HTML at once, whatever text stands around it', async () => {
    const { messages } = pair('Menu <h1>A</h1><h2>Limits</h2><p>Few</p><pre>x</pre>', 'Menü <h1>A</h1>', 'html');
    expect(await messages()).toEqual([
      'This page lacks 3 blocks that en/a.html has after the <h1>, starting with the <h2> "Limits".',
    ]);
  });

  it('names only the surplus of a glossary that is sorted anew', async () => {
    const glossary = (ids: string, word: string) =>
      `<dl>${[...ids].map((id) => `<dt><a id=${id}></a>${word}<dd>${word}`).join('')}</dl>`;
    const findings = await pair(glossary('abcdef', 'Word'), glossary('edcba', 'Mot'), 'html').messages();
    expect(findings.join()).toMatch(/lacks/);
    expect(findings.join()).not.toMatch(/does not have/);
  });

  it('finds a block among a thousand', async () => {
    const numbers = Array.from({ length: 1000 }, (_, n) => n);
    const list = (word: string, some: number[]) => doc(some.map((n) => `<p>${word} ${n}</p>`).join(''));
    const { messages } = pair(
      list('Step', numbers),
      list(
        'Schritt',
        numbers.filter((n) => n !== 3 && n !== 900),
      ),
    );
    expect((await messages()).map((message) => /"(.*?)"/.exec(message)?.[1])).toEqual(['Step 3', 'Step 900']);
  });

  it('copes with very deep files', async () => {
    const deep = (inside: string) => '<a><b/>'.repeat(5000) + inside + '</a>'.repeat(5000);
    expect(await pair(doc(`<img/>${deep('<c/>')}`), doc(deep(''))).messages()).toHaveLength(1);
  });

  it('gives five findings at most, and says that there are more', async () => {
    const entries = (content: string) => doc([...'abcdefg'].map((id) => entry(id, content)).join(''));
    const messages = await pair(entries('<img/>'), entries('')).messages();
    expect(messages).toHaveLength(5);
    expect(messages[4]).toMatch(/The page has 2 more differences\.$/);
  });

  it('is information where the pair was guessed, and follows edits to either side', async () => {
    const site = new Site(
      ['en', 'de'].flatMap((code) => [1, 2, 3].map((n) => [`${code}/${n}.xml`, doc('<p>A</p>')] as [string, string])),
    );
    expect(await site.findings('stale')).toEqual([]);
    site.write('en/2.xml', doc('<p>A</p><img/>'));
    expect(await site.findings('stale')).toMatchObject([{ file: 'de/2.xml', severity: 'information' }]);
    site.write('de/2.xml', doc('<p>A</p><img/>'));
    expect(await site.findings('stale')).toEqual([]);
  });

  it('keeps its key through edits elsewhere', async () => {
    const [before] = await pair(doc('<p>A</p><note>B</note>'), doc('<p>A</p>')).findings();
    const [after] = await pair(doc('<img/><p>C</p><note>B</note>'), doc('<img/><p>C</p>')).findings();
    expect(after.key).toBe(before.key);
  });
});

describe('a file of messages', () => {
  const strings = (names: string, rest = '') =>
    `<resources>${[...names].map((name) => `\n  <string name="${name}">Text</string>`).join('')}${rest}\n</resources>`;
  const plurals = (...forms: string[]) =>
    `<plurals name="n">${forms.map((form) => `<item quantity="${form}">x</item>`).join('')}</plurals>`;

  it('gets one finding, in any order, and its fix leaves only what is extra', async () => {
    const { messages, fixed } = pair(strings('abcdefgh'), strings('gxca'));
    expect(await messages()).toEqual([
      'This file lacks the entries "b", "d", "e" and 2 more that en/a.xml has, ' +
        'and has the entry "x" that the source does not have.',
    ]);
    await fixed();
    expect(await messages()).toEqual(['This file has the entry "x" that en/a.xml does not have.']);
  });

  it('needs neither what is not translatable nor the same plural forms', async () => {
    const source = strings('a', `<string name="id" translatable="false">x</string>${plurals('one', 'other')}`);
    expect(await pair(source, strings('a', plurals('zero', 'one', 'other'))).messages()).toEqual([]);
  });
});

describe('the fix', () => {
  it.each([
    [
      "takes the translation's indentation and line ends",
      '<?xml version="1.0"?>\n<doc>\n  <p>A</p>\n  <note>\n    <p>B</p>\n  </note>\n</doc>',
      '<?xml version="1.0"?>\r\n<doc>\r\n\t<p>A</p>\r\n</doc>',
      '<?xml version="1.0"?>\r\n<doc>\r\n\t<p>A</p>\r\n\t<note>\r\n\t\t<p>B</p>\r\n\t</note>\r\n</doc>',
    ],
    [
      'keeps the order of several blocks at the start',
      doc('<img/><toc/><p>A</p>'),
      doc('<p>A</p>'),
      doc('<img/><toc/><p>A</p>'),
    ],
    [
      'keeps the blank line before a block, and copies code as it is',
      '<doc>\n <p>A</p>\n\n <code><![CDATA[\n<?php f();\n]]></code>\n</doc>',
      '<doc>\n  <p>A</p>\n</doc>',
      '<doc>\n  <p>A</p>\n\n  <code><![CDATA[\n<?php f();\n]]></code>\n</doc>',
    ],
    ['fills an empty element', '<doc>\n  <p>A</p>\n</doc>', '<doc>\n</doc>', '<doc>\n  <p>A</p>\n</doc>'],
    [
      'stays after an entity that the source has before the block',
      doc('<img/>&title;<toc/><p>A</p>'),
      doc('<img/>&title;<p>A</p>'),
      doc('<img/>&title;<toc/><p>A</p>'),
    ],
    [
      'brings a namespace along',
      '<doc xmlns:x="urn:x"><p>A</p><img x:href="urn:y"/></doc>',
      doc('<p>A</p>'),
      doc('<p>A</p><img x:href="urn:y" xmlns:x="urn:x"/>'),
    ],
  ])('%s', async (_, source, translation, expected) => {
    const { fixed, messages } = pair(source, translation);
    expect(await fixed()).toBe(expected);
    expect(await messages()).toEqual([]);
  });

  it.each([
    ["reaches the source's pictures if the page does", '../'],
    ['leaves the addresses of a translation with its own pictures', ''],
  ])('%s, and links to translated pages', async (_, up) => {
    const figure = (to: string) => `<figure><a href="b.html"><img src="${to}b.png"></a></figure>`;
    const { fixed } = pair(`<img src="a.png">${figure('')}`, `<img src="${up}a.png">`, 'html', '');
    expect(await fixed()).toBe(`<img src="${up}a.png">\n${figure(up)}`);
  });

  it('copies items that have no end tag', async () => {
    const { fixed } = pair('<ul>\n<li>A1\n<li>B2\n</ul>', '<ul>\n<li>A1\n</ul>', 'html');
    expect(await fixed()).toBe('<ul>\n<li>A1\n<li>B2\n</ul>');
  });

  it('does not copy a text that the page has elsewhere', async () => {
    const note = '<note>This sentence has been copied, but not yet translated.</note>';
    const [finding] = await pair(
      doc(`<p>A1</p><p>B2</p><img/>${note}<toc/>`),
      doc(`<p>A1 ${note}</p><p>B2</p>`),
    ).findings();
    expect(finding).toMatchObject({ fixes: [], unfixable: 'the page has its text in another place' });
  });

  it('is not offered while the source is half typed', async () => {
    const [finding] = await pair('<doc><p>A</p><note><p>B', doc('<p>A</p>')).findings();
    expect(finding).toMatchObject({ fixes: [], unfixable: 'one of the two files was only partly read' });
  });
});
