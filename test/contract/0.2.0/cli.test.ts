import { describe, expect, test } from 'vitest';
import { expectAll, json, ROOT, run } from '../support';
import { DRIFTED_SITE, EDITED_SITE, KINDS, LONGER_MENU, manual, MENU_LINE, page, SITE } from './sites';
import { expectFields, folderWith, read } from './support';

// `=` marks a flag that takes a value.
const SHARED = `-h --help --json --order= --labels= --classes= --config= --no-cache --workers= --patterns= --weight=
  --lambda= --leaf-weight= --smoothing= --kappa= --normalize --no-normalize --method= --classifier= --seed=`;

test.each([
  ['check', '--fix --unsafe-fixes --diff --ignore-all --prune-ignores'],
  ['classify', '--model='],
  ['train', `${SHARED} --out=`],
  ['translations', `${SHARED} --language= --top=`],
  ['sync', `${SHARED} --in= --write`],
])('%s keeps its flags', (command, flags) => {
  const { stdout } = run(ROOT, `${command} --help`);
  // An unknown command would print the program's help.
  expect(stdout).toMatch(new RegExp(`subtree-lens (\\S+\\|)?${command}\\b`));
  const listed = [...stdout.matchAll(/^ {2}(-[\w-]+(?:, -[\w-]+)*)( [<[])?/gm)].flatMap(([, names, value]) =>
    names.split(', ').map((name) => (value ? `${name}=` : name)),
  );
  expectAll(listed, flags.split(/\s+/));
});

describe('check', () => {
  const site = folderWith(DRIFTED_SITE);

  test('gives the fix in JSON, with lines and columns from 1', () => {
    const findings = json(site, 'check . --json', 1);
    expectFields('check', findings);
    const { code, fix } = findings.find(({ path }: { path: string }) => path === 'soil.html');
    expect([code, fix.safe, fix.edits.length]).toEqual(['drift', true, 1]);
    const [{ line, column, endLine, endColumn, text }] = fix.edits;
    const before = DRIFTED_SITE['soil.html'];
    const offsetOf = (row: number, cell: number) => before.split('\n', row - 1).join('\n').length + cell;
    const after = before.slice(0, offsetOf(line, column)) + text + before.slice(offsetOf(endLine, endColumn));
    expect(after).toBe(SITE['soil.html']);
  });

  test('gives the fix in SARIF', () => {
    const log = json(site, 'check . --format sarif', 1);
    expectFields('check --format sarif', log);
    expect(log.runs[0].tool.driver.rules).toContainEqual(expect.objectContaining({ id: 'stale' }));
  });

  test('--diff prints a patch, writes nothing and exits 1', () => {
    const { status, stdout } = run(site, 'check . --diff');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^--- a\/soil\.html\n\+\+\+ b\/soil\.html\n@@ /m);
    expect(read(site, 'soil.html')).toBe(DRIFTED_SITE['soil.html']);
  });

  test.each(['--fix', '--fix --unsafe-fixes'])('%s writes, and exits 0 if no warning is left', (flags) => {
    const folder = folderWith(DRIFTED_SITE);
    expect(json(folder, `check . ${flags} --json`)).toEqual([]);
    expect(read(folder, 'soil.html')).toBe(SITE['soil.html']);
  });

  test('--diff exits 0 if there is nothing to mend', () => {
    expect(run(folderWith(SITE), 'check . --diff')).toMatchObject({ status: 0, stdout: '' });
  });

  test('reports a translation that is behind as stale', () => {
    const { stdout } = run(folderWith(manual()), 'check .');
    expect(stdout).toMatch(/^de\/short\.xml:\d+:\d+: \w+: .+ \[stale\]$/m);
  });
});

describe('sync', () => {
  test('prints a patch, and writes nothing', () => {
    const site = folderWith(EDITED_SITE);
    const { status, stdout } = run(site, `sync index.html:${MENU_LINE} --in .`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^--- a\/soil\.html\n\+\+\+ b\/soil\.html\n@@ /m);
    expect(read(site, 'soil.html')).toBe(SITE['soil.html']);
  });

  test('takes a column, writes with --write, and tells what it did in JSON', () => {
    const site = folderWith(EDITED_SITE);
    const result = json(site, `sync index.html:${MENU_LINE}:5 --in . --write --json`);
    expectFields('sync', result);
    expect(result.changed).toContainEqual(expect.objectContaining({ path: 'soil.html', losses: [] }));
    expect(result.unchanged).toContain('moss.html');
    expect(read(site, 'soil.html')).toBe(page('soil', LONGER_MENU));
  });
});

test('what families has gained', () => {
  expectFields('families', json(folderWith(KINDS), 'families . --json'));
});

test('translations', () => {
  const folder = folderWith({ ...manual(), ...manual('en', 'fr') });
  const languages = json(folder, 'translations . --language de --top 1 --json');
  expectFields('translations', languages);
  expect(languages).toMatchObject([{ language: 'de', untranslated: ['en/new.xml'], orphaned: ['de/old.xml'] }]);
});

test.each([
  'check . --unsafe-fixes',
  'sync index.html --in .',
  'translations . --language xx',
  'train .',
  'classify . --model index.html',
])('exit code 2 for %s', (line) => {
  expect(run(folderWith({ ...SITE, ...manual() }), line)).toMatchObject({ status: 2, stdout: '' });
});
