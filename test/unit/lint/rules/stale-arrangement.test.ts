import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../../server/src/syntax/edits/edits';
import { CODE, DIG, GRABEN, SAEEN, SOW, WAIT, WARTEN } from '../../../support/samples/sentences';
import { Site } from '../../../support/site';

function pair(extension: string, source: string, translation: string) {
  return new Site([
    [`a.${extension}`, source],
    [`a.de.${extension}`, translation],
  ]);
}
const messagesOf = async (site: Site) => (await site.findings('stale')).map(({ message }) => message);
const markdown = (source: string[], translation: string[]) =>
  pair('md', `${source.join('\n\n')}\n`, `${translation.join('\n\n')}\n`);

describe("a translator's arrangement is no finding", () => {
  it.each([
    ['joined paragraphs', [DIG, SOW, CODE], [`${GRABEN} ${SAEEN}`, CODE]],
    ['joined paragraphs without a number', [DIG, WAIT, CODE], [`${GRABEN} ${WARTEN}`, CODE]],
    [
      'joined paragraphs whose number has another ending',
      ['We have dug like this since the 1990s.', DIG, CODE],
      [`So graben wir seit den 1990ern. ${GRABEN}`, CODE],
    ],
    [
      'a line that continues a list item',
      [`- ${WAIT}\n- ${DIG} ${WAIT}`, 'See [the shed](shed.md) for all of the tools.', CODE],
      [`- ${WARTEN}\n- Umgraben, dann jeden Abend gießen.\nSiehe [Schuppen](shed.md).`, CODE],
    ],
    [
      'a short paragraph on a line of a long one',
      [`${DIG} ${WAIT} ${DIG} ${WAIT}`, 'Then rake it until it is level.', CODE, DIG, WAIT, SOW],
      [
        `${GRABEN} ${WARTEN} ${GRABEN} ${WARTEN}\nDann so lange harken, bis alles eben ist.`,
        CODE,
        GRABEN,
        WARTEN,
        SAEEN,
      ],
    ],
    ['joined pictures', ['![](bed.png)', '![](rows.png)', CODE], ['![](bed.png) ![](rows.png)', CODE]],
    [
      'a paragraph right after a block of HTML',
      ['## Bed', `<aside>\n${SOW}\n</aside>`, DIG, '## Tool', CODE],
      ['## Beet', `<aside>\n${SAEEN}\n</aside>\n${GRABEN}`, '## Gerät', CODE],
    ],
    [
      'a list that is run together with its lead-in',
      [DIG, '**In practice:**', `- ${SOW} ${WAIT}\n- Keep 20 cm.`, '## Tool', CODE],
      [GRABEN, `${SAEEN} ${WARTEN}`, '## Gerät', CODE],
    ],
    [
      'sentences that are cut into other paragraphs',
      [CODE, DIG, WAIT, `${DIG} ${WAIT}`, `${WAIT} ${DIG}`, CODE],
      [CODE, `${GRABEN} ${WARTEN} ${GRABEN}`, WARTEN, `${WARTEN} ${GRABEN}`, CODE],
    ],
    [
      'a condensed paragraph under a heading of its own',
      [`${DIG} Ask at the Allotment Society for [a spade](shed.md).`, '## Rows', SOW, CODE],
      ['## Beet', GRABEN, '## Reihen {#rows}', SAEEN, CODE],
    ],
    [
      'a list item for a row',
      [CODE, `| ${SOW} | Seeds |\n| - | - |\n| Dig 30 beds. ${DIG} | Spades |`],
      [CODE, `- ${SAEEN}\n- 30 Beete. ${GRABEN}`],
    ],
    [
      'condensed sentences, each on its line',
      [`${DIG} ${WAIT}`, `${WAIT} ${DIG}`, CODE, DIG, WAIT, SOW],
      [
        'Erst das ganze Beet tief umgraben. Jeden Abend gut gießen.\nGießen, bis sich die ersten Blätter zeigen. Dann noch einmal das ganze Beet tief umgraben.',
        CODE,
        GRABEN,
        WARTEN,
        SAEEN,
      ],
    ],
    [
      'a paragraph split at the end of a line, with a name translated',
      [CODE, `${DIG} ${WAIT} ${SOW}\nThen enter it in the plan under the name "MyGarden".`, CODE, WAIT],
      [
        CODE,
        `${GRABEN} ${WARTEN} ${SAEEN}`,
        'Danach wird es im Plan unter dem Namen "MeinGarten" eingetragen.',
        CODE,
        WARTEN,
      ],
    ],
    ['a split paragraph', [CODE, `${DIG} ${WAIT}`, CODE], [CODE, GRABEN, WARTEN, CODE]],
    [
      'a paragraph in another section',
      ['## Bed', DIG, SOW, '## Tool', CODE],
      ['## Beet', GRABEN, '## Gerät', CODE, SAEEN],
    ],
    ['another level of heading', ['## Bed', DIG, '### Rows', SOW, CODE], ['## Beet', GRABEN, '## Reihen', SAEEN, CODE]],
    ['a list for paragraphs', [CODE, DIG, SOW, CODE], [CODE, `- ${GRABEN}\n- ${SAEEN}`, CODE]],
    [
      'a note at the end',
      [DIG, CODE],
      [GRABEN, CODE, 'Übersetzt vom Gartenverein im Jahr 2020, mit Dank an alle Helfer.'],
    ],
    ['a credit', [DIG, CODE, SOW], [GRABEN, CODE, 'Übersetzung: [Gartenverein](https://example.org/verein)', SAEEN]],
    ['links to the other language', ['# Bed', '[Deutsch](a.de.md)', CODE], ['# Beet', CODE]],
    [
      'its own front matter and comments',
      ['---\ntitle: Bed\n---', DIG],
      ['---\nslug: beet\n---', '<!-- Dig. -->', GRABEN],
    ],
  ])('%s', async (_, source, translation) => {
    expect(await messagesOf(markdown(source, translation))).toEqual([]);
  });

  it('nor are empty paragraphs', async () => {
    expect(await messagesOf(pair('html', `<p>${DIG}<p>&nbsp;<hr><section></section>`, `<p>${GRABEN}`))).toEqual([]);
  });
});

