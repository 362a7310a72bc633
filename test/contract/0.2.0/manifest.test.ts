import { expect, test } from 'vitest';
import { expectAll, ROOT } from '../support';
import { read } from './support';

const manifest = JSON.parse(read(ROOT, 'package.json'));
// The settings are those of 0.1.0, whose tests pin them.
const { commands, views } = manifest.contributes;

interface Schema {
  $ref?: string;
  type?: string;
  enum?: unknown[];
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
}

const schema: Schema = JSON.parse(read(ROOT, 'schemas/subtree-lens.schema.json'));

/** The types and values that the schema allows at a path, in which `[]` stands for a list's items. */
function allowedAt(steps: string[], node = schema): unknown[] {
  const { $ref, allOf = [], anyOf = [], oneOf = [], items, properties } = node;
  const referred = $ref?.split('/').reduce<Schema>((at, key) => (key === '#' ? at : Reflect.get(at, key)), schema);
  const viaParts = [referred ?? [], allOf, anyOf, oneOf].flat().flatMap((part) => allowedAt(steps, part));
  if (steps.length === 0) return [node.type, ...(node.enum ?? []), ...viaParts];
  const child = steps[0] === '[]' ? items : properties?.[steps[0]];
  return [...(child ? allowedAt(steps.slice(1), child) : []), ...viaParts];
}

test('ids of commands and views', () => {
  expectAll(
    commands.map(({ command }: { command: string }) => command),
    ['syncBlock', 'openSource', 'saveModel', 'classifyWithModel'].map((name) => `subtreeLens.${name}`),
  );
  expect(views.subtreeLens).toContainEqual(expect.objectContaining({ id: 'subtreeLens.translations' }));
});

test('the paths that the package exports', () => {
  expect(manifest.types).toBe('./dist/library.d.ts');
  expect(manifest.exports).toMatchObject({
    '.': { types: './dist/library.d.ts', default: './dist/library.js' },
    './dist/*': './dist/*',
    './schemas/*': './schemas/*',
    './package.json': './package.json',
  });
});

test.each([
  ['folderClasses', 'boolean'],
  ['translations source', 'string'],
  ['translations targets', 'string array'],
  ['translations targets []', 'string'],
  ['severities stale', 'error warning information hint off'],
  ['ignore [] code', 'stale'],
])("the configuration's schema keeps %s", (at, allowed) => {
  expectAll(allowedAt(at.split(' ')), allowed.split(' '));
});
