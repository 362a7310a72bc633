import { describe, expect, it } from 'vitest';
import { numbered } from '../../../support/files';
import { guide, OFFER, STEPS } from '../../../support/samples/pages';
import { siteWith } from '../../../support/site';

describe('foreign', () => {
  it("marks another class's block", async () => {
    const site = siteWith({ 'guides/0.html': guide(0, `${STEPS}\n${OFFER}`) });
    expect(await site.findings('foreign')).toMatchObject([
      {
        file: 'guides/0.html',
        severity: 'information',
        range: { start: { line: 14 } },
        message:
          'This <form class="offer"> is typical of "products": it is in 100% of those 20 files, and in none of the other 19 in "guides".',
        example: { file: 'products/0.html' },
      },
    ]);
  });

  it('leaves alone what a good part of the class has', async () => {
    const site = siteWith(numbered(4, (n) => [`guides/${n}.html`, guide(n, STEPS + OFFER)]));
    expect(await site.findings('foreign')).toEqual([]);
  });

  it('leaves alone a lone leaf', async () => {
    const products = numbered(20, (n) => [`products/${n}.html`, guide(n, `${OFFER}<hr>`)]);
    const site = siteWith({ ...products, 'guides/0.html': guide(0, `${STEPS}<hr>`) });
    expect(await site.findings('foreign')).toEqual([]);
  });

  it('leaves alone the same structure under another name', async () => {
    const site = siteWith({ 'guides/0.html': guide(0, STEPS + OFFER.replace('offer', 'feedback')) });
    expect(await site.findings('foreign')).toEqual([]);
  });
});
