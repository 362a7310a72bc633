import { describe, expect, it } from 'vitest';
import { chanceOfExcess } from '../../../server/src/learn/significance';
import { flaggedWhenShuffled } from '../../bench/quality/classes';
import { numbered } from '../../support/files';
import { guide, guidesAndProducts, OFFER, STEPS } from '../../support/pages';
import { Site } from '../../support/site';

const siteWith = (changes: Record<string, unknown> = {}, count?: number) =>
  new Site(Object.entries({ ...guidesAndProducts(count), ...changes }) as [string, string][]);

describe("Fisher's exact test", () => {
  it.each([
    [4, 4, 0, 4, 1 / 70],
    [3, 4, 1, 4, 17 / 70],
    [0, 4, 4, 4, 1],
    // From SciPy's fisher_exact with alternative="greater".
    [30, 100, 100, 1000, 1.880052458e-7],
  ])('%i of %i against %i of %i', (a, m, b, n, chance) => {
    expect(chanceOfExcess({ holders: a, size: m }, { holders: b, size: n }) / chance).toBeCloseTo(1, 6);
  });
});

describe('signature', () => {
  it('marks the start tag of the largest structure, and not its parts', async () => {
    expect(await siteWith().findingsIn('guides/0.html')).toMatchObject([
      {
        code: 'signature',
        severity: 'information',
        range: { start: { line: 13, character: 0 }, end: { line: 13, character: 18 } },
        message: 'This <ol class="steps"> marks the class "guides": it is in 100% of its 20 files, and 0% of the rest.',
        example: { file: 'guides/1.html', range: { start: { line: 13 } } },
      },
    ]);
  });

  it('gives at most five', async () => {
    const blocks = [...'abcdefg'].map((tag) => `<${tag}/>`).join('');
    const files = {
      ...numbered(20, (n) => [`x/${n}.xml`, `<r>${blocks}<n${n}/></r>`]),
      ...numbered(20, (n) => [`y/${n}.xml`, '<r/>']),
    };
    expect(await new Site(Object.entries(files) as [string, string][]).findingsIn('x/0.xml')).toHaveLength(5);
  });

  it('says nothing where a few files could agree by chance', async () => {
    expect(await siteWith({}, 3).findings()).toEqual([]);
  });
});

describe('foreign', () => {
  it("marks another class's block", async () => {
    const site = siteWith({ 'guides/0.html': guide(0, `${STEPS}\n${OFFER}`) });
    expect(await site.findings('foreign')).toMatchObject([
      {
        file: 'guides/0.html',
        range: { start: { line: 14 } },
        message:
          'This <form class="offer"> belongs in "products": it is in 100% of those 20 files, and in none of the other 19 in "guides".',
        example: { file: 'products/0.html' },
      },
    ]);
  });

  it('leaves alone what a good part of the class has', async () => {
    const site = siteWith(numbered(4, (n) => [`guides/${n}.html`, guide(n, STEPS + OFFER)]));
    expect(await site.findings('foreign')).toEqual([]);
  });

  it('leaves alone the same structure under another name', async () => {
    const site = siteWith({ 'guides/0.html': guide(0, STEPS + OFFER.replace('offer', 'feedback')) });
    expect(await site.findings('foreign')).toEqual([]);
  });
});

describe('missing', () => {
  it('marks the element in which the others have the block', async () => {
    expect(await siteWith({ 'guides/0.html': guide(0, '') }).findings('missing')).toMatchObject([
      {
        file: 'guides/0.html',
        range: { start: { line: 12 } },
        message: 'This file lacks the <ol class="steps"> that all 19 other files in "guides" have.',
        example: { file: 'guides/1.html', range: { start: { line: 13 } } },
      },
    ]);
  });

  it('does not give the block a name that only the example has', async () => {
    const named = (n: number) => guide(n, STEPS.replace('class="steps"', `id="${'abcdefghijklmnopqrst'[n]}"`));
    const site = siteWith({ ...numbered(20, (n) => [`guides/${n}.html`, named(n)]), 'guides/0.html': guide(0, '') });
    expect(await site.findings('missing')).toMatchObject([
      { message: expect.stringContaining('lacks the <ol> in <main> that') },
    ]);
  });

  it('does not miss a block that has only been changed', async () => {
    const site = siteWith({ 'guides/0.html': guide(0, STEPS.replace('</ol>', '<li></li></ol>')) });
    expect(await site.findings('missing')).toEqual([]);
  });

  it('expects no HTML in a picture', async () => {
    expect(await siteWith({ 'guides/logo.svg': '<svg><path/></svg>' }).findings('missing', 'foreign')).toEqual([]);
  });
});

describe('misfiled', () => {
  it('finds three files misfiled the same way, and no other', async () => {
    const site = siteWith(numbered(3, (n) => [`guides/${n}.html`, guide(n, OFFER)])).analyse();
    const findings = await site.findings('misfiled');
    expect(findings.map(({ file }) => file)).toEqual(['guides/0.html', 'guides/1.html', 'guides/2.html']);
    expect(findings[1]).toMatchObject({
      message:
        'This file is filed under "guides", and looks like "products": 20 of the 23 files that look so are filed there.',
      suggestedClass: 'products',
      example: { file: 'products/1.html' },
    });
  });

  it('goes as soon as the class is set, before any new analysis', async () => {
    const site = siteWith({ 'guides/0.html': guide(0, OFFER) }).analyse();
    expect(await site.findings('misfiled')).toHaveLength(1);
    site.fileUnder([['guides/0.html', 'products']]);
    expect(await site.findings('misfiled')).toEqual([]);
  });

  it('says nothing between classes that look the same', async () => {
    const site = siteWith(numbered(20, (n) => [`tutorials/${n}.html`, guide(n + 7)])).analyse();
    expect(await site.findings('misfiled')).toEqual([]);
  });
});

it.each([1, 2, 3])('shuffled classes give no finding (seed %i)', async (seed) => {
  expect(await flaggedWhenShuffled(siteWith(), seed)).toBe(0);
});

it('tells why a file was skipped or only partly read', async () => {
  const site = new Site([
    ['empty.xml', ''],
    ['open.xml', '<a>\n<b>'],
  ]);
  expect(await site.findings()).toMatchObject([
    { code: 'unreadable', file: 'empty.xml', message: 'This file was skipped: it is empty.' },
    {
      code: 'unreadable',
      file: 'open.xml',
      message: expect.stringMatching(/^This file was only partly read: .*never closed/),
    },
  ]);
});
