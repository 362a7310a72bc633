import { expect, it } from 'vitest';
import { Site } from '../../support/site';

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
