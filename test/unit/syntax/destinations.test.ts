import { expect, it } from 'vitest';
import { destinationOf } from '../../../server/src/syntax/addresses/addresses';

it.each([
  ['b%20c.html#top', '/my site/a.html', '/my site/b c.html#top'],
  ['b.html', 'c:/my site/a.html', 'c:/my site/b.html'],
  ['../../b.html', 'c:/site/a.html', 'c:/b.html'],
  ['../b.html', '//server/share/site/a.html', '//server/share/b.html'],
])('%s in %s leads to %s', (address, page, destination) => {
  expect(destinationOf(address, page)).toBe(destination);
});
