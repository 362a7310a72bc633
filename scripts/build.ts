/** Bundles the server, the extension and each panel's page into dist/. With `--watch`, again at each change. */
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { build, context, type BuildOptions, type Plugin } from 'esbuild';
import { Failure, ROOT, runScript } from './project';

const common: BuildOptions = { absWorkingDir: ROOT, bundle: true, sourcemap: 'linked', logLevel: 'warning' };

const node: BuildOptions = {
  ...common,
  outdir: 'dist',
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
};

/** Large modules that most runs never need. In files of their own, they are not even read until then. */
const LOADED_ON_DEMAND = new Map([
  ['../../lsp/server', { in: 'server/src/lsp/server.ts', out: 'server' }],
  ['iconv-lite', { in: 'iconv-lite', out: 'encodings' }],
  ['encoding-sniffer/sniffer', { in: 'encoding-sniffer/sniffer', out: 'sniffer' }],
]);

const loadOnDemand: Plugin = {
  name: 'load-on-demand',
  setup(build) {
    build.onResolve({ filter: /./ }, ({ path, kind }) => {
      const chunk = kind === 'entry-point' ? undefined : LOADED_ON_DEMAND.get(path);
      return chunk && { path: `./${chunk.out}.js`, external: true };
    });
  },
};

const server: BuildOptions = {
  ...node,
  entryPoints: [
    { in: 'server/src/cli/main.ts', out: 'cli' },
    { in: 'server/src/workspace/worker.ts', out: 'worker' },
    ...LOADED_ON_DEMAND.values(),
  ],
  plugins: [loadOnDemand],
  supported: { 'dynamic-import': false },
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
