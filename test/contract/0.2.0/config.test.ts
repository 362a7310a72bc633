import { describe, expect, test } from 'vitest';
import { json, run } from '../support';
import { DRIFTED_SITE, KINDS, manual, SITE } from './sites';
import { CONFIG, folderWith, read, released, type Files } from './support';

interface Entry {
  path: string;
  code: string;
  key?: string;
}

const configured = (files: Files, config: object) => folderWith({ ...files, [CONFIG]: JSON.stringify(config) });
const ignoresIn = (folder: string): Entry[] => JSON.parse(read(folder, CONFIG)).ignore;
// Not by key: a later build may print other keys, as long as the old ones still match.
const placesOf = (entries: Entry[]) => [...new Set(entries.map(({ path, code }) => `${path} ${code}`))].sort();

describe('the ignores that --ignore-all wrote', () => {
  const files = { ...DRIFTED_SITE, ...manual() };
  const { ignore }: { ignore: Entry[] } = JSON.parse(released('ignore-all.json'));

  test('silence their findings, and are not pruned', () => {
    const folder = folderWith({ ...files, [CONFIG]: released('ignore-all.json') });
    expect(json(folder, 'check . --json')).toEqual([]);
    expect(run(folder, 'check . --prune-ignores').status).toBe(0);
    expect(ignoresIn(folder)).toEqual(ignore);
  });

  test('silence nothing under another key', () => {
    const folder = configured(files, { ignore: ignore.map((entry) => ({ ...entry, key: 'another' })) });
    expect(placesOf(json(folder, 'check . --json', 1))).toEqual(placesOf(ignore));
  });

  test('are written for the same findings today', () => {
    const folder = folderWith(files);
    expect(run(folder, 'check . --ignore-all').status).toBe(0);
    expect(placesOf(ignoresIn(folder))).toEqual(placesOf(ignore));
  });

  test('are pruned once their findings are mended', () => {
    const folder = configured({ ...files, ...SITE }, { ignore });
    expect(run(folder, 'check . --prune-ignores').status).toBe(0);
    expect(ignoresIn(folder)).toEqual(ignore.filter(({ code }) => code !== 'drift'));
  });
});

test('translations pairs folders of any name, and severities takes stale', () => {
  const folder = configured(manual('original', 'translated'), {
    translations: { source: 'original', targets: ['translated'] },
    severities: { stale: 'error' },
  });
  expect(json(folder, 'check . --json', 1)).toContainEqual(
    expect.objectContaining({ path: 'translated/short.xml', code: 'stale', severity: 'error' }),
  );
});

test.each([
  [true, 2],
  [false, 0],
])('folderClasses %s gives %i classes', (folderClasses, count) => {
  expect(json(configured(KINDS, { folderClasses }), 'stats . --json').classes).toHaveLength(count);
});