describe('a Markdown page is behind', () => {
  it.each([
    [
      ['## Bed', DIG, SOW, CODE],
      ['## Beet', GRABEN, CODE],
      `This page lacks the paragraph "${SOW}" that a.md has after the first paragraph of the ## section "Bed".`,
    ],
    [
      ['## Bed', DIG, '## The `sow` tool', WAIT, '## Rows', DIG],
      ['## Beet {#bed}', GRABEN, '## Reihen {#rows}', GRABEN],
      'This page lacks the ## section "The sow tool" that a.md has after the ## section "Bed".',
    ],
    [[DIG, '## Rows', SOW, CODE], [GRABEN, SAEEN, CODE], 'This page lacks the heading "Rows" that a.md has.'],
    [
      ['## Bed', SOW, '### Tool', `Run \`dig\` as [the book](book.md) and [the shed](shed.md) say. ${DIG}`],
      ['## Beet', SAEEN, 'Mit `dig` das ganze Beet spatentief umgraben, wie üblich.'],
      'This page lacks the heading "Tool" that a.md has.',
    ],
    [
      [CODE, `> ${SOW}`],
      [CODE, `{{% alert %}}\n${SAEEN}\n{{% /alert %}}`],
      `This page has the {{< alert >}} "${SAEEN}", where a.md has the quotation "${SOW}".`,
    ],
    [
      [CODE, 'Dig the bed well.', 'Rake the bed well.'],
      [CODE, 'Das Beet gut harken.'],
      expect.stringMatching(/^This page has 1 block fewer than a\.md here\. It probably lacks the paragraph "/),
    ],
  ])('%#', async (source, translation, message) => {
    expect(await messagesOf(markdown(source, translation))).toEqual([message]);
  });

  it('and its fix inserts the section', async () => {
    const site = markdown(['## Bed', DIG, '## Tool', 'See [the shed](shed.md).', CODE], ['## Beet', GRABEN]);
    const [{ fixes = [] }] = await site.findings('stale');
    const text = applyEdits(site.texts.get('a.de.md') ?? '', fixes[0].edits);
    expect(text).toBe(`## Beet\n\n${GRABEN}\n\n## Tool\n\nSee [the shed](shed.md).\n\n${CODE}\n`);
  });
});

it('measures a language by the texts that were translated', async () => {
  const table = '| one | two | three |\n| - | - | - |\n| four | five | six |\n| seven | eight | nine |';
  const [dig, wait] = ['先深翻整块菜地。', '每晚浇水至出叶。'];
  const same = Array.from({ length: 12 }, () => [DIG, dig]);
  const site = markdown(
    [table, table, ...same.map(([source]) => source), CODE, DIG, WAIT, CODE],
    [table, table, ...same.map(([, translation]) => translation), CODE, `${dig}${wait}然后松土。`, CODE],
  );
  expect(await messagesOf(site)).toEqual([]);
});

it('pairs the entries of a map by their keys', async () => {
  const map = (...keys: string[]) => `<map>${keys.map((key) => `<keydef keys="${key}"/>`).join('')}</map>`;
  expect(await messagesOf(pair('ditamap', map('spade', 'rake', 'hoe'), map('spade', 'trowel', 'hoe')))).toEqual([
    'This page lacks the <keydef> "rake" that a.ditamap has after the first <keydef>.',
    'This page has the <keydef> "trowel" that a.ditamap does not have.',
  ]);
});
