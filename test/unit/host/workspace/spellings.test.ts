import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { documentsIn, workspaceOf } from '../../../../server/src/api/open';
import { folderWith } from '../../../support/files';
import { makeDiskLenient } from '../../../support/lenient-disk';
import { classesIn, workspaceOn } from './support';

const [NFC, NFD] = ['NFC', 'NFD'].map((form) => 'café/é.xml'.normalize(form));

describe.skipIf(process.platform === 'win32')('a disk that takes several spellings of a name', () => {
  async function setUp(...names: string[]) {
    const top = folderWith(Object.fromEntries([...names, 'shop/a.xml'].map((name) => [name, '<r/>'])));
    makeDiskLenient(top);
    return { top, workspace: await workspaceOn(top) };
  }

  it.each([
    [NFD, NFC],
    [NFC, NFD],
    ['Guides/A.xml', 'guides/a.XML'],
  ])('has one document for %s, whichever an editor uses', async (stored, given) => {
    const { top, workspace } = await setUp(stored);
    expect([workspace.idOf(`${top}/${given}`), workspace.fileAt(`${top}/${given}`)?.id]).toEqual([stored, stored]);
    for (const changed of [given, given.split('/')[0]]) {
      await workspace.refresh([`${top}/${changed}`]);
      expect(Object.keys(classesIn(workspace))).toEqual([stored, 'shop/a.xml']);
    }
    fs.rmSync(`${top}/${stored}`);
    await workspace.refresh([`${top}/${given}`]);
    expect(Object.keys(classesIn(workspace))).toEqual(['shop/a.xml']);
  });

  it('counts once a file that is named beside its folder in another spelling', async () => {
    const { top } = await setUp(NFD);
    const given = [top, `${top}/${NFC.toUpperCase()}`];
    const workspace = workspaceOf(given, { cache: false, workers: 0 }, { attributes: false });
    await workspace.index();
    expect([workspace.corpus.documentCount, documentsIn(workspace.corpus, given.slice(1)).length]).toEqual([2, 1]);
  });

  it('knows a file whose path spells the opened folder itself in another way', async () => {
    const { top } = await setUp('Site/a.xml');
    const workspace = await workspaceOn(`${top}/Site`);
    expect(workspace.fileAt(`${top}/SITE/A.xml`)?.path).toBe(`${top}/Site/a.xml`);
  });

  it.each([[['Guides', 'guides']], [['Guides']], [['guides']], [['Guides/a.xml', 'guides/a.xml']]])(
    'follows a rename of case alone, reported as %j',
    async (events) => {
      const { top, workspace } = await setUp('Guides/a.xml');
      fs.renameSync(`${top}/Guides`, `${top}/guides`);
      await workspace.refresh(events.map((name) => `${top}/${name}`));
      expect(classesIn(workspace)).toEqual({ 'guides/a.xml': 'guides', 'shop/a.xml': 'shop' });
    },
  );
});

it.runIf(process.platform === 'linux')('keeps apart names that the disk keeps apart', async () => {
  const names = ['a/X.xml', 'a/x.xml', NFC, NFD];
  const top = folderWith(Object.fromEntries(names.map((name) => [name, '<r/>'])));
  const workspace = await workspaceOn(top);
  expect(names.map((name) => workspace.idOf(`${top}/${name}`))).toEqual(names);
  fs.rmSync(`${top}/a/X.xml`);
  await workspace.refresh([`${top}/a/X.xml`, `${top}/A`]);
  expect(Object.keys(classesIn(workspace))).toEqual(['a/x.xml', NFD, NFC]);
});
