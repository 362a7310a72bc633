import { expect, it } from 'vitest';
import { commit, HAS_GIT, repositoryWith } from '../support/git';
import { item, MENU, page, pages, withLinkedFiles } from '../support/samples/pages';
import { actionsOn, apply, codesOf, eventually, serverOn } from './server';

const SITE = withLinkedFiles({ ...pages(4), 'events.html': '' });
const EDITED = page(0, { menu: [...MENU, item('events')] });
const text = (words: string) => `<html><body><p>${words}</p></body></html>`;
const MANUAL = {
  '.subtree-lens.json': '{ "translations": { "source": "en", "targets": ["de"] } }',
  'en/a.html': text('Kept'),
  'de/a.html': text('Bleibt'),
};

it.runIf(HAS_GIT)(
  'an edit is unfinished from the last commit on, and its quick fix goes to the other pages',
  async () => {
    const folder = repositoryWith(SITE);
    const { client } = await serverOn({}, { folders: [folder], modern: true });
    await client.open('0.html', EDITED);
    await codesOf(client, '0.html').toEqual(['unfinished']);
    const [action] = await actionsOn(client, '0.html', 'unfinished');
    expect(action.title).toBe('Apply this edit to the 3 other pages');
    const { edit } = await client.connection.sendRequest('codeAction/resolve', action);
    expect(edit.documentChanges.map(({ edits }) => edits[0].newText.trim())).toEqual(Array(3).fill(item('events')));
    commit(folder, { '0.html': EDITED });
    await codesOf(client, '0.html').not.toContain('unfinished');
  },
);

it.runIf(HAS_GIT)('without trust, a page is compared with itself as it was opened, and git is left alone', async () => {
  const folder = repositoryWith({ ...SITE, ...MANUAL }, { 'en/a.html': text('Deleted') });
  const { client } = await serverOn({}, { folders: [folder], settings: { untrusted: true } });
  await client.open('0.html', EDITED);
  await client.open('1.html');
  await client.edit('1.html', page(1).replace('>news<', '>blog<'));
  await codesOf(client, '1.html').toEqual(['unfinished']);
  expect(await client.request('subtreeLens/translations', {})).toMatchObject([{ behind: [] }]);
  expect(client.diagnosticsOf('0.html').map(({ code }) => code)).not.toContain('unfinished');
});

it.runIf(HAS_GIT)('a translation that is still right stays so until its source is reworded again', async () => {
  const folder = repositoryWith(MANUAL, { 'en/a.html': text('Retained') });
  const { client } = await serverOn({}, { folders: [folder] });
  await codesOf(client, 'de/a.html').toEqual(['stale']);
  expect(await client.request('subtreeLens/translations', {})).toMatchObject([{ behind: [{ reworded: 1 }] }]);
  await apply(client, 'de/a.html', 'stale', /^The translation is still right$/);
  await codesOf(client, 'de/a.html').toEqual([]);
  await client.open('en/a.html', text('Deleted'));
  await eventually(() => client.diagnosticsOf('de/a.html').at(0)?.message).toContain('"Kept" is now "Deleted"');
});
