/** The lists of rules in files that cannot import the registry: the configuration's schema, and the manual's table. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { RULE_CODES, RULES } from '../server/src/lint/rules';
import { ROOT } from './project';

interface Schema {
  properties: {
    severities: { properties: unknown };
    ignore: { items: { properties: { code: { enum: readonly string[] } } } };
  };
}

/** Maps the path of each such file to the text that it should have. */
export async function withRuleLists(): Promise<Map<string, string>> {
  const [schema, manual] = ['schemas/subtree-lens.schema.json', 'docs/findings.md'].map((file) =>
    path.join(ROOT, file),
  );
  const options = { ...(await resolveConfig(schema)), filepath: schema };
  return new Map([
    [schema, await format(updatedSchema(readFileSync(schema, 'utf8')), options)],
    [manual, readFileSync(manual, 'utf8').replace(/^\| code .*\n(\|.*\n)+/m, () => table())],
  ]);
}

function updatedSchema(text: string): string {
  const schema = JSON.parse(text) as Schema;
  schema.properties.severities.properties = Object.fromEntries(
    RULES.map(({ meta: { code, description, severity } }) => [
      code,
      { description, allOf: [{ $ref: '#/definitions/severity' }], default: severity },
    ]),
  );
  schema.properties.ignore.items.properties.code.enum = RULE_CODES;
  return JSON.stringify(schema, null, 2);
}

function table(): string {
  const rows = RULES.map(({ meta }) => [`[${meta.code}](#${meta.code})`, meta.severity, meta.needs, meta.description]);
  const header = ['code', 'default', 'needs', 'says'];
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}
