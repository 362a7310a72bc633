/**
 * `npm test`: every vitest project, then the mocha suite in a real extension host. Arguments go to vitest and leave
 * the mocha suite out, except `--host`, which runs that suite alone.
 */
import { build } from './bundling/bundles';
import { testInExtensionHost } from './extension-host';
import { run } from './programs';
import { ROOT, runScript } from './project';

runScript(async () => {
  const args = process.argv.slice(2);
  const hostOnly = args.includes('--host');
  await build();
  if (!hostOnly) run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...args], { cwd: ROOT });
  if (hostOnly || args.length === 0) await testInExtensionHost();
});
