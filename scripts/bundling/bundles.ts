/** What goes into dist/: the server with its worker, the library, the extension, and a page for each panel. */
import { copyFileSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { noticesFor } from './notices';
import { CHUNKS, loadOnDemand } from './on-demand';
import { Failure, ROOT } from '../project';

export const CLI = path.join(ROOT, 'dist/cli.js');

const common: esbuild.BuildOptions = { absWorkingDir: ROOT, bundle: true, sourcemap: 'linked', logLevel: 'warning' };

export const FOR_NODE: esbuild.BuildOptions = {
  ...common,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: ['vscode'],
};

const entriesOf = (chunks: typeof CHUNKS): { in: string; out: string }[] =>
  chunks.map((chunk) => ({ in: chunk.in, out: chunk.out }));

const programs: esbuild.BuildOptions = {
  ...FOR_NODE,
  entryPoints: [
    { in: 'server/src/cli/bin.ts', out: 'cli' },
    { in: 'server/src/host/jobs/worker.ts', out: 'worker' },
    { in: 'server/src/api/library/index.ts', out: 'library' },
    ...entriesOf(CHUNKS.filter(({ isThirdParty }) => !isThirdParty)),
  ],
  outdir: 'dist',
  plugins: [loadOnDemand],
  supported: { 'dynamic-import': false },
  // Less to read at each start. Names stay, so that a stack trace still says where.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  legalComments: 'none',
};

/** Most of these is other people's code, such as the language client, whose names would tell us little in a stack trace. */
const minified: esbuild.BuildOptions = {
  ...programs,
  entryPoints: [
    { in: 'client/src/extension.ts', out: 'extension' },
    ...entriesOf(CHUNKS.filter(({ isThirdParty }) => isThirdParty)),
  ],
  minifyIdentifiers: true,
};

const pages: esbuild.BuildOptions = {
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

export async function build(): Promise<void> {
  // All of dist/ is packaged, so nothing may be left of an earlier build.
  rmSync(path.join(ROOT, 'dist'), { recursive: true, force: true });
  const results = await Promise.all(
    [programs, minified, pages].map((options) => esbuild.build({ ...options, metafile: true })),
  ).catch(() => {
    throw new Failure('The build failed.'); // esbuild has said why.
  });
  const inputs = results.flatMap(({ metafile }) =>
    Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs)),
  );
  writeFileSync(path.join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), noticesFor(inputs));
  copyFileSync(path.join(ROOT, 'server/src/api/library/types.ts'), path.join(ROOT, 'dist/library.d.ts'));
}

/** The task that F5 starts waits for these two messages. */
export async function watch(): Promise<void> {
  let building = 0;
  const announce: esbuild.Plugin = {
    name: 'announce',
    setup(bundle) {
      bundle.onStart(() => {
        if (building++ === 0) console.log('Building…');
      });
      bundle.onEnd(() => {
        if (--building === 0) console.log('Watching for changes.');
      });
    },
  };
  const contexts = await Promise.all(
    [programs, minified, pages].map((options) =>
      esbuild.context({ ...options, plugins: [...(options.plugins ?? []), announce] }),
    ),
  );
  await Promise.all(contexts.map((context) => context.watch()));
}
