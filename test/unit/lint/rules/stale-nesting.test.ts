import { describe, expect, it } from 'vitest';
import { CODE, DIG, GRABEN, SAEEN, SOW, WAIT, WARTEN } from '../../../support/samples/sentences';
import { Site } from '../../../support/site';

async function messagesOf(source: string[], translation: string[]): Promise<string[]> {
  const site = new Site([
    ['a.md', `${source.join('\n\n')}\n`],
    ['a.de.md', `${translation.join('\n\n')}\n`],
  ]);
  return (await site.findings('stale')).map(({ message }) => message);
}

const [RUN, STARTEN] = ['Run `sow` with `--rows` and `--depth`.', 'Starte `sow` mit `--rows` und `--depth`.'];

describe('other indentation is no finding', () => {
  it.each([
    [
      "an admonition's body in the translation",
      [DIG, `!!! note\n    ${RUN}`, CODE],
      [GRABEN, '!!! note', STARTEN, CODE],
    ],
    ["an admonition's body in the source", [DIG, '!!! note', RUN, CODE], [GRABEN, `!!! note\n    ${STARTEN}`, CODE]],
    [
      'translated code after its list item',
      [`- ${DIG}\n- ${SOW}`, '  ```\n  plant beans beside peas\n  ```', '## Care', WAIT],
      [
        `- ${GRABEN}\n- ${SAEEN}`,
        '```\npflanze Bohnen neben Erbsen und Kohl, Lauch, Salat und Rettich\n```',
        '## Pflege',
        WARTEN,
      ],
    ],
    [
      'quotations that read as code',
      [CODE, `    > ${DIG}`, `    > ${SOW}`, `    > ${WAIT}`, '## Care', WAIT],
      [CODE, `> ${GRABEN}`, `> ${SAEEN}`, `> ${WARTEN}`, '## Pflege', WARTEN],
    ],
    ['one quotation that reads as code', [CODE, `    > ${SOW}`, CODE], [CODE, `> ${SAEEN}`, CODE]],
    [
      'a quotation with another link that continues a paragraph',
      [CODE, SOW, `> ${DIG} [More](spade.md)`, CODE],
      [CODE, `${SAEEN}\n     > ${GRABEN} [Mehr](schaufel.md)`, CODE],
    ],
  ])('%s', async (_, source, translation) => {
    expect(await messagesOf(source, translation)).toEqual([]);
  });
});

it('still finds an admonition that has only a title', async () => {
  expect(await messagesOf([DIG, '!!! note "New"', RUN, CODE], [GRABEN, STARTEN, CODE])).toEqual([
    expect.stringContaining('lacks the !!! note'),
  ]);
});

it('tells joined code blocks from a lost one', async () => {
  const source = [DIG, '```\ndig\n```', '```\nrake\n```', WAIT];
  expect(await messagesOf(source, [GRABEN, '```\ndig\nrake\n```', WARTEN])).toEqual([]);
  expect(await messagesOf(source, [GRABEN, '```\ndig\n```', WARTEN])).toEqual([
    expect.stringContaining('lacks the code block "rake"'),
  ]);
});

it('pairs a section that breaks off with the one that starts alike', async () => {
  const source = ['## Bed', DIG, '```\ndig\n```', WAIT, DIG, WAIT, DIG, '## Next', DIG, WAIT];
  expect(await messagesOf(source, ['## Beet', GRABEN, '```\ngraben\n```', WARTEN])).toContainEqual(
    expect.stringContaining('lacks the ## section "Next"'),
  );
});
