/** `npm run package`: the .vsix, in the project's root. */
import { build } from './bundling/bundles';
import { ROOT, runScript } from './project';
import { makeVsix } from './bundling/vsix';

runScript(async () => {
  await build();
  await makeVsix(ROOT);
});
