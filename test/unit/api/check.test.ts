import { expect, it } from 'vitest';
import { findingsOf } from '../../../server/src/api/check';
import { Site } from '../../support/site';

it('names a file on which a rule fails, and checks the others', async () => {
  const page = '<!doctype html><body><a href="gone.html">Gone</a></body>';
  const site = new Site(['a.html', 'b.html'].map((id) => [id, page])).withFiles();
  const context = await site.context();
  const parse = (id) => (id === 'a.html' ? Promise.reject(new Error('out of luck')) : context.sources.parse(id));
  expect(await findingsOf({ ...context, sources: { parse } }, {})).toMatchObject([
    { file: 'a.html', code: 'unreadable', message: expect.stringContaining('out of luck') },
    { file: 'b.html', code: 'broken-link' },
  ]);
});
