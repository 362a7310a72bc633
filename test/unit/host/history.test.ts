import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { paths } from '../../../server/src/host/disk/paths';
import { originalsOf } from '../../../server/src/host/history/originals';
import { renamesAmong } from '../../../server/src/host/history/renames';
import { DEFAULT_LIMITS } from '../../../server/src/index/config/config';
import { formatOfName } from '../../../server/src/syntax/formats';
import { DEFAULT_VIEW } from '../../../server/src/syntax/trees/view';
import { folderWith, writeFiles } from '../../support/files';
import { commit, git, repositoryWith } from '../../support/git';

const settings = { ...DEFAULT_VIEW, ...DEFAULT_LIMITS, attributes: true };
const doc = (text: string) => `<doc><p>${text}</p></doc>`;

/** What the source said at each commit that the translation is taken to be made from. */
function originalTexts(source: string, translation: string, options: { isCatalogue?: boolean; cache?: string } = {}) {
  const [from, to] = [source, translation].map((name) => ({ path: paths.resolve(name), format: formatOfName(name) }));
  const pairs = [{ source: from, translation: to, isCatalogue: options.isCatalogue ?? false }];
  const { byPath } = originalsOf({
    pairs,
    settings,
    cache: options.cache ? { folder: options.cache, key: '' } : undefined,
  });
  return (byPath?.get(to.path) ?? []).map(({ passages }) => passages.map(({ text }) => text).join());
}

describe('the source that was translated', () => {
  it("is that of the last change to the translation's words, through reformatting and renames", () => {
    const folder = repositoryWith(
      { 'en/a.xml': doc('One'), 'de/a.xml': doc('Eins') },
      { 'en/a.xml': doc('Two'), 'de/a.xml': doc('Zwei') },
      { 'en/a.xml': doc('Three') },
      { 'de/a.xml': doc('<b>Zwei</b>\n') },
    );
    for (const language of ['en', 'de']) git(folder, 'mv', `${language}/a.xml`, `${language}/ü b.xml`);
    commit(folder);
    const cache = folderWith();
    const texts = () => originalTexts(`${folder}/en/ü b.xml`, `${folder}/de/ü b.xml`, { cache });
    expect([texts(), texts()]).toEqual([['Two'], ['Two']]);
    expect(fs.readdirSync(cache).map((name) => /two/i.test(fs.readFileSync(path.join(cache, name), 'latin1')))).toEqual(
      [false],
    );
    commit(folder, { 'de/ü b.xml': doc('Drei') });
    expect(texts()).toEqual([]);
  });

  it("is the one on the translator's branch, though that was merged later", () => {
    const folder = repositoryWith({ 'en.xml': doc('One'), 'de.xml': doc('') });
    git(folder, 'branch', 'topic');
    commit(folder, { 'en.xml': doc('Two') });
    git(folder, 'switch', 'topic');
    commit(folder, { 'de.xml': doc('Eins') });
    git(folder, 'switch', 'main');
    git(folder, 'merge', '--no-edit', 'topic');
    expect(originalTexts(`${folder}/en.xml`, `${folder}/de.xml`)).toEqual(['One']);
  });

  it('is the one that the page records, also in another repository', () => {
    const [english, german] = [repositoryWith(), folderWith()];
    const first = commit(english, { 'a.xml': doc('One') });
    commit(english, { 'a.xml': doc('Two') });
    writeFiles(german, { 'a.xml': `<!-- Revision: ${first.slice(0, 9)} -->${doc('Eins')}` });
    expect(originalTexts(`${english}/a.xml`, `${german}/a.xml`)).toEqual(['One']);
  });

  it('is found for each message, whatever else its translator has changed since', () => {
    const strings = (a: string, b: string) =>
      `<resources><string name="a">${a}</string><string name="b">${b}</string></resources>`;
    const folder = repositoryWith(
      { 'en.xml': strings('Open', 'Delete'), 'de.xml': strings('Offen', 'Löschen') },
      { 'en.xml': strings('Open', 'Delete all') },
      { 'de.xml': strings('Öffnen', 'Löschen') },
    );
    expect(originalTexts(`${folder}/en.xml`, `${folder}/de.xml`, { isCatalogue: true })).toEqual(['Delete']);
  });
});

it('a new file is the deleted one that it is most like, if it has half of its lines', () => {
  const deleted = new Map([
    ['/a', '1\n2\n3\n4'],
    ['/b', '1\n2\n5\n6'],
    ['/c', '7\n8\n9'],
  ]);
  const added = new Map([
    ['/d', '1\n2\n5\n0'],
    ['/e', '7\nx\ny'],
  ]);
  expect([...renamesAmong(deleted, added)]).toEqual([['/d', '/b']]);
});
