import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CODES, expectAll, ROOT } from './support';

const read = (file: string) => JSON.parse(fs.readFileSync(path.join(ROOT, file), 'utf8'));
const { bin, contributes } = read('package.json');
const prefixed = (names: string) => names.split(/\s+/).map((name) => `subtreeLens.${name}`);
const idsOf = (items: { id: string }[]) => items.map(({ id }) => id);

interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
}

/** What a schema allows, as `path:type` and `path=value`, however it is split into definitions. */
function allowedBy(schema: Schema, at = '', root: object = schema): string[] {
  const { $ref, type = [], allOf = [], anyOf = [], oneOf = [], items, properties = {}, additionalProperties } = schema;
  const steps = $ref?.split('/').slice(1);
  const referred = steps ? [steps.reduce((node, step) => Reflect.get(node, step), root)] : [];
  return [
    ...[type].flat().map((name) => `${at}:${name}`),
    ...(schema.enum ?? []).map((value) => `${at}=${value}`),
    ...[...referred, ...allOf, ...anyOf, ...oneOf].flatMap((part) => allowedBy(part, at, root)),
    ...(items ? allowedBy(items, `${at}[]`, root) : []),
    ...Object.entries(properties).flatMap(([name, part]) => allowedBy(part, at ? `${at}.${name}` : name, root)),
    ...(typeof additionalProperties === 'object' ? allowedBy(additionalProperties, `${at}.*`, root) : []),
  ];
}

test('the executable', () => {
  expect(bin).toMatchObject({ 'subtree-lens': 'dist/cli.js' });
});

test('command ids', () => {
  expectAll(
    contributes.commands.map(({ command }: { command: string }) => command),
    prefixed(`findSimilar findSimilarSubtrees compare compareWithActive showMatrix classify showDag showReport
      toggleTint setClass acceptPredictions labelNext adoptFamilies getStarted restart showOutput`),
  );
});

test('ids of views, colours and languages, which settings and key bindings name', () => {
  expectAll(idsOf(contributes.views.subtreeLens), prefixed('classes similar families skipped'));
  expectAll(idsOf(contributes.colors), prefixed('class1 class2 class3 class4 class5 class6 class7 class8'));
  expectAll(idsOf(contributes.languages), ['bracket-tree', 'newick', 'dot-bracket']);
});

test('settings', () => {
  expectAll(
    [contributes.configuration].flat().flatMap((section) => allowedBy(section)),
    prefixed(`exclude:array exclude[]:string limits.maxFileSizeMB:number limits.maxDepth:integer
      limits.maxFiles:integer trace.server:string trace.server=messages trace.server=verbose`),
  );
});

test("the configuration's schema", () => {
  const file = './schemas/subtree-lens.schema.json';
  expect(contributes.jsonValidation).toContainEqual({ fileMatch: '.subtree-lens.json', url: file });
  expectAll(allowedBy(read(file)), [
    ...`$schema:string version=1 view.order=ordered view.order=unordered view.labels:string classTable:string
      ignore[].path:string ignore[].key:string
      limits.maxFileSizeMB:number limits.maxDepth:integer limits.maxFiles:integer`.split(/\s+/),
    ...['include', 'exclude', 'classes.*'].flatMap((globs) => [`${globs}:string`, `${globs}[]:string`]),
    ...['xml', 'html', 'brackets', 'newick', 'dot-bracket'].map((format) => `formats.*=${format}`),
    ...CODES.flatMap((code) => [
      `ignore[].code=${code}`,
      ...['error', 'warning', 'information', 'hint', 'off'].map((severity) => `severities.${code}=${severity}`),
    ]),
  ]);
});
