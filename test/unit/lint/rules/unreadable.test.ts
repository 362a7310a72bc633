import { expect, it } from 'vitest';
import { Site } from '../../../support/site';

it.each([
  ['data.xml', '{"a": 1}', 'This file was skipped: it holds JSON.'],
  ['open.xml', '<a>\n<b>', 'This file was only partly read: <b> is never closed.'],
  ['logo.svg', '<svg width=1/>', "This file was only partly read: an attribute's value lacks its quotes."],
  ['partials/a.html', 'version https://git-lfs.github.com/spec/v1', 'run "git lfs pull"'],
])('tells what is wrong with %s', async (file, text, message) => {
  expect(await new Site([[file, text]]).findings()).toMatchObject([
    { code: 'unreadable', file, message: expect.stringContaining(message) },
  ]);
});

it.each([
  ['empty.xml', ''],
  ['blank.html', ' \n'],
  ['verification.html', 'site-verification: 123'],
  ['page.html', '{% include "menu.html" %}'],
  ['licence.svg', '<!-- Nothing but a comment. -->'],
  ['sprite.svg', '<svg hidden><symbol id="a"/></svg>'],
  ['all.svg', '<symbol id=a></symbol><symbol id=b></symbol>'],
  ['_includes/feed-head.xml', '<feed><title/>'],
  ['_end.xml', '<entry/></feed>'],
  ['templates/mail.xml', 'Dear <name/>'],
])('says nothing of %s, which stays listed as skipped or partly read', async (file, text) => {
  const site = new Site([[file, text]]);
  expect(site.corpus.file(file)?.problem).toBeDefined();
  expect(await site.findings()).toEqual([]);
});
