import { describe, expect, it } from 'vitest';
import { passagesOf } from '../../../../server/src/lint/translation/rewording/passages';
import { recordedCommitsIn } from '../../../../server/src/lint/translation/rewording/recorded-commits';
import { Site } from '../../../support/site';

const EN =
  '---\ntitle: Backup\n---\n\n# Backup\n\nFiles are [copied](copy.md) daily.\n\nOld ones are kept.\n\n```\nrun --all\n```\n';
const DE =
  '---\ntitle: Sicherung\n---\n\n# Sicherung\n\nDateien werden täglich [kopiert](copy.md).\n\nAlte bleiben.\n\n```\nrun --all\n```\n';

/** The source was `before` when `translation` was made from it. */
function translated(name: string, before: string, translation: string) {
  const site = new Site([
    [`en/${name}`, before],
    [`de/${name}`, translation],
  ]);
  site.translations = [{ base: '/site', source: 'en', targets: ['de'] }];
  const [passages, ours] = ['en', 'de'].map((language) => {
    const { trees, text } = site.parse(`${language}/${name}`);
    return passagesOf({ format: site.corpus.document(`en/${name}`).format, tree: trees[0], text });
  });
  site.originals.set(`/site/de/${name}`, [
    { commit: '1a2b3c4d', passages, translated: new Set(ours.map(({ hash }) => hash)) },
  ]);
  return site;
}

async function findingsAfter(source: string, translation = DE) {
  const site = translated('a.md', EN, DE);
  site.write('en/a.md', source);
  site.write('de/a.md', translation);
  return site.findings('stale');
}

describe('a reworded source', () => {
  it.each([
    ['daily', 'weekly', 6, '"Files are copied daily." is now "Files are copied weekly."'],
    ['Old ones are kept.', 'Nothing stays.', 8, '"Old ones are kept." is now "Nothing stays."'],
    ['# Backup', '# Archive', 4, '"Backup" is now "Archive"'],
    ['title: Backup', 'title: Archive', 1, 'this title was reworded'],
    ['--all', '--none', 10, '"run --all" is now "run --none"'],
  ])('marks the counterpart: %s', async (from, to, line, said) => {
    expect(await findingsAfter(EN.replace(from, to))).toMatchObject([
      {
        file: 'de/a.md',
        range: { start: { line } },
        message: expect.stringContaining(said),
        rewording: { commit: '1a2b3c4' },
      },
    ]);
  });

  it.each([
    ['white space', 'ones are', 'ones\nare'],
    ['markup', 'ones', '**ones**'],
    ['an address', 'copy.md', 'https://example.org/copy'],
    ['punctuation', 'kept.', 'kept!'],
    ['other front matter', 'title:', 'weight: 2\ntitle:'],
  ])('is none by %s', async (_, from, to) => {
    expect(await findingsAfter(EN.replace(from, to))).toEqual([]);
  });

  it.each([
    ['information', 'reworded slightly after', 'The files are'],
    ['warning', 'reworded after', 'No files are'],
  ])('is %s, and says "%s"', async (severity, said, to) => {
    expect(await findingsAfter(EN.replace('Files are', to))).toMatchObject([
      { severity, message: expect.stringContaining(said) },
    ]);
  });

  it('is told until its own counterpart gets other words', async () => {
    const source = EN.replace('daily', 'weekly').replace('kept', 'deleted');
    expect(await findingsAfter(source, DE.replace('Alte', '*Alte*'))).toHaveLength(2);
    expect(await findingsAfter(source, DE.replace('täglich', 'wöchentlich'))).toMatchObject([
      { rewording: { after: 'Old ones are deleted.' } },
    ]);
  });

  it('has a key that lasts until the block changes again', async () => {
    const keyOf = async (source: string) => (await findingsAfter(source)).at(-1).key;
    const once = EN.replace('kept', 'deleted');
    expect(await keyOf(once.replace('daily', 'weekly'))).toBe(await keyOf(once));
    expect(await keyOf(EN.replace('kept', 'hidden'))).not.toBe(await keyOf(once));
  });

  it('quotes only the changed stretch of a long text', async () => {
    const text = (word: string) =>
      `<doc><p>${'one two '.repeat(20)}${word} <b>three</b> four five six seven.</p></doc>`;
    const site = translated('a.xml', text('never'), '<doc><p>Nie.</p></doc>');
    site.write('en/a.xml', text('always'));
    const [{ message }] = await site.findings('stale');
    expect(message).toContain(
      '"… two one two never three four five …" is now "… two one two always three four five …"',
    );
  });

  it('is found for a message, by its key', async () => {
    const strings = (a: string, b: string) =>
      `<resources><string name="a">${a}</string><string name="b">${b}</string></resources>`;
    const site = translated('strings.xml', strings('Open', 'Delete'), strings('Öffnen', 'Löschen'));
    site.write('en/strings.xml', strings('<b>Open</b>', 'Delete all'));
    expect((await site.findings('stale')).map(({ message }) => message)).toEqual([
      'The source of the message "b" was reworded after it was translated: "Delete" is now "Delete all".',
    ]);
  });
});

it('a paragraph that the source has lost is not taken for a note of the translator', async () => {
  const site = translated(
    'a.md',
    '# A\n\nOne is here.\n\nFor example:\n\n- Two\n',
    '# A\n\nEins ist hier.\n\nZum Beispiel:\n\n- Zwei\n',
  );
  site.write('en/a.md', '# A\n\nOne is here.\n\n- Two\n');
  expect(await site.findings('stale')).toMatchObject([{ message: expect.stringContaining('Zum Beispiel') }]);
  site.originals.clear();
  expect(await site.findings('stale')).toEqual([]);
});

it.each([
  ['---\nsource_commit: 1a2b3c4 # patched\n---\n', ['1a2b3c4']],
  ['\uFEFF---\r\nl10n:\r\n  sourceCommit: "1a2b3c4d"\r\n---\r\n', ['1a2b3c4d']],
  ['---\rsource_commit: 1a2b3c4\r---\r', ['1a2b3c4']],
  ["+++\nrevision = '1a2b3c4'\n+++\n", ['1a2b3c4']],
  ['<?xml version="1.0"?>\n<!-- EN-Revision: 1a2b3c4 Status: ready -->', ['1a2b3c4']],
  ['{/* translated from 1a2b3c4 */}', ['1a2b3c4']],
  ['This came with commit 1a2b3c4.', []],
  ['# Since commit 1a2b3c4', []],
  ['---\ncolour: 1a2b3c4d\n---\n', []],
])('the recorded commits of %j', (text, commits) => expect(recordedCommitsIn(text)).toEqual(commits));
