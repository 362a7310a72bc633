import { describe, expect, it } from 'vitest';
import { numbered } from '../../../support/files';
import { guide, STEPS } from '../../../support/samples/pages';
import { siteWith } from '../../../support/site';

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
