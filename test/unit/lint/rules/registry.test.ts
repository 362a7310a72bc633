import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { withRuleLists } from '../../../../scripts/rule-lists';
import { RULE_CODES } from '../../../../server/src/lint/rules';

it('has a rule for each folder, under its name', () => {
  const folders = readdirSync('server/src/lint/rules', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(RULE_CODES.toSorted()).toEqual(folders.map(({ name }) => name).sort());
});

it.each(RULE_CODES)('has tests of %s', (code) => {
  expect(readdirSync('test/unit/lint/rules')).toContain(`${code}.test.ts`);
});

it('agrees with the schema and the manual', async () => {
  for (const [file, text] of await withRuleLists()) expect(readFileSync(file, 'utf8'), 'npm run generate').toBe(text);
});
