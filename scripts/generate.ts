/** `npm run generate`: writes what follows from the registry of rules. */
import { writeFileSync } from 'node:fs';
import { runScript } from './project';
import { withRuleLists } from './rule-lists';

runScript(async () => {
  for (const [file, text] of await withRuleLists()) writeFileSync(file, text);
});
