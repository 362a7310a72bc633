import { describe, expect, it } from 'vitest';
import { json, run } from '../support/cli';
import { folderWith, numbered } from '../support/files';
import { guidesAndProducts, MENU, page, pages, withLinkedFiles } from '../support/samples/pages';

const DRIFTED = withLinkedFiles({ ...pages(20), 'a b#.html': page(20, { menu: MENU.slice(1) }) });
const MESSAGE = 'The header lacks the link "home" (home.html), which 20 of 21 pages have.';

describe('check', () => {
  it('prints path:line:column lines, and exits 1 on a warning', () => {
    expect(run(folderWith(DRIFTED), ['check', '.'])).toMatchObject({
      status: 1,
      stdout: `a b#.html:6:1: warning: ${MESSAGE} [drift]\n`,
      stderr: expect.stringContaining('1 warning in 21 documents'),
    });
  });

  it('prints JSON whose key, put in the configuration, silences the finding', () => {
    const findings = JSON.parse(run(folderWith(DRIFTED), ['check', '.', '--json']).stdout);
    expect(findings).toMatchObject([
      { path: 'a b#.html', line: 6, column: 1, code: 'drift', severity: 'warning', message: MESSAGE },
    ]);
    const [{ path, code, key }] = findings;
    const config = JSON.stringify({ ignore: [{ path, code, key }] });
    expect(json(folderWith({ ...DRIFTED, '.subtree-lens.json': config }), ['check', '.'])).toEqual([]);
  });

  it('exits 0 on information, and adds signatures with --all', () => {
    const folder = folderWith({ ...withLinkedFiles(guidesAndProducts()), 'data.xml': '{"a": 1}' });
    expect(json(folder, ['check', '.'])).toMatchObject([
      { code: 'unreadable', severity: 'information', line: 1, column: 1 },
    ]);
    expect(
      json(folder, ['check', '.', '--all']).filter(({ code }: { code: string }) => code === 'signature'),
    ).toHaveLength(40);
  });

  it('prints SARIF 2.1.0', () => {
    const { status, stdout } = run(folderWith(DRIFTED), ['check', '.', '--format', 'sarif']);
    const { version, runs } = JSON.parse(stdout);
    const [{ tool, results, originalUriBaseIds }] = runs;
    expect([status, version]).toEqual([1, '2.1.0']);
    expect(originalUriBaseIds.SRCROOT.uri).toMatch(/^file:\/\/.*[^/]\/$/);
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe('drift');
    expect(results).toMatchObject([
      {
        ruleId: 'drift',
        level: 'warning',
        message: { text: MESSAGE },
        locations: [
          {
            physicalLocation: {
              artifactLocation: { uri: 'a%20b%23.html', uriBaseId: 'SRCROOT' },
              region: { startLine: 6, startColumn: 1, endLine: 6, endColumn: 5 },
            },
          },
        ],
        relatedLocations: [{ physicalLocation: { artifactLocation: { uri: '0.html' } } }],
      },
    ]);
  });

  it('exits 2 where nothing can be read', () => {
    expect(run(folderWith({ 'empty.xml': '' }), ['check', '.']).status).toBe(2);
  });
});

it('families lists the clusters, and counts the outliers', () => {
  const folder = folderWith({ ...numbered(3, (n) => [`${n}.xml`, '<recipe><step/></recipe>']), 'odd.xml': '<map/>' });
  expect(json(folder, ['families', '.'])).toEqual([
    { name: 'recipe', members: ['0.xml', '1.xml', '2.xml'], finer: [] },
  ]);
  expect(run(folder, ['families', '.']).stdout).toMatch(/^recipe +3 +0 +0\.xml, 1\.xml\n\nIn no family: 1 of 4/m);
});
