import { beforeAll, describe, expect, test } from 'vitest';
import { createSite } from './site';
import { CODES, expectAll, json, released } from './support';

interface Entry {
  path: string;
  code: string;
  key?: string;
  severity?: string;
}

// The release's Ignore quick fix wrote these entries, and its commands for setting classes wrote classes.csv.
const { ignore, severities }: { ignore: Entry[]; severities: Record<string, string> } = JSON.parse(
  released('config.json'),
);

const check = (changes?: object): Entry[] => json(createSite(changes), 'check . --all --json', 1);
const stats = (changes?: object) => json(createSite(changes), 'stats . --json');

describe('ignore entries', () => {
  let kept: Entry[];
  let all: Entry[];
  beforeAll(() => {
    kept = check();
    all = check({ ignore: [] });
  });
  // Not by key: a later build may print other keys, as long as the old ones still match.
  const matching = (findings: Entry[], { path, code }: Entry) =>
    findings.filter((finding) => finding.path === path && finding.code === code);

  test.each(ignore)('silence $code in $path', (entry) => {
    expect(matching(all, entry)).not.toEqual([]);
    expect(matching(kept, entry)).toEqual([]);
  });

  test('silence nothing in other files', () => {
    const elsewhere = (findings: Entry[]) => findings.filter(({ path }) => !ignore.some((one) => one.path === path));
    expect(elsewhere(kept)).not.toEqual([]);
    expect(elsewhere(kept)).toEqual(elsewhere(all));
  });

  test('silence nothing under another key', () => {
    const keyed = ignore.filter(({ key }) => key);
    const findings = check({ ignore: keyed.map((entry) => ({ ...entry, key: 'another' })) });
    expect(keyed.filter((entry) => matching(findings, entry).length === 0)).toEqual([]);
  });

  test('leave findings the configured severities', () => {
    expectAll(
      all.map(({ code, severity }) => `${code} ${severity}`),
      CODES.map((code) => `${code} ${severities[code]}`),
    );
  });
});

test('globs and the class table decide what is read, and its class', () => {
  const [{ matches }] = json(createSite(), 'similar new.html --in . --top 1000 --json');
  const classes = new Map(matches.map((match: { id: string; class?: string }) => [match.id, match.class ?? null]));
  const expected = {
    'shop/0.html': 'product',
    'help/0.html': 'guide',
    'by-table.html': 'guide',
    'help/draft.html': null,
    'trees.txt#1': null,
    'trees.txt#2': 'phrases, "odd"',
    'build/excluded.html': undefined,
    'not-included.svg': undefined,
  };
  expect(Object.fromEntries(Object.keys(expected).map((id) => [id, classes.get(id)]))).toEqual(expected);
});

test('view and limits take effect', () => {
  const usual = stats();
  expect(usual.skipped).toMatchObject([{ path: 'deep.xml' }]);
  expect(stats({ view: { order: 'unordered' } }).vertices).toBeLessThan(usual.vertices);
  expect(stats({ view: { labels: 'none' } }).vertices).toBeLessThan(usual.vertices);
  expect(stats({ limits: { maxFiles: 10 } }).trees).toBeLessThan(usual.trees);
  expect(stats({ limits: { maxFileSizeMB: 0.0002 } }).trees).toBeLessThan(usual.trees);
});

test('formats keeps its names', () => {
  const names = ['xml', 'html', 'brackets', 'newick', 'dot-bracket'];
  const formats = Object.fromEntries(names.map((name) => [`*.${name}`, name]));
  expect(stats({ formats }).trees).toBeGreaterThan(0);
});
