/** Bundles the server, the extension and each panel's page into dist/. With `--watch`, again at each change. */
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { build, context, type BuildOptions } from 'esbuild';
import { Failure, ROOT, runScript } from './project';

const common: BuildOptions = { absWorkingDir: ROOT, bundle: true, sourcemap: 'linked', logLevel: 'warning' };

const node: BuildOptions = {
  ...common,
  outdir: 'dist',
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
};

const server: BuildOptions = {
  ...node,
  entryPoints: {
    cli: 'server/src/cli/main.ts',
    worker: 'server/src/workspace/worker.ts',
  },
};

const extension: BuildOptions = {
  ...node,
  entryPoints: { extension: 'client/src/extension.ts' },
  external: ['vscode'],
};

const pages: BuildOptions = {
  ...common,
  entryPoints: readdirSync(path.join(ROOT, 'client/webview'))
    .map((panel) => ({ in: `client/webview/${panel}/main.ts`, out: panel }))
    .filter((entry) => existsSync(path.join(ROOT, entry.in))),
  outdir: 'dist/webview',
  platform: 'browser',
  format: 'iife',
  target: 'es2022',
  minify: true,
};

runScript(async () => {
  const bundles = [server, extension, pages];
  if (process.argv.includes('--watch')) {
    await Promise.all(bundles.map(async (bundle) => (await context({ ...bundle, logLevel: 'info' })).watch()));
    return;
  }
  const results = await Promise.allSettled(bundles.map((bundle) => build(bundle)));
  if (results.some(({ status }) => status === 'rejected')) throw new Failure('The build failed.');
});
