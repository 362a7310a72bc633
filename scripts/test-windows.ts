/**
 * `npm run test:windows`: the command line, library and protocol tests, on Node's Windows build under Wine. `--quick`
 * runs only test/windows, as CI does. Other arguments go to vitest.
 */
import { build } from './bundling/bundles';
import { run } from './programs';
import { ROOT, runScript } from './project';
import { installWindowsNode, withWine } from './wine';

/** These are well over what each run needs on two busy cores, so that only a hung one is ended. */
const TIMEOUT_MS = { quick: 120_000, whole: 1_800_000 };

runScript(async () => {
  const given = process.argv.slice(2);
  const isQuick = given.includes('--quick');
  const args = given.map((word) => (word === '--quick' ? 'test/windows' : word));
  const node = installWindowsNode();
  await build();
  withWine((env) =>
    run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', '-c', 'test/windows/vitest.config.mts', ...args], {
      cwd: ROOT,
      env: { ...env, WINDOWS_NODE: node },
      timeout: isQuick ? TIMEOUT_MS.quick : TIMEOUT_MS.whole,
      killSignal: 'SIGKILL',
    }),
  );
});
