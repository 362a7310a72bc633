import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG, DEFAULT_LIMITS, SEVERITIES } from '../../../../server/src/index/config/config';
import { addIgnores, changedConfig } from '../../../../server/src/index/config/config-edits';
import { parseConfig } from '../../../../server/src/index/config/config-file';
import { FORMATS } from '../../../../server/src/syntax/formats/syntaxes';
import { RULE_CODES, RULES } from '../../../../server/src/lint/rules';
import { ORDERS, parseLabels } from '../../../../server/src/syntax/trees/view';

const read = (text: string) => parseConfig(Buffer.from(text), RULE_CODES);

const FULL = `{
  // Everything at once.
  "version": 1,
  "view": { "order": "unordered", "labels": "@length:1,2", },
  "include": "./docs/**",
  "exclude": ["build\\\\**", /* old */ "\\\\[old\\\\]/**",],
  "formats": { "*.njk": "html" },
  "classes": { "2": "b/**", "1": ["a/**"], "__proto__": "é/**" },
  "classTable": ".\\\\meta\\\\classes.csv",
  "folderClasses": false,
  "classesFrom": "@article-type",
  "translations": { "source": ".", "targets": "./de" },
  "severities": { "drift": "off" },
  "ignore": [{ "path": "a.xml", "code": "drift", "key": "k" }],
  "limits": { "maxFileSizeMB": 0.5 },
}`;

const addIgnore = (bytes, ignore, codes) => changedConfig(bytes, addIgnores([ignore], codes));

