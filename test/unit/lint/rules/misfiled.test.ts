import { describe, expect, it } from 'vitest';
import { numbered } from '../../../support/files';
import { guide, guidesAndProducts, OFFER } from '../../../support/samples/pages';
import { Site, siteWith } from '../../../support/site';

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

  it.each([
    ['warning', '#top'],
    ['information', '0.html'],
  ])('is %s where another page of the folder links to %s', async (severity, address) => {
    const neighbour = guide(1).replace('</main>', `<a href="${address}">More</a></main>`);
    const files = { ...guidesAndProducts(), 'guides/0.html': guide(0, OFFER), 'guides/1.html': neighbour };
    const site = new Site(Object.entries(files)).withFiles().analyse();
    expect(await site.findings('misfiled')).toMatchObject([{ file: 'guides/0.html', severity }]);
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
