/** `npm run package`: the .vsix, in the project's root. */
import { build } from './bundles';
import { ROOT, runScript } from './project';
import { makeVsix } from './vsix';

runScript(async () => {
  await build();
  await makeVsix(ROOT);
});