describe('reading the configuration', () => {
  it('reads every setting', () => {
    const { config, problems } = read(FULL);
    expect(problems).toEqual([]);
    expect({ ...config, classes: [...config.classes] }).toEqual({
      view: { order: 'unordered', labels: { kind: 'bins', name: 'length', cuts: [1, 2] } },
      include: ['docs/**'],
      siteRoot: [],
      exclude: ['build/**', '\\[old\\]/**'],
      formats: new Map([['*.njk', 'html']]),
      classes: [
        ['2', ['b/**']],
        ['1', ['a/**']],
        ['__proto__', ['é/**']],
      ],
      classTable: 'meta/classes.csv',
      folderClasses: false,
      classesFrom: '@article-type',
      translations: { source: '.', targets: ['de'] },
      severities: { drift: 'off' },
      ignore: [{ path: 'a.xml', code: 'drift', key: 'k' }],
      limits: { maxFileSizeMB: 0.5 },
    });
  });

  it.each(['utf8', 'utf16le'] as const)('takes a mark in %s', (encoding) => {
    expect(parseConfig(Buffer.from(`\ufeff${FULL}`, encoding), RULE_CODES)).toEqual(read(FULL));
  });

  it.each(['', '// nothing yet', '{}'])('gives the defaults for %j', (text) => {
    expect(read(text)).toEqual({ config: DEFAULT_CONFIG, problems: [] });
  });

  it.each([
    ['$0"exlude": []', '`exlude` is not a setting; did you mean `exclude`?'],
    ['"view": { $0"colour": 1 }', '`view.colour` is not a setting; there are order, labels'],
    ['"view": { "labels": $0"@a:2,1" }', '`view.labels` must be tag, none,'],
    ['"severities": { "drift": $0"warn" }', 'not "warn"; did you mean `warning`?'],
    ['"exclude": [$03]', '`exclude[0]` must be a text in quotes, not 3'],
    ['"exclude": [$0"a\\docs"]', 'a backslash must be doubled'],
    ['"limits": { "maxDepth": $01.5 }', 'must be a whole number above 0, not 1.5'],
    ['"formats": $0[]', '`formats` must be an object, not a list'],
    ['"ignore": [$0{ "path": "a" }]', '`ignore[0]` needs a `code`'],
    ['"ignore": [{ "path": "a", "code": "drift", $0"kye": "k" }]', 'did you mean `key`?'],
    ['"folderClasses": $0"yes"', '`folderClasses` must be true or false, not "yes"'],
    ['"classesFrom": $0"families"', '`classesFrom` must be folder, root, @attribute or family, not "families"'],
    ['"translations": $0{ "source": "en" }', '`translations` needs `targets`'],
    ['"version": $02', 'update Subtree Lens'],
    ['"exclude": [] $0"classes": {}', 'a comma is missing'],
    ['"exclude": [], $0"exclude": []', 'given twice'],
  ])('places the mistake in %s, and applies the rest', (line, reason) => {
    const { config, problems } = read(`{ "include": "a",\n${line.replace('$0', '')}\n}`);
    const position = { line: 1, character: line.indexOf('$0') };
    expect(problems).toEqual([{ reason: expect.stringContaining(reason), position }]);
    expect(config).toEqual({ ...DEFAULT_CONFIG, include: ['a'] });
  });

  it('never throws', () => {
    expect(read('['.repeat(100_000)).problems[0].reason).toBe('it is nested too deep');
    const place = fc.nat(FULL.length);
    const property = fc.property(place, fc.nat(30), fc.constantFrom(...'{}[]":,/\\', ''), (at, cut, insert) => {
      const bytes = Buffer.from(FULL.slice(0, at) + insert + FULL.slice(at + cut));
      const before = parseConfig(bytes, RULE_CODES).config.ignore.length;
      const result = addIgnore(bytes, { path: 'new.xml', code: 'drift' }, RULE_CODES);
      if (!('reason' in result)) expect(parseConfig(result, RULE_CODES).config.ignore).toHaveLength(before + 1);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe('adding to `ignore`', () => {
  const ENTRY = '{ "path": "a.xml", "code": "drift" }';
  const add = (text?: string) => {
    const result = addIgnore(
      text === undefined ? undefined : Buffer.from(text),
      { path: 'a.xml', code: 'drift' },
      RULE_CODES,
    );
    return 'reason' in result ? result.reason : Buffer.from(result).toString().replace(ENTRY, 'NEW');
  };

  it.each([
    [undefined, '{\n  "ignore": [\n    NEW\n  ]\n}\n'],
    ['// mine', '// mine\n{\n  "ignore": [\n    NEW\n  ]\n}\n'],
    ['\ufeff{}', '\ufeff{\n  "ignore": [\n    NEW\n  ]\n}'],
    ['{\r\n\t"include": "a" // why\r\n}', '{\r\n\t"include": "a", // why\r\n\t"ignore": [\r\n\t\tNEW\r\n\t]\r\n}'],
    ['{\n  "ignore": []\n}', '{\n  "ignore": [\n    NEW\n  ]\n}'],
    ['{\n  "ignore": [\n    {}, // why\n  ],\n}', '{\n  "ignore": [\n    {}, // why\n    NEW,\n  ],\n}'],
    [`{ "ignore": [${ENTRY}] }`, '{ "ignore": [NEW] }'],
    ['{ "ignore": [', 'a `]` is missing'],
    ['{ "ignore": 1 }', '`ignore` must be a list, not 1'],
    ['[]', 'the configuration must be an object, not a list'],
  ])('turns %j into %j', (before, after) => {
    expect(add(before)).toBe(after);
  });
});

describe('the JSON schema', () => {
  const { properties, definitions } = JSON.parse(readFileSync('schemas/subtree-lens.schema.json', 'utf8'));
  const defaultsOf = (object: { properties: Record<string, { default: unknown }> }) =>
    Object.fromEntries(Object.entries(object.properties).map(([key, value]) => [key, value.default]));

  it("has the reader's settings and choices", () => {
    expect(Object.keys(properties)).toEqual(['$schema', 'version', ...Object.keys(DEFAULT_CONFIG)]);
    expect(properties.view.properties.order.enum).toEqual(ORDERS);
    expect(properties.formats.additionalProperties.enum).toEqual(FORMATS);
    expect(properties.ignore.items.properties.code.enum).toEqual(RULE_CODES);
    expect(definitions.severity.enum).toEqual(SEVERITIES);
  });

  it("has the reader's defaults", () => {
    const defaults = {
      view: defaultsOf(properties.view),
      classTable: properties.classTable.default,
      severities: defaultsOf(properties.severities),
      limits: defaultsOf(properties.limits),
    };
    expect(read(JSON.stringify(defaults))).toEqual({
      config: {
        ...DEFAULT_CONFIG,
        limits: DEFAULT_LIMITS,
        severities: Object.fromEntries(RULES.map(({ meta }) => [meta.code, meta.severity])),
      },
      problems: [],
    });
  });

  it('takes the same labels', () => {
    const { pattern, examples } = properties.view.properties.labels;
    for (const labels of [...examples, '@xml:lang', 'tags', '@', '@a:', '@a b', 'type']) {
      expect(new RegExp(pattern).test(labels), labels).toBe(parseLabels(labels) !== undefined);
    }
  });
});
