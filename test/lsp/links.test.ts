import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { numbered, writeFiles } from '../support/files';
import { CREATED, DELETED } from '../support/lsp-client';
import { actionsOn, codesOf, eventually, serverOn } from './server';

const PAGE = '<!doctype html><a href="team.html">Team</a><img src="img/logo.png">';
const SITE = { ...numbered(3, (n) => [`${n}.html`, PAGE]), 'team.html': PAGE, 'img/logo.png': '', 'img/other.png': '' };

describe.each([
  ['the editor', true],
  ['the server', false],
])('when %s watches the disk', (_, watches) => {
  it('broken links follow an image and its folder, even where documents are excluded', async () => {
    const { 'img/logo.png': logo, ...rest } = SITE;
    const { client, folder } = await serverOn({ ...rest, '.subtree-lens.json': '{ "exclude": "img" }' }, { watches });
    const tell = (type: number, name: string) => watches && client.diskChanged(type, name);
    const messages = () => eventually(() => client.diagnosticsOf('0.html').map(({ message }) => message));
    await messages().toEqual(['The image img/logo.png does not exist (also on 3 other pages).']);

    writeFiles(folder, { 'img/logo.png': logo });
    await tell(CREATED, 'img/logo.png');
    await messages().toEqual([]);

    fs.renameSync(path.join(folder, 'img'), path.join(folder, 'pictures'));
    await tell(DELETED, 'img');
    await tell(CREATED, 'pictures');
    await messages().toEqual([expect.stringContaining('A file of that name is pictures/logo.png.')]);

    fs.renameSync(path.join(folder, 'pictures'), path.join(folder, 'img'));
    await tell(CREATED, 'img');
    await messages().toEqual([]);

    fs.rmSync(path.join(folder, 'img/logo.png'));
    await tell(DELETED, 'img/logo.png');
    await codesOf(client, '0.html').toEqual(['broken-link']);
  });
});

it('one fix mends the links to a page that the editor renamed', async () => {
  const { client, folder } = await serverOn(SITE);
  fs.renameSync(path.join(folder, 'team.html'), path.join(folder, 'people.html'));
  await client.connection.sendNotification('workspace/didRenameFiles', {
    files: [{ oldUri: client.uri('team.html'), newUri: client.uri('people.html') }],
  });
  await codesOf(client, '0.html').toEqual(['broken-link']);
  const [here, everywhere] = await actionsOn(client, '0.html', 'broken-link');
  expect(here).toMatchObject({ title: 'Change the address to people.html', isPreferred: true });
  expect(everywhere.title).toBe('Correct this address on all 4 pages');
  expect(Object.values(everywhere.edit?.changes ?? {}).flatMap((edits) => edits.map(({ newText }) => newText))).toEqual(
    Array(4).fill('people.html'),
  );
});
