import { describe, expect, test } from 'vitest';
import { createSite } from './site';
import { CODES, expectAll, expectFields, json, run } from './support';

const site = createSite({ ignore: [] });

describe('JSON fields', () => {
  test.each([
    ['stats', 'stats . new.html'],
    ['kernel', 'kernel new.html trees.txt#1 --train shop'],
    ['similar', 'similar new.html shop/0.html --in . --top 3'],
    ['compare', 'compare shop/0.html help/1.html --in .'],
    ['classify', 'classify . new.html'],
    ['evaluate', 'evaluate .'],
    ['evaluate --protocol', 'evaluate . --protocol paper --repeats 2 --lambda 0.3,0.7'],
    ['explain', 'explain .'],
    ['families', 'families shop help'],
    ['report', 'report . --out build/report.html'],
  ])('%s', (name, line) => {
    expectFields(name, json(site, `${line} --json`));
  });

  test('check', () => {
    const findings: { code: string }[] = json(site, 'check . --all --json', 1);
    expectFields('check', findings);
    expectAll(
      findings.map(({ code }) => code),
      CODES,
    );
  });

  test('check as SARIF', () => {
    const log = json(site, 'check . --all --format sarif', 1);
    expectFields('check --format sarif', log);
    expect(log.version).toBe('2.1.0');
    const [{ tool, results }] = log.runs;
    expectAll(
      tool.driver.rules.map(({ id }: { id: string }) => id),
      CODES,
    );
    expectAll(
      results.map(({ ruleId }: { ruleId: string }) => ruleId),
      CODES,
    );
  });
});

// The help does not list these values as choices.
test.each([
  '--labels tag --patterns subtrees,crowns,runs,leaves,attributes',
  '--labels none --patterns subtrees+crowns',
  '--labels tag+class',
  '--labels @type',
  '--labels @length:0.1,0.5',
])('kernel takes %s', (flags) => {
  expect(json(site, `kernel new.html shop/0.html ${flags} --json`).matrix).toHaveLength(2);
});

describe('exit codes', () => {
  test('1 for a warning, which is printed as path:line:column: severity: message [code]', () => {
    const { status, stdout } = run(createSite({ severities: {}, ignore: [] }), 'check .');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^shop\/no-link\.html:\d+:\d+: warning: .+ \[drift\]$/m);
  });

  test('0 for findings below a warning', () => {
    const severities = Object.fromEntries(CODES.map((code) => [code, code === 'drift' ? 'information' : 'off']));
    const findings: { code: string }[] = json(createSite({ severities, ignore: [] }), 'check . --format json', 0);
    const codes = findings.map(({ code }) => code);
    expect(CODES.filter((code) => codes.includes(code))).toEqual(['drift']);
  });

  test.each(['no-such-command', 'check . --no-such-flag', 'check no-such-folder', 'check . --config broken.xml'])(
    '2 for %s',
    (line) => {
      expect(run(site, line)).toMatchObject({ status: 2, stdout: '' });
    },
  );
});
